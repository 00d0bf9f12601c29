// Which of some cells are joined. It searches from all of them at once and stops when only one piece still grows,
// so the largest piece, which is most of the vein, is never walked.
#pragma once

#include "model/graph.hpp"
#include "model/unions.hpp"

namespace midrib {

class PieceFinder {
public:
    /// The graph must outlive it.
    explicit PieceFinder(const Graph& graph) : graph_(&graph), seedOf_(graph.size(), none) {}

    /// Sorts the seeds, which may repeat, into the pieces of the cells that `isMember` takes. Returns their count.
    /// Seeds that are not joined after a search of `mostCells` count as apart.
    int find(std::span<const Cell> seeds, const auto& isMember, std::size_t mostCells = SIZE_MAX) {
        for (const Cell cell : queue_)
            seedOf_[cell] = none;
        queue_.clear();
        for (const Cell cell : seeds)
            if (seedOf_[cell] == none)
                enqueue(cell, static_cast<int>(queue_.size()));
        const int count = static_cast<int>(queue_.size());
        joined_.reset(count);
        queued_.assign(count, 1);
        for (int at = 0, growing = count; growing > 1 && queue_.size() < mostCells; ++at) {
            int piece = joined_.find(seedOf_[queue_[at]]);
            for (const Cell next : graph_->neighbours(queue_[at])) {
                if (!isMember(next))
                    continue;
                if (seedOf_[next] == none) {
                    enqueue(next, piece);
                    ++queued_[piece];
                } else if (const int other = joined_.find(seedOf_[next]); other != piece) {
                    const int both = queued_[piece] + queued_[other];
                    joined_.unite(piece, other);
                    queued_[piece = joined_.find(piece)] = both;
                    --growing;
                }
            }
            growing -= --queued_[piece] == 0 ? 1 : 0;
        }

        int pieces = 0;
        pieceOf_.assign(count, none);
        for (int seed = 0; seed < count; ++seed) {
            int& piece = pieceOf_[joined_.find(seed)];
            piece = piece == none ? pieces++ : piece;
            pieceOf_[seed] = piece;
        }
        return pieces;
    }

    [[nodiscard]] int pieceOf(Cell seed) const { return pieceOf_[seedOf_[seed]]; }
    /// The piece that was not walked to its end, or else any.
    [[nodiscard]] int lastPiece() const { return pieceOf(queue_.back()); }

private:
    static constexpr int none = -1;

    void enqueue(Cell cell, int seed) {
        seedOf_[cell] = seed;
        queue_.push_back(cell);
    }

    const Graph* graph_;
    std::vector<int> seedOf_; // the number of a seed that the cell is joined to
    std::vector<Cell> queue_;
    std::vector<int> pieceOf_;
    Unions joined_;
    std::vector<int> queued_; // the cells that each leader's piece has yet to search from
};

} // namespace midrib
