// Which of some vein cells are joined. It searches from all of them at once and stops when only one piece still grows,
// so the largest piece, which is most of the vein, is never walked.
#pragma once

#include "model/graph.hpp"
#include "model/unions.hpp"

namespace midrib {

class PieceFinder {
public:
    /// The graph must outlive it.
    explicit PieceFinder(const Graph& graph) : graph_(graph), seedOf_(graph.size(), none) {}

    /// Sorts the seeds, which may repeat, into the pieces of the cells that `isMember` takes. Returns their count.
    int find(std::span<const Cell> seeds, const auto& isMember) {
        for (const Cell cell : queue_)
            seedOf_[cell] = none;
        queue_.clear();
        for (const Cell cell : seeds)
            if (seedOf_[cell] == none)
                enqueue(cell, static_cast<int>(queue_.size()));
        const int count = static_cast<int>(queue_.size());
        Unions joined(count);
        std::vector<int> queued(count, 1); // the cells that each leader's piece has yet to search from
        for (int at = 0, growing = count; growing > 1; ++at) {
            int piece = joined.find(seedOf_[queue_[at]]);
            for (const Cell next : graph_.neighbours(queue_[at])) {
                if (!isMember(next))
                    continue;
                if (seedOf_[next] == none) {
                    enqueue(next, piece);
                    ++queued[piece];
                } else if (const int other = joined.find(seedOf_[next]); other != piece) {
                    const int both = queued[piece] + queued[other];
                    joined.unite(piece, other);
                    queued[piece = joined.find(piece)] = both;
                    --growing;
                }
            }
            growing -= --queued[piece] == 0 ? 1 : 0;
        }

        int pieces = 0;
        pieceOf_.assign(count, none);
        for (int seed = 0; seed < count; ++seed) {
            int& piece = pieceOf_[joined.find(seed)];
            piece = piece == none ? pieces++ : piece;
            pieceOf_[seed] = piece;
        }
        return pieces;
    }

    [[nodiscard]] int pieceOf(Cell seed) const { return pieceOf_[seedOf_[seed]]; }

private:
    static constexpr int none = -1;

    void enqueue(Cell cell, int seed) {
        seedOf_[cell] = seed;
        queue_.push_back(cell);
    }

    const Graph& graph_;
    std::vector<int> seedOf_; // the number of a seed that the cell is joined to
    std::vector<Cell> queue_;
    std::vector<int> pieceOf_;
};

} // namespace midrib
