#include "picture/style.hpp"

#include "picture/text.hpp"

#include <algorithm>
#include <cmath>

namespace midrib {
namespace {

// In every palette, vein and mesophyll differ in lightness too.
Colours naturalColours() {
    return {.paper = 0xffffffff,
            .ink = 0xff1f2a22,
            .faintInk = 0xff6b756d,
            .bare = 0xff8fbc6b,
            .near = 0xff62a04c,
            .far = 0xff2f6f3c,
            .veinCell = 0xfff5dc78,
            .veinBed = 0xff98c05c,
            .veinLine = 0xfffdf6c9,
            .traced = 0xff3a0b5c,
            .draft = 0xffe6198c,
            .tracedLoose = 0xff00b4e6,
            .wall = 0x58123a1c,
            .rim = 0xff1d4526,
            .link = 0xff8b978d,
            .unsupplied = 0xffe8743b,
            .loose = 0xffc79bf0,
            .indirect = 0xff6a3d9a,
            .culprit = 0xffd92b4b,
            .selection = 0xff2b8cff,
            .valueless = 0xffe4e6e1,
            .ramp = {0xfff6efb4, 0xffa3d393, 0xff45aba6, 0xff2b6ca3, 0xff2c2a6b}};
}

void makeGrey(Colours& colours) {
    colours.ink = 0xff111111;
    colours.faintInk = 0xff6e6e6e;
    colours.bare = 0xffdedede;
    colours.near = 0xffdcdcdc;
    colours.far = 0xfff8f8f8;
    colours.veinCell = 0xff4a4a4a;
    colours.veinBed = 0xffb4b4b4;
    colours.veinLine = 0xff1c1c1c;
    colours.traced = 0xff8c8c8c;
    colours.draft = 0xffababab;
    colours.tracedLoose = 0xff5a5a5a;
    colours.wall = 0x60404040;
    colours.rim = 0xff333333;
    colours.link = 0xff909090;
    colours.valueless = 0xffffffff;
    colours.ramp = {0xffe6e6e6, 0xffbebebe, 0xff969696, 0xff6e6e6e, 0xff464646};
}

void makeRedAndGreen(Colours& colours) {
    colours.bare = colours.near = 0xff6cc46a;
    colours.far = 0xffb4e4a8;
    colours.veinCell = 0xffc41e24;
    colours.veinBed = 0xffe2574f;
    colours.veinLine = 0xff7d0d14;
    colours.traced = 0xfffff3b0;
    colours.draft = 0xff2f6fd0;
    colours.unsupplied = 0xffffc933;
    colours.indirect = 0xff2f6fd0;
    colours.culprit = 0xff5b2a9d;
}

void makePale(Colours& colours, bool grey) {
    colours.bare = colours.near = colours.far = colours.veinBed = grey ? 0xfff8f8f8 : 0xfff1f6ea;
    colours.veinLine = colours.veinCell = grey ? 0xff1c1c1c : 0xff12306e;
    colours.traced = grey ? 0xff9a9a9a : 0xfff28e1c;
    colours.wall = 0x28404040;
}

} // namespace

std::set<Layer> layersOf(const Leaf& leaf) {
    std::set<Layer> layers{Layer::Cells, Layer::Vein};
    if (leaf.specimen && !leaf.specimen->underlay.empty())
        layers.insert(Layer::Picture);
    if (leaf.specimen && leaf.specimen->traced())
        layers.insert(Layer::Traced);
    return layers;
}

QString labelOf(VeinValue value) {
    return std::array{PictureText::tr("Rank"), PictureText::tr("Vein width"), PictureText::tr("Areole area")}.at(
        static_cast<std::size_t>(value));
}

QString labelOf(Layer layer) {
    return std::array{PictureText::tr("Picture"), PictureText::tr("Cells"), PictureText::tr("Solved vein"),
                      PictureText::tr("Traced veins")}
        .at(static_cast<std::size_t>(layer));
}

QString labelOf(Palette palette) {
    return std::array{PictureText::tr("Natural"), PictureText::tr("Grey for print"), PictureText::tr("Red and green")}
        .at(static_cast<std::size_t>(palette));
}

QString labelOf(Background background) {
    return std::array{PictureText::tr("White"), PictureText::tr("Dark"), PictureText::tr("Transparent")}.at(
        static_cast<std::size_t>(background));
}

QString labelOf(CellValue value) {
    return std::array{PictureText::tr("Distance to a vein"), PictureText::tr("Path to the root"),
                      PictureText::tr("Strahler order"),     PictureText::tr("Cells supplied"),
                      PictureText::tr("Number of links"),    PictureText::tr("How often vein")}
        .at(static_cast<std::size_t>(value));
}

QRgb mixed(QRgb from, QRgb to, double share) {
    const auto channel = [&](int a, int b) { return static_cast<int>(std::lround(a + (b - a) * share)); };
    return qRgb(channel(qRed(from), qRed(to)), channel(qGreen(from), qGreen(to)), channel(qBlue(from), qBlue(to)));
}

QRgb withAlpha(QRgb colour, double opacity) {
    return qRgba(qRed(colour), qGreen(colour), qBlue(colour), static_cast<int>(opacity * 255));
}

QRgb Colours::onVeinRamp(double share) const {
    constexpr std::array<QRgb, 4> bright{0xff1c1c8c, 0xff00a0dc, 0xffffb400, 0xffd7191c};
    const int step = std::min(2, static_cast<int>(3 * share));
    return qIsGray(ramp.back()) ? onRamp(share) : mixed(bright.at(step), bright.at(step + 1), 3 * share - step);
}

QRgb Colours::onRamp(double share) const {
    const double place = std::clamp(share, 0.0, 1.0) * static_cast<double>(ramp.size() - 1);
    const std::size_t below = std::min(static_cast<std::size_t>(place), ramp.size() - 2);
    return mixed(ramp.at(below), ramp.at(below + 1), place - static_cast<double>(below));
}

Colours coloursOf(const PictureStyle& style) {
    Colours colours = naturalColours();
    if (style.palette == Palette::Grey)
        makeGrey(colours);
    if (style.palette == Palette::Thesis)
        makeRedAndGreen(colours);
    if (style.background == Background::Transparent)
        colours.paper = 0;
    if (style.background == Background::Dark) {
        colours.paper = 0xff1e2022;
        colours.ink = 0xffe9e9e9;
        colours.faintInk = 0xffa0a0a0;
        colours.link = 0xff787878;
        colours.valueless = 0xff3d3d3d;
    }
    // A pale line would be lost on bare white paper.
    const bool onPaper = !style.shows(Layer::Cells) && !style.shows(Layer::Picture);
    if (style.paleCells || onPaper)
        makePale(colours, style.palette == Palette::Grey);
    if (onPaper && style.background == Background::Dark)
        colours.veinLine = colours.veinCell = colours.rim = colours.ink;
    return colours;
}

} // namespace midrib
