// An engine that runs round after round on threads of its own, while the caller does something else.
#pragma once

#include "solve/ground/ledger.hpp"
#include "solve/ground/rounds.hpp"

#include <future>

namespace midrib {

class Aside {
public:
    /// The arguments must outlive it. Until stop(), the caller may ask the engine only for its work and its standing.
    Aside(Rounds& engine, Ledger& ledger, ThreadPool& pool, std::size_t memoryLimit) : engine_(engine) {
        engine.hurry(false);
        more_ = std::async(std::launch::async, [&engine, &ledger, &pool, memoryLimit] {
            const Ledger::Turn turn(ledger, engine.name(), Ledger::Lane::Aside);
            const Work before = engine.work();
            bool more = true;
            while (more && !engine.hurried())
                more = engine.round(pool, memoryLimit);
            turn.spend(engine.work() - before);
            return more;
        });
    }
    Aside(const Aside&) = delete;
    Aside& operator=(const Aside&) = delete;
    ~Aside() { engine_.hurry(more_.valid()); }

    /// Whether the engine has ended by itself.
    [[nodiscard]] bool ended() const { return more_.wait_for(std::chrono::seconds(0)) == std::future_status::ready; }
    /// Waits for the engine's next pause, and returns whether there is use in another round. Throws what it threw.
    bool stop() {
        engine_.hurry(true);
        return more_.get();
    }

private:
    Rounds& engine_;
    std::future<bool> more_; // waits for the thread when it is destroyed
};

} // namespace midrib
