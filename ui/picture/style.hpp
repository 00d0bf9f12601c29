// How a leaf is shown, and the colours that follow from it.
#pragma once

#include "traits/hierarchy.hpp"

#include <QColor>
#include <QString>

#include <memory>

namespace midrib {

enum class Palette { Natural, Grey, Thesis };
enum class Background { Light, Dark, Transparent };

template <>
inline constexpr auto names<Palette> = std::to_array<std::string_view>({"natural", "grey", "thesis"});
template <>
inline constexpr auto names<Background> = std::to_array<std::string_view>({"light", "dark", "transparent"});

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
    bool againstTraced = false;               ///< pale cells, so that the traced and the solved veins stand out
    bool operator==(const PictureStyle&) const = default;
};

/// Translated names, for menus and legends.
QString labelOf(Palette palette);
QString labelOf(Background background);
QString labelOf(CellValue value);

struct Colours {
    QRgb paper, ink, faintInk;
    QRgb bare;      ///< a cell while there is no vein
    QRgb near, far; ///< mesophyll next to the vein, and at the reach
    QRgb veinCell;
    QRgb veinBed, veinLine;  ///< a vein cell in the Veins view, and the line on it
    QRgb traced, tracedCell; ///< differ from the line of a vein in lightness too
    QRgb wall, rim, link;
    QRgb unsupplied, loose, indirect, culprit, selection;
    QRgb valueless;           ///< a cell that lacks the value it is coloured by
    std::array<QRgb, 5> ramp; ///< for values, from low to high

    /// The ramp's colour at a share from 0 to 1.
    [[nodiscard]] QRgb onRamp(double share) const;
};

Colours coloursOf(const PictureStyle& style);
QRgb mixed(QRgb from, QRgb to, double share);
QRgb withAlpha(QRgb colour, double opacity);

} // namespace midrib
