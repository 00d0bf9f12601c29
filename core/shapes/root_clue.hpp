// One sign of where a leaf is rooted. study/root.hpp weighs them.
#pragma once

#include "geometry/polygon.hpp"

namespace midrib {

struct RootClue {
    /// From the most trusted down.
    enum class Source {
        User,
        Trunk,  ///< the thickest of the traced veins
        Spread, ///< the place from which the traced veins run most directly
        Veins,  ///< those that the picture shows
        Stalk,  ///< a slender part of the outline
        Notch,
        Axis,
        Lowest, ///< the lowest cell
    };
    enum class Strength { Faint, Likely, Clear };

    Pixel place;
    Source source = Source::Axis;
    Strength strength = Strength::Faint;
    std::vector<Point> stalk; ///< if the place ends a slender part, its middle line from there to the blade
    bool stub = false;        ///< that part is so short that it counts as blade
};

} // namespace midrib
