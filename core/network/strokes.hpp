// Takes out of drawn lines what the way of drawing put in. A line with a width was measured, and stays as it is.
#pragma once

#include "network/crossing.hpp"

namespace midrib {

/// Each line once, in an order and a direction that follow from its points alone: measured lines, and then the longest.
std::vector<CentreLine> inOwnOrder(std::vector<CentreLine> lines);

/// Smooths the stretches that go from pixel to pixel, whose steps make them up to 8 % too long. A point that two lines
/// share stays.
void smoothPixelSteps(std::vector<CentreLine>& lines);

/// Cuts out the stretches in which a line runs `beside` an earlier one, or its own earlier part, and joins what is left
/// to that. A line that ends exactly on another was snapped or computed, and so goes over nothing twice.
std::vector<CentreLine> withoutRetracing(const std::vector<CentreLine>& lines, double slack, double beside);

/// The part of a line between two ways along it.
std::vector<Point> partOf(std::span<const Point> line, double from, double to);

} // namespace midrib
