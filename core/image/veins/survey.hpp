// One look at a blade, at one size: its lines, the paths along them from a root, and the veins among those.
#pragma once

#include "image/veins/vein_tree.hpp"

namespace midrib {

/// Its places are in the pixels of its frame.
struct Survey {
    Frame frame;
    double side = 0; ///< of a square with the blade's area
    LineField field;
    PathTree paths;
    VeinTree tree;
    double mainStrength = 0; ///< of the clearest veins, as a multiple of the grain
    double clearness = 0;    ///< of the best long vein, in the same measure

    /// The blade must have a pixel inside.
    Survey(const BladePicture& blade, std::span<const VeinSpot> known, const Phase& phase);

    /// Gives it its paths and its tree.
    void growFrom(Point root, const BladePicture& blade);
    /// The strength that a vein needs at this detail, which is from 0 to 1.
    [[nodiscard]] double levelAt(double detail) const;
    [[nodiscard]] VeinTree clearVeins(double detail) const;
};

} // namespace midrib
