// Decides where a leaf is rooted, and says how sure that is. Nothing else does.
#pragma once

#include "shapes/root_clue.hpp"
#include "study/import_options.hpp"

namespace midrib {

struct RootVerdict {
    RootClue clue;              ///< with the slender part of any clue that agrees with it
    bool sure = false;          ///< or else it is announced as a guess
    std::optional<Pixel> rival; ///< where a clue of some strength points instead

    /// Whether the leaf has a stalk that is parted from its blade.
    [[nodiscard]] bool endsStalk() const {
        return clue.strength == RootClue::Strength::Clear && !clue.stalk.empty() && !clue.stub;
    }
};

/// The strongest clue wins, and of equals the more trusted source. It is sure if it is the user's, or if it is clear
/// and has no rival. `size` is the side of a square with the blade's area. There must be a clue.
RootVerdict weighRoot(std::span<const RootClue> clues, double size);

/// What the specimen's outline and its `picture`, which may be null, tell.
std::vector<RootClue> cluesOf(const Specimen& specimen, const Image* picture, const Phase& phase = {});
/// The same for a leaf that is open. Its root is the user's clue, unless it is the one that Midrib proposes.
std::vector<RootClue> cluesOf(const Problem& problem, const Phase& phase = {});

/// Adds a note or a warning, unless the user has chosen the root or will do so.
void tellOfRoot(LeafFile& file, const RootVerdict& verdict, const ImportOptions& import);

/// Weighs the traced veins' own clue with the others, puts the root there, and tells of it. The user's root stays if
/// the veins reach it.
void rootOnVeins(LeafFile& file, std::vector<RootClue> clues, const ImportOptions& import);
/// Makes the pixel the base of the traced veins, and roots the leaf at their nearest cell.
void rootAt(Problem& problem, Pixel base);

/// A field has no root, but a solve needs one: the cell where the thickest vein enters. Nothing for any other leaf.
std::optional<Cell> rootOfField(const Leaf& leaf);
constexpr std::string_view rootOfFieldNote =
    "A field has no root, so the solve starts where the thickest vein enters it.";

/// "x 12, y 340".
std::string pixelText(Point pixel);

} // namespace midrib
