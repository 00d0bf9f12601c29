// The readers behind parseShapes(). Each gives a file's strokes as they stand in it, and tells the source what it left
// out.
#pragma once

#include "io/text/source.hpp"

namespace midrib {

struct Stroke {
    std::vector<Point> points;
    bool closed = false;
    int shape = 0; ///< closed strokes of one shape are its edge and its holes
    double width = 0;
    std::string name;
    bool guessed = false; ///< the format does not say whether it is closed
};

struct Sketch {
    std::vector<Stroke> strokes;
    bool draft = false;
    bool mayBeLinks = false; ///< a table that does not name its columns as x and y alone

    [[nodiscard]] int nextShape() const { return strokes.empty() ? 0 : strokes.back().shape + 1; }
};

/// For formats that don't say whether a stroke is closed.
bool endsNearItsStart(const std::vector<Point>& points);

/// One selection, or a ZIP file of them.
bool looksLikeImageJ(std::string_view bytes);
Sketch readImageJ(Source& source);

/// GeoJSON or labelme.
bool looksLikeJsonShapes(std::string_view start);
Sketch readJsonShapes(Source& source);

bool looksLikeTps(std::string_view start);
Sketch readTps(Source& source);

Sketch readCoordinateTable(Source& source);

} // namespace midrib
