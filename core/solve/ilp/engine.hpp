// The arborescence method: branch and cut on the arc model or, with no connection to ask for, on the balls alone.
#pragma once

#include "solve/ground/cover.hpp"
#include "solve/ground/rounds.hpp"
#include "solve/ilp/models/flow_cuts.hpp"
#include "solve/ilp/tree/branch_and_cut.hpp"

namespace midrib::ilp {

class Engine : public Rounds {
public:
    /// The instance and the board must outlive it. It is one of so many `engines` that divide the memory limit.
    Engine(const Instance& instance, Board& board, std::uint64_t seed, int engines = 1)
        : instance_(instance), board_(board), seed_(seed), budget_(board, firstOrderFootprint, engines) {}

    /// The first round builds the model. The engine is soon spent where the bitset search is likely to do better.
    bool round(ThreadPool& pool, std::size_t memoryLimit) override;
    [[nodiscard]] std::string_view name() const override { return "arborescence"; }
    [[nodiscard]] Work work() const override { return budget_.work(); }
    [[nodiscard]] Standing standing() const override {
        return searching_ ? search_->standing() : Standing{.rising = true};
    }
    [[nodiscard]] bool runsAside() const override { return true; }

private:
    void setUp(ThreadPool& pool);
    Search searchOfArcs(std::vector<Target> minimal, ThreadPool& pool);

    const Instance& instance_;
    Board& board_;
    const std::uint64_t seed_;
    Budget budget_;
    std::optional<LinearModel> covering_;
    std::optional<Arborescence> arcs_;
    std::optional<FlowCuts> cuts_;
    std::optional<BranchAndCut> search_;
    std::atomic<bool> searching_ = false; // whether any thread may look at the search
};

/// About what the engine's first round takes.
inline Work setUpWork(const Cover& cover) {
    constexpr Work perArcIntoABall = 100;
    const Graph& graph = cover.instance->graph;
    return perArcIntoABall * static_cast<Work>(cover.cellsOf.itemCount()) * graph.arcCount() / graph.size();
}

} // namespace midrib::ilp
