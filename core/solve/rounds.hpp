#pragma once

#include "solve/support/thread_pool.hpp"
#include "solve/support/work.hpp"

namespace midrib {

/// An engine that works in ever longer rounds, so that others can take turns with it.
class Rounds {
public:
    virtual ~Rounds() = default;

    /// Returns false when there is no use in another round.
    virtual bool round(ThreadPool& pool, std::size_t memoryLimit) = 0;
    [[nodiscard]] virtual Work work() const = 0;
    /// Whether its rounds may well end in a proof, and so deserve most of the time.
    [[nodiscard]] virtual bool mayProve() const = 0;
};

} // namespace midrib
