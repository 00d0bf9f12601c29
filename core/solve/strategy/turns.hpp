// Shares the time among engines by what they have achieved so far. Time is counted in work and not by the clock, so
// that a run on one thread repeats exactly.
#pragma once

#include "solve/ground/board.hpp"
#include "solve/strategy/aside.hpp"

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
    Turns(Board& board, ThreadPool& pool, std::size_t memoryLimit)
        : board_(board), pool_(pool), memoryLimit_(memoryLimit), asidePool_(pool.size() / 2),
          restPool_(pool.size() - asidePool_.size()) {}

    /// The engine joins once the others have had as much work as its `setUp` takes. An `outsider`, which seldom wins on
    /// such a leaf, joins later still, and must lead clearly to get a large share.
    void add(std::unique_ptr<Rounds> engine, Work setUp = 0, bool outsider = false);
    /// The same for one that outlives the turns.
    void add(Rounds& engine, Work setUp = 0);
    /// Returns when the board is done, or every engine that proves is spent.
    void prove();

private:
    struct Client {
        Rounds* engine;
        std::unique_ptr<Rounds> owned;
        double used = 0; ///< the work that it has had, divided by the shares that it had a claim to
        bool outsider = false;
        bool joined = true;
        bool closing = true; ///< whether its last round made headway on the gap
        Work lastRound = 0;
        Work charged = 0; ///< its work and its bound when it was last charged
        double bound = 0;

        [[nodiscard]] Standing standing() const;
        [[nodiscard]] bool proves() const { return !engine->share({}); }
    };

    [[nodiscard]] Race race() const;
    [[nodiscard]] double shareOf(const Client& client) const;
    /// Who is furthest behind their share.
    Client* nextTurn(const Client* leftOut);
    Client* fitToRunAside(const Client* due);
    void take(Client* client, ThreadPool& pool);
    void settle(Client& client, double share, bool more);
    void callBack();

    Board& board_;
    ThreadPool& pool_;
    const std::size_t memoryLimit_;
    ThreadPool asidePool_;
    ThreadPool restPool_;
    std::list<Client> clients_; // those that are not yet spent
    Client* runsAside_ = nullptr;
    std::optional<Aside> aside_;
};

} // namespace midrib
