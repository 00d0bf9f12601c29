// The tuning of the engines for direct paths. None of it bears on a proof.
#pragma once

#include "solve/support/work.hpp"

#include <cstddef>

namespace midrib::direct::tuning {

/// With a tripling beam, all earlier rounds together take half as long as the last.
constexpr std::size_t firstBeam = 100;
constexpr std::size_t beamGrowth = 3;
/// Under a detour above 0 the sweep proves nothing, and gives only a start. A wider beam is not worth that.
constexpr std::size_t widestBeamForAStart = 3000;
/// Only so many of the states with the same fed cells are tried for dominance.
constexpr int dominanceTrials = 64;
/// A pass keeps a bit for each pair of a cell and a demand, which grows too large beyond so many cells.
constexpr int mostCells = 8000;

/// In most windows the vein keeps its levels, so that it is among the answers. In the others, levels spread from the
/// vein around the window, less this share of it, which lets a branch hang on another.
constexpr double keptLevelsShare = 0.8;
constexpr double droppedInletShare = 0.3;

constexpr Work workPerLayer = 2000;
constexpr Work workPerState = 100;

} // namespace midrib::direct::tuning
