// How a leaf is shown, and the colours that follow from it.
#pragma once

#include "model/hierarchy.hpp"

#include <QColor>
#include <QString>

#include <memory>
#include <set>

namespace midrib {

enum class Palette { Natural, Grey, Thesis };
enum class Background { Light, Dark, Transparent };
/// What can be hidden, from the bottom up. Vein is the solved or the drawn one.
enum class Layer { Picture, Cells, Vein, Traced };

/// What the traced veins can be coloured by.
enum class VeinValue { Rank, Width, AreoleSize };

template <>
inline constexpr auto names<VeinValue> = std::to_array<std::string_view>({"rank", "width", "areole"});
template <>
inline constexpr auto names<Palette> = std::to_array<std::string_view>({"natural", "grey", "thesis"});
template <>
inline constexpr auto names<Background> = std::to_array<std::string_view>({"light", "dark", "transparent"});
template <>
inline constexpr auto names<Layer> = std::to_array<std::string_view>({"picture", "cells", "vein", "traced"});

struct PictureStyle {
    Palette palette = Palette::Natural;
    Background background = Background::Light;
    bool veins = true;                 ///< the vein's tree as smooth lines over the cells
    bool asGraph = false;              ///< nodes and links, even for a tissue
    std::optional<CellValue> colourBy; ///< by default, cells are coloured as vein and mesophyll
    bool legend = true;
    QString caption;                          ///< plain text, below an exported figure
    std::shared_ptr<const VeinSample> sample; ///< for CellValue::Frequency
    double underlay = 0;                      ///< the opacity of the specimen's picture
    bool paleCells = false;                   ///< so that the veins stand out
    std::set<Layer> hidden = {};
    bool table = true; ///< of a figure that has one
    std::optional<VeinValue> veinsBy = {};

    [[nodiscard]] bool shows(Layer layer) const {
        return !hidden.contains(layer) && (layer != Layer::Picture || underlay > 0);
    }
    bool operator==(const PictureStyle&) const = default;
};

/// The layers that a leaf has something on, once it is solved.
std::set<Layer> layersOf(const Leaf& leaf);

/// Translated names, for menus and legends.
QString labelOf(Palette palette);
QString labelOf(Background background);
QString labelOf(CellValue value);
QString labelOf(Layer layer);
QString labelOf(VeinValue value);

struct Colours {
    QRgb paper, ink, faintInk;
    QRgb bare;      ///< a cell while there is no vein
    QRgb near, far; ///< mesophyll next to the vein, and at the reach
    QRgb veinCell;
    QRgb veinBed, veinLine; ///< a vein cell in the Veins view, and the line on it
    QRgb traced;            ///< differs from the line of a vein in lightness too
    QRgb draft;             ///< traced veins that nobody has accepted
    QRgb tracedLoose;       ///< those with no way to the root
    QRgb wall, rim, link;
    QRgb unsupplied, loose, indirect, culprit, selection;
    QRgb valueless;           ///< a cell that lacks the value it is coloured by
    std::array<QRgb, 5> ramp; ///< for values, from low to high

    /// The ramp's colour at a share from 0 to 1.
    [[nodiscard]] QRgb onRamp(double share) const;
    /// The same for lines, whose colours must all show on a photo.
    [[nodiscard]] QRgb onVeinRamp(double share) const;
};

Colours coloursOf(const PictureStyle& style);
QRgb mixed(QRgb from, QRgb to, double share);
QRgb withAlpha(QRgb colour, double opacity);

} // namespace midrib
