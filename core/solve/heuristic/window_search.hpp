// Improves a vein on a flat tissue of any size: frees a strip of cells, solves it again with the sweep, and takes the
// result even if it is only as good, so that slack drifts together until it adds up to a cell.
#pragma once

#include "solve/bounds/prices.hpp"
#include "solve/ground/board.hpp"
#include "solve/heuristic/detour_check.hpp"
#include "solve/support/piece_finder.hpp"
#include "solve/support/thread_pool.hpp"

namespace midrib {

class WindowSearch {
public:
    /// All arguments must outlive the search. There is a position for each cell, or for direct paths perhaps none.
    WindowSearch(const Cover& cover, std::span<const Price> prices, std::span<const Point> positions, Board& board,
                 std::uint64_t seed);

    /// Lays about `laps` windows over each cell. Each further level doubles the beam and widens the windows.
    void run(int level, double laps, ThreadPool& pool);
    /// Lets a vein drift among those of its size, away from the cells with many `uses`, and returns where it ends.
    std::vector<Cell> drift(std::span<const Cell> vein, std::span<const int> uses);

    [[nodiscard]] Work work() const { return work_; }

private:
    void lay(int level, double laps, ThreadPool& pool);
    template <typename Solver>
    void layWindows(int level, std::int64_t goal, std::uint64_t seed);
    [[nodiscard]] std::vector<Cell> strip(Cell centre, double angle, double width, std::size_t cells,
                                          std::vector<char>& seen) const;
    void commit(std::span<const Cell> window, std::span<const Cell> cells);
    [[nodiscard]] bool holds(std::span<const Cell> freed, std::span<const Cell> taken, int size);
    void startFrom(std::span<const Cell> vein);
    [[nodiscard]] std::vector<Cell> vein() const;
    [[nodiscard]] int usesOf(std::span<const Cell> cells) const;
    void publish();

    const Cover& cover_;
    const Instance& instance_;
    const std::span<const Price> prices_;
    const std::span<const Point> positions_;
    Board& board_;
    std::uint64_t seed_;
    std::span<const int> uses_; // empty unless it drifts

    std::atomic<Work> work_ = 0;

    std::mutex mutex_;
    PieceFinder finder_;
    DetourCheck detour_;
    std::vector<char> isVein_;
    int size_ = INT32_MAX;
    std::int64_t cellsLaid_ = 0;
    std::int64_t publishedAt_ = 0;
};

} // namespace midrib
