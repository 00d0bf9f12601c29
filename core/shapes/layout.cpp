// Pivot MDS (Brandes and Pich) finds the overall shape from the distances to a few cells. Stress descent (after Zheng,
// Pawar and Goodman) then evens out each cell's surroundings.
#include "shapes/layout.hpp"

#include "geometry/polygon.hpp"
#include "model/random.hpp"

#include <numeric>
#include <utility>

namespace midrib {
namespace {

using Column = std::vector<float>;
using Vector = std::vector<double>;

/// The double-centred squared distances from every cell to each pivot. Each pivot is the cell furthest from the others.
std::vector<Column> pivotColumns(const Graph& graph, const std::stop_token& stop) {
    const int pivots = std::min(graph.size(), std::clamp(20'000'000 / (graph.arcCount() + 1), 12, 40));
    std::vector<Column> columns;
    std::vector<int> toPivots(graph.size(), graph.size());
    Vector rowSums(graph.size(), 0);
    while (std::ssize(columns) < pivots && (columns.size() < 2 || !stop.stop_requested())) {
        const auto pivot = static_cast<Cell>(std::ranges::max_element(toPivots) - toPivots.begin());
        const std::vector<int> distances = distancesFrom(graph, {{pivot}});
        const auto addSquare = [](double sum, double value) { return sum + value * value; };
        const double mean = std::accumulate(distances.begin(), distances.end(), 0.0, addSquare) / graph.size();
        Column& column = columns.emplace_back(graph.size());
        for (Cell cell = 0; cell < graph.size(); ++cell) {
            toPivots[cell] = std::min(toPivots[cell], distances[cell]);
            column[cell] = static_cast<float>(addSquare(-mean, distances[cell]));
            rowSums[cell] += column[cell];
        }
    }
    for (Column& column : columns)
        for (Cell cell = 0; cell < graph.size(); ++cell)
            column[cell] -= static_cast<float>(rowSums[cell] / static_cast<double>(columns.size()));
    return columns;
}

template <typename Values>
double product(const Values& a, const Values& b) {
    return std::inner_product(a.begin(), a.end(), b.begin(), 0.0);
}

/// Takes the strongest direction out of a symmetric matrix, by power iteration, and gives it as weights for the
/// columns.
Vector takeAxis(std::vector<Vector>& matrix, Random& random) {
    Vector axis(matrix.size());
    std::ranges::generate(axis, [&] { return random.fraction() - 0.5; });
    Vector next(matrix.size());
    double strength = 0;
    for (int round = 0; round < 60; ++round) {
        std::ranges::transform(matrix, next.begin(), [&](const Vector& row) { return product(row, axis); });
        strength = std::sqrt(product(next, next));
        if (strength < 1e-9)
            return Vector(matrix.size(), 0);
        std::ranges::transform(next, axis.begin(), [&](double value) { return value / strength; });
    }
    for (std::size_t row = 0; row < matrix.size(); ++row)
        for (std::size_t column = 0; column < matrix.size(); ++column)
            matrix[row][column] -= strength * axis[row] * axis[column];
    // The columns hold squared lengths, and the matrix their squares.
    for (double& weight : axis)
        weight /= std::pow(strength, 0.25);
    return axis;
}

std::vector<Point> pivotLayout(const Graph& graph, Random& random, const std::stop_token& stop) {
    const std::vector<Column> columns = pivotColumns(graph, stop);
    std::vector<Vector> matrix(columns.size(), Vector(columns.size()));
    for (std::size_t a = 0; a < columns.size(); ++a)
        for (std::size_t b = 0; b <= a; ++b)
            matrix[a][b] = matrix[b][a] = product(columns[a], columns[b]);
    const Vector up = takeAxis(matrix, random);
    const Vector across = takeAxis(matrix, random);
    std::vector<Point> points(graph.size());
    for (std::size_t pivot = 0; pivot < columns.size(); ++pivot)
        for (Cell cell = 0; cell < graph.size(); ++cell)
            points[cell] = points[cell] + Point{across[pivot], up[pivot]} * columns[pivot][cell];
    return points;
}

void scaleLinksToOne(const Graph& graph, std::vector<Point>& points) {
    double sum = 0;
    for (Cell cell = 0; cell < graph.size(); ++cell)
        for (const Cell next : graph.neighbours(cell))
            sum += length(points[cell] - points[next]);
    if (sum > 0)
        for (Point& point : points)
            point = point * (graph.arcCount() / sum);
}

struct Spring {
    Cell a;
    Cell b;
    float length;
};

/// Springs from each cell to the `count` cells that are the fewest links from it.
std::vector<Spring> springsToNearest(const Graph& graph, std::size_t count) {
    std::vector<Spring> springs;
    std::vector<Cell> seenFrom(graph.size(), unreachable);
    for (Cell cell = 0; cell < graph.size(); ++cell) {
        const std::size_t first = springs.size();
        const auto widen = [&](Cell from, float distance) {
            // Cells start at different places in a long list, or all of a hub's neighbours would pick the same few.
            const auto around = graph.neighbours(from);
            for (std::size_t at = 0; at < around.size() && springs.size() - first < count; ++at)
                if (const Cell next = around[(at + cell) % around.size()]; std::exchange(seenFrom[next], cell) != cell)
                    springs.push_back({cell, next, distance + 1});
        };
        seenFrom[cell] = cell;
        widen(cell, 0);
        for (std::size_t at = first; at < springs.size(); ++at)
            widen(springs[at].b, springs[at].length);
    }
    return springs;
}

void relax(const Graph& graph, std::vector<Point>& points, Random& random, const std::stop_token& stop) {
    constexpr int rounds = 24;
    constexpr double lastPull = 0.02;
    for (Point& point : points)
        point = point + Point{random.fraction() - 0.5, random.fraction() - 0.5} * 0.1;
    std::vector<Spring> springs =
        springsToNearest(graph, std::clamp(60'000 / graph.size(), 18, std::max(18, std::min(250, graph.size() - 1))));
    if (graph.size() < 20'000) // beyond that, a random order would miss the cache at every step
        random.shuffle(springs);
    const double firstPull = graph.size() < 1000 ? 8 : 0.5;
    for (int round = 0; round < rounds && !stop.stop_requested(); ++round) {
        const double pull = firstPull * std::pow(lastPull / firstPull, round / (rounds - 1.0));
        for (const Spring& spring : springs) {
            const Point apart = points[spring.a] - points[spring.b];
            const double share = std::min(1.0, pull / (spring.length * spring.length)) / 2;
            const Point move = apart * (share * (1 - spring.length / std::max(length(apart), 1e-9)));
            points[spring.a] = points[spring.a] - move;
            points[spring.b] = points[spring.b] + move;
        }
    }
}

std::vector<Point> layOutPiece(const Graph& graph, const std::stop_token& stop) {
    if (graph.size() == 1)
        return {Point{}};
    Random random(1);
    std::vector<Point> points = pivotLayout(graph, random, stop);
    scaleLinksToOne(graph, points);
    // In a larger graph, single cells are too small to see.
    if (graph.size() <= 200'000 && !stop.stop_requested()) {
        relax(graph, points, random, stop);
        scaleLinksToOne(graph, points);
    }
    return points;
}

/// Puts the pieces in rows, the tallest first.
void pack(std::vector<std::vector<Point>>& pieces) {
    std::vector<Box> boxes;
    double area = 0;
    for (const auto& piece : pieces) {
        boxes.push_back(boxAround(piece).grown(1));
        area += boxes.back().width() * boxes.back().height();
    }
    std::vector<std::size_t> order(pieces.size());
    std::iota(order.begin(), order.end(), 0);
    std::ranges::stable_sort(order, {}, [&](std::size_t piece) { return -boxes[piece].height(); });
    Point corner;
    double rowHeight = 0;
    for (const std::size_t piece : order) {
        if (corner.x > 1.2 * std::sqrt(area))
            corner = {0, corner.y + std::exchange(rowHeight, 0)};
        for (Point& point : pieces[piece])
            point = point - boxes[piece].low + corner;
        corner.x += boxes[piece].width();
        rowHeight = std::max(rowHeight, boxes[piece].height());
    }
}

} // namespace

std::vector<Point> standingOn(std::vector<Point> points, std::optional<Cell> root) {
    if (!root || *root < 0 || *root >= std::ssize(points))
        return points;
    const auto add = [](Point a, Point b) { return a + b; };
    const Point middle =
        std::accumulate(points.begin(), points.end(), Point{}, add) * (1 / static_cast<double>(points.size()));
    const Point up = unitVector(middle - points[*root]);
    for (Point& point : points)
        point = {cross(point - middle, up), dot(point - middle, up)};
    return points;
}

std::vector<Point> layOut(const Graph& graph, const std::stop_token& stop) {
    const Pieces pieces = findPieces(graph);
    if (pieces.count() == 1)
        return layOutPiece(graph, stop);

    std::vector<Cell> inPiece(graph.size());
    std::vector<Cell> counts(pieces.count(), 0);
    std::vector<std::vector<Link>> links(pieces.count());
    for (Cell cell = 0; cell < graph.size(); ++cell) {
        inPiece[cell] = counts[pieces.of[cell]]++;
        for (const Cell next : graph.neighbours(cell))
            if (next < cell)
                links[pieces.of[cell]].push_back({inPiece[cell], inPiece[next]});
    }
    std::vector<std::vector<Point>> laidOut(pieces.count());
    for (int piece = 0; piece < pieces.count(); ++piece)
        laidOut[piece] = layOutPiece(Graph(counts[piece], links[piece]), stop);
    pack(laidOut);

    std::vector<Point> points(graph.size());
    for (Cell cell = 0; cell < graph.size(); ++cell)
        points[cell] = laidOut[pieces.of[cell]][inPiece[cell]];
    return points;
}

} // namespace midrib
