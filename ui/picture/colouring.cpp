#include "picture/scene.hpp"
#include "picture/text.hpp"

namespace midrib {
namespace {

using Symbol = LegendEntry::Symbol;

int greatest(std::span<const int> values) {
    return values.empty() ? noValue : std::ranges::max(values);
}

/// The colours of the whole numbers from `low` to `high`, in at most 64 steps.
class Scale {
public:
    template <typename ColourAt>
    Scale(int low, int high, const ColourAt& colourAt) : low_(low), high_(high), fills_(std::min(high - low + 1, 64)) {
        for (std::size_t at = 0; at < fills_.size(); ++at)
            fills_[at] = colourAt(at == 0 ? 0 : static_cast<double>(at) / static_cast<double>(fills_.size() - 1));
    }
    [[nodiscard]] QRgb at(int value) const {
        return fills_[high_ - low_ < 64 ? value - low_ : (value - low_) * std::int64_t{63} / (high_ - low_)];
    }
    [[nodiscard]] LegendEntry entry(const QString& label) const { return {Symbol::Scale, label, fills_, low_, high_}; }

private:
    int low_;
    int high_;
    std::vector<QRgb> fills_;
};

LegendEntry inRealUnits(LegendEntry distances, const Scene& scene) {
    distances.step = scene.linkLength;
    distances.unit = wrapped(scene.unit, figureFont(9), 100).value(0);
    return distances;
}

void colourByValue(const Scene& scene, std::span<const int> values, Colouring& out) {
    const CellValue kind = *scene.style.colourBy;
    const int low = kind == CellValue::Order || kind == CellValue::Load || kind == CellValue::Frequency ? 1 : 0;
    const Scale scale(low, std::max({greatest(values), low + 1, scene.leastScale}),
                      [&](double share) { return out.colours.onRamp(share); });
    std::ranges::transform(values, out.fills.begin(),
                           [&](int value) { return value == noValue ? out.colours.valueless : scale.at(value); });
    out.legend.push_back(
        scale.entry(kind == CellValue::Frequency
                        ? PictureText::tr("How often vein, in %1 equally good veins").arg(scene.style.sample->veins)
                        : labelOf(kind)));
    if (kind == CellValue::Distance || kind == CellValue::Path)
        out.legend.back() = inRealUnits(out.legend.back(), scene);
}

/// Gives the cells that the vein leaves unsupplied. The picture shows through all cells that need no colour.
std::vector<Cell> colourByRole(const Scene& scene, const Hierarchy& tree, Colouring& out) {
    const Colours& colours = out.colours;
    const QRgb veinFill = scene.showsVeinLines() && !scene.asGraph() ? colours.veinBed : colours.veinCell;
    const int furthest = std::max({1, std::min(scene.reach, greatest(tree.distance)), scene.leastScale});
    // With few steps, the whole range would look like a chequerboard.
    const double range = furthest == 2 ? 0.6 : 1;
    const Scale scale(1, furthest, [&](double share) { return mixed(colours.near, colours.far, share * range); });
    const bool seeThrough = scene.showsPicture() && !scene.asGraph();
    const bool coloursVein = !seeThrough || !scene.showsVeinLines();
    std::vector<Cell> unsupplied;
    for (Cell cell = 0; cell < scene.shapes.size(); ++cell)
        if (const int distance = tree.distance[cell]; distance == noValue || distance > scene.reach)
            unsupplied.push_back(cell);
        else if (distance == 0 ? coloursVein : !seeThrough)
            out.fills[cell] = distance == 0 ? veinFill : scale.at(distance);

    if (coloursVein)
        out.legend.push_back({Symbol::Swatch, PictureText::tr("Vein cell"), {veinFill}});
    if (!seeThrough)
        out.legend.push_back(furthest == 1
                                 ? LegendEntry{Symbol::Swatch, PictureText::tr("Mesophyll"), {colours.near}}
                                 : inRealUnits(scale.entry(PictureText::tr("Mesophyll, by distance")), scene));
    return unsupplied;
}

void listMarks(const Scene& scene, Colouring& out) {
    const bool green = scene.showsCells() && !scene.style.paleCells;
    const QRgb ground = green ? out.colours.bare : out.colours.paper;
    const auto list = [&](bool shown, Symbol symbol, const QString& label) {
        if (shown)
            out.legend.push_back({symbol, label, {ground}});
    };
    if (scene.showsVeinLines())
        out.legend.push_back(
            {Symbol::VeinLine,
             PictureText::tr("Vein, wider with load"),
             {green ? out.colours.near : ground, scene.asGraph() ? out.colours.veinCell : out.colours.veinLine}});
    for (const auto& [words, share] : scene.showsTracings() ? scene.traced.key : TracedLayer().key)
        out.legend.push_back(scene.traced.areoles.empty()
                                 ? LegendEntry{Symbol::VeinLine, words, {ground, out.colours.onVeinRamp(share)}}
                                 : LegendEntry{Symbol::Swatch, words, {out.colours.onRamp(share)}});
    if (!scene.leftOut.empty())
        out.legend.push_back({Symbol::VeinLine, PictureText::tr("Left out"), {ground, out.colours.culprit}});
    if (scene.showsTracings() && (scene.traced.key.empty() || !scene.traced.areoles.empty()))
        out.legend.push_back({Symbol::VeinLine,
                              scene.draft ? PictureText::tr("Traced veins, a draft") : PictureText::tr("Traced veins"),
                              {ground, scene.draft ? out.colours.draft : out.colours.traced}});
    if (scene.showsTracings() && std::ranges::any_of(scene.traced.lines, &TracedLine::loose))
        out.legend.push_back(
            {Symbol::VeinLine, PictureText::tr("Traced piece apart from the root"), {ground, out.colours.tracedLoose}});
    list(scene.root.has_value(), Symbol::Root, PictureText::tr("Root"));
    if (!scene.showsCells())
        return;
    list(scene.marksRequired(), Symbol::Required, PictureText::tr("Must be vein"));
    list(!scene.forbidden.empty(), Symbol::Forbidden, PictureText::tr("Never vein"));
    // The cells of a real blade are not linked across its slits, and nobody cut those links.
    list(!scene.asGraph() && !scene.shapes.cutLinks().empty() && !scene.showsPicture(), Symbol::CutLink,
         PictureText::tr("Cut link"));
    list(!scene.asGraph() && !scene.shapes.addedLinks().empty(), Symbol::AddedLink, PictureText::tr("Added link"));
}

void highlight(std::span<const Cell> cells, QRgb colour, const QString& label, Colouring& out) {
    for (const Cell cell : cells)
        out.fills[cell] = colour;
    if (!cells.empty())
        out.legend.push_back({Symbol::Swatch, label, {colour}});
}

} // namespace

Colouring colourCells(const Scene& scene, const Hierarchy& tree, std::span<const int> values) {
    Colouring out{coloursOf(scene.style), {}, {}};
    out.fills.assign(scene.shapes.size(), out.colours.bare);
    if (!scene.showsCells()) {
        listMarks(scene, out);
        return out;
    }
    std::vector<Cell> unsupplied;
    if (greatest(values) != noValue)
        colourByValue(scene, values, out);
    else if (scene.showsVein() && !scene.style.paleCells)
        unsupplied = colourByRole(scene, tree, out);
    listMarks(scene, out);

    const Highlights& highlights = scene.highlights;
    unsupplied.insert(unsupplied.end(), highlights.unsupplied.begin(), highlights.unsupplied.end());
    if (scene.style.shows(Layer::Vein)) {
        highlight(highlights.oversized, mixed(out.colours.indirect, out.colours.bare, 0.45),
                  PictureText::tr("Patch too large"), out);
        highlight(unsupplied, out.colours.unsupplied, PictureText::tr("Not supplied"), out);
        highlight(highlights.loose, out.colours.loose, PictureText::tr("Loose piece of vein"), out);
        highlight(highlights.indirect, out.colours.indirect, PictureText::tr("Past the detour"), out);
    }
    highlight(highlights.culprits, out.colours.culprit, PictureText::tr("Out of reach"), out);
    for (const Cell cell : highlights.selection)
        out.fills[cell] = mixed(out.fills[cell], out.colours.selection, 0.5);
    return out;
}

} // namespace midrib
