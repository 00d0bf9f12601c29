// The areas that veins enclose: the bounded faces of a network.
#pragma once

#include "network/network.hpp"

namespace midrib {

struct Areole {
    double area = 0;      ///< between the centre lines, less what loose pieces within it enclose
    double perimeter = 0; ///< without the veins that end within it
    Point centre;
    std::vector<int> segments; ///< those around it
    Polygon edge;              ///< also out and back along the veins that end within it
};

/// No two segments may cross.
std::vector<Areole> areolesOf(const Network& network);

/// The long over the short axis of the ellipse with its second moments.
double elongationOf(const Areole& areole);
/// Of the largest circle within it that crosses none of the `veins`.
double innerDiameterOf(const Areole& areole, const SideIndex& veins);

/// Opens each loop that is narrower than `width` at its segment of the highest worth, if that is above 0. Returns
/// whether it opened any.
bool openLoops(Network& network, double width, const std::function<double(const Network::Segment&)>& worthOpening);

} // namespace midrib
