// The Euclidean distance transform by the lower envelope of parabolas: first down the columns, then along the rows.
#include "raster/distances.hpp"

#include <algorithm>

namespace midrib {
namespace {

void lowerByRow(std::span<float> row, std::vector<int>& sources, std::vector<double>& starts,
                std::vector<double>& heights) {
    const auto size = static_cast<int>(row.size());
    int top = -1;
    for (int x = 0; x < size; ++x) {
        const double height = 1.0 * row[x] * row[x] + 1.0 * x * x;
        double start = 0;
        while (top >= 0 && (start = (height - heights[top]) / (2.0 * (x - sources[top]))) <= starts[top])
            --top;
        starts[top + 1] = top < 0 ? -1e30 : start;
        sources[++top] = x;
        heights[top] = height;
    }
    for (int x = 0, at = 0; x < size; ++x) {
        while (at < top && starts[at + 1] < x)
            ++at;
        row[x] = static_cast<float>(std::sqrt(heights[at] + 1.0 * x * (x - 2.0 * sources[at])));
    }
}

} // namespace

Grid<float> distancesTo(const Grid<std::uint8_t>& grid, std::uint8_t source) {
    const auto far = static_cast<float>(grid.width + grid.height);
    Grid<float> distances(grid.width, grid.height);
    const auto width = static_cast<std::size_t>(grid.width);
    std::vector<float>& values = distances.values;
    for (std::size_t at = 0; at < values.size(); ++at)
        values[at] = grid.values[at] == source ? 0 : at < width ? far : values[at - width] + 1;
    for (std::size_t at = values.size(); at > width; --at)
        values[at - 1 - width] = std::min(values[at - 1 - width], values[at - 1] + 1);

    std::vector<int> sources(width);
    std::vector<double> starts(width);
    std::vector<double> heights(width);
    for (int y = 0; y < grid.height; ++y) {
        // A source hides all that lies behind it, so each run between two sources is worked alone.
        const std::span row(&values[distances.index(0, y)], width);
        for (std::size_t from = 0; from < width; ++from)
            if (row[from] > 0) {
                const std::size_t to =
                    std::find(row.begin() + static_cast<std::ptrdiff_t>(from), row.end(), 0.0F) - row.begin();
                const std::size_t first = from == 0 ? 0 : from - 1;
                lowerByRow(row.subspan(first, std::min(to + 1, width) - first), sources, starts, heights);
                from = to;
            }
    }
    return distances;
}

} // namespace midrib
