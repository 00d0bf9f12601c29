// A leaf's real veins, held against a solved vein and against the fewest cells that would do as well.
#pragma once

#include "traits/traced.hpp"
#include "traits/venation.hpp"

namespace midrib {

struct RealVeins {
    std::vector<Cell> cells;
    Likeness likeness;
    Result fewest; ///< at the reach that the real veins achieve, with no goal and no pins
    std::optional<Venation> venation;
    bool drawn = false; ///< on cells, and not traced

    /// The measures that are no traits of a vein, always with the same keys.
    [[nodiscard]] std::vector<Trait> measures() const;
};

} // namespace midrib
