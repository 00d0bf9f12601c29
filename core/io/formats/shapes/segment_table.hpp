// Tables that have a whole segment in each row, and not a point.
#pragma once

#include "io/formats/shapes/sketch.hpp"
#include "io/text/table.hpp"

namespace midrib {

bool namesSegmentEnds(const Row& header);

/// Rows of x1, y1, x2 and y2, or of SWC, which has a point and the number of its parent. Nothing for any other table.
std::optional<Sketch> segmentsIn(Source& source, const std::optional<Row>& header, std::span<const Row> rows);

/// Throws FileError if the points are really the two nodes of each link.
void refuseNodeNumbers(const Source& source, std::span<const Point> points);

} // namespace midrib
