// Rows of pixels. The pixel (x, y) covers the square from (x, y) to (x + 1, y + 1), and y grows downwards.
#pragma once

#include "model/phase.hpp"

#include <span>
#include <utility>

namespace midrib {

template <typename Value>
struct Grid {
    Grid() = default;
    Grid(int columns, int rows, Value fill = Value()) : width(columns), height(rows), values(index(0, rows), fill) {}

    [[nodiscard]] bool holds(int x, int y) const { return x >= 0 && y >= 0 && x < width && y < height; }
    [[nodiscard]] std::size_t index(int x, int y) const { return static_cast<std::size_t>(y) * width + x; }
    [[nodiscard]] Value& operator()(int x, int y) { return values[index(x, y)]; }
    [[nodiscard]] Value operator()(int x, int y) const { return values[index(x, y)]; }
    [[nodiscard]] Value atOr(int x, int y, Value beyond) const { return holds(x, y) ? (*this)(x, y) : beyond; }

    int width = 0;
    int height = 0;
    std::vector<Value> values; ///< row by row from the top
};

/// A grid of the same size, with `change` of each value.
template <typename To, typename From>
Grid<To> mapped(const Grid<From>& grid, const auto& change) {
    Grid<To> result(grid.width, grid.height);
    for (std::size_t at = 0; at < grid.values.size(); ++at)
        result.values[at] = static_cast<To>(change(grid.values[at]));
    return result;
}

/// The part of this size whose first pixel is (left, top). What lies beyond the grid is 0.
template <typename Value>
Grid<Value> cropped(const Grid<Value>& grid, int left, int top, int width, int height) {
    Grid<Value> part(width, height);
    for (int y = 0; y < height; ++y)
        for (int x = 0; x < width; ++x)
            part(x, y) = grid.atOr(left + x, top + y, Value());
    return part;
}

} // namespace midrib
