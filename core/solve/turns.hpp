// Shares the time among engines by what they have achieved so far. Time is counted in work and not by the clock, so
// that a run on one thread repeats exactly.
#pragma once

#include "solve/aside.hpp"
#include "solve/heuristic/improver.hpp"
#include "solve/heuristic/support_search.hpp"

#include <list>
#include <memory>

namespace midrib {

/// One round, which is booked in the board's ledger. Returns false when there is no use in another.
bool takeRound(Rounds& engine, Board& board, ThreadPool& pool, std::size_t memoryLimit);

/// Whoever has the turn gets all threads, with one exception. Threads gain little by sharing one LP, and so an engine
/// that can run aside keeps half of them during the turns of the others, as long as it leads.
class Turns {
public:
    /// The arguments must outlive it. Each engine may take `memoryLimit` bytes.
    Turns(Improver& improver, Board& board, ThreadPool& pool, std::size_t memoryLimit)
        : improver_(improver), board_(board), pool_(pool), memoryLimit_(memoryLimit), asidePool_(pool.size() / 2),
          restPool_(pool.size() - asidePool_.size()) {}

    /// The engine joins once the others have had as much work as its `setUp` takes. An `outsider`, which seldom wins on
    /// such a leaf, joins later still, and must lead clearly to get a large share.
    void add(std::unique_ptr<Rounds> engine, Work setUp = 0, bool outsider = false);
    /// It joins once an engine has given a hint, and has had the work of one of its rounds. It must outlive the turns.
    void add(SupportSearch& support) { support_ = &support; }
    /// Returns when the board is done, or every engine is spent.
    void prove();

private:
    /// An account of the time that somebody has had, divided by the share that they had a claim to.
    struct Account {
        double used = 0;
        Work lastRound = 0;

        [[nodiscard]] double afterNextRound(double share) const;
        void charge(Work round, double share);
    };
    struct Prover {
        std::unique_ptr<Rounds> engine;
        Account account;
        bool outsider = false;
        bool closing = true; ///< whether its last round made headway on the gap
        Work charged = 0;    ///< its work and its bound when it was last charged
        double bound = 0;

        [[nodiscard]] Standing standing() const;
    };
    /// Who is furthest behind their share.
    struct Turn {
        enum Kind { Proving, Support, Heuristics } kind;
        Prover* prover = nullptr;
    };

    [[nodiscard]] double lead() const;
    [[nodiscard]] double shareOf(const Prover& prover) const;
    [[nodiscard]] double heuristicsShare() const;
    Turn nextTurn(const Prover* leftOut);
    Prover* fitToRunAside(const Turn& turn);
    void take(const Turn& turn, ThreadPool& pool);
    void settle(Prover& prover, double share, bool more);
    void callBack();

    Improver& improver_;
    Board& board_;
    ThreadPool& pool_;
    const std::size_t memoryLimit_;
    ThreadPool asidePool_;
    ThreadPool restPool_;
    std::list<Prover> provers_; // those that are not yet spent
    Account heuristics_;
    SupportSearch* support_ = nullptr;
    std::optional<Account> supportAccount_;
    Prover* runsAside_ = nullptr;
    std::optional<Aside> aside_;
};

} // namespace midrib
