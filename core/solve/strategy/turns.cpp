#include "solve/strategy/turns.hpp"

#include "solve/strategy/tuning.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

namespace midrib {

using namespace sharing;

bool takeRound(Rounds& engine, Board& board, ThreadPool& pool, std::size_t memoryLimit) {
    if (engine.name().empty())
        return engine.round(pool, memoryLimit);
    const Ledger::Turn turn(board.ledger(), engine.name());
    const Work before = engine.work();
    const bool more = engine.round(pool, memoryLimit);
    turn.spend(engine.work() - before);
    return more;
}

namespace {

double shareByStanding(const Standing& standing, double lead) {
    return standing.rising ? 1 : std::max(leastShare, std::pow(shareLostPerCell, standing.bound - lead));
}

} // namespace

Standing Turns::Client::standing() const {
    return outsider ? Standing{engine->standing().bound - outsiderHandicap} : engine->standing();
}

void Turns::add(std::unique_ptr<Rounds> engine, Work setUp, bool outsider) {
    Rounds* const own = engine.get();
    clients_.push_back({own, std::move(engine), static_cast<double>(setUp + (outsider ? outsiderDelay : 0)), outsider});
}

void Turns::add(Rounds& engine, Work setUp) {
    clients_.push_back(
        {.engine = &engine, .used = static_cast<double>(setUp), .joined = engine.ready(), .charged = engine.work()});
}

Race Turns::race() const {
    Race race{board_.cutoff(), board_.bound()};
    for (const Client& client : clients_)
        race.lead = std::max(race.lead, client.standing().bound);
    for (const Client& client : clients_)
        if (client.proves())
            race.closing = race.closing || (client.closing && shareByStanding(client.standing(), race.lead) >= 1);
        else
            race.searches += client.joined ? 1 : 0;
    return race;
}

double Turns::shareOf(const Client& client) const {
    const Race now = race();
    return client.engine->share(now).value_or(shareByStanding(client.standing(), now.lead));
}

Turns::Client* Turns::nextTurn(const Client* leftOut) {
    double leastUsed = HUGE_VAL;
    for (const Client& client : clients_)
        leastUsed = client.proves() ? std::min(leastUsed, client.used) : leastUsed;
    Client* next = nullptr;
    double earliest = HUGE_VAL;
    for (Client& client : clients_) {
        if (!client.joined && (client.joined = client.engine->ready())) // it has no claim to the time before
            client.used = std::max(client.used, leastUsed);
        const double end =
            client.used + client.engine->growth() * static_cast<double>(client.lastRound) / shareOf(client);
        if (client.joined && &client != leftOut && end < earliest) {
            next = &client;
            earliest = end;
        }
    }
    return next;
}

// A rising LP stays aside even in its own turn, as it has no use for more threads.
Turns::Client* Turns::fitToRunAside(const Client* due) {
    const auto fits = [&](const Client& client) {
        return client.engine->runsAside() && shareOf(client) >= 1 && nextTurn(&client) != nullptr &&
               (due == &client ? client.standing().rising : &client == runsAside_ || client.engine->work() > 0);
    };
    const auto found = std::ranges::find_if(clients_, fits);
    return pool_.size() > 1 && found != clients_.end() ? &*found : nullptr;
}

void Turns::take(Client* client, ThreadPool& pool) {
    const double share = shareOf(*client);
    settle(*client, share, takeRound(*client->engine, board_, pool, memoryLimit_));
}

// Charges the work that the client has done since the last time, or drops the client if it is spent.
void Turns::settle(Client& client, double share, bool more) {
    if (!more) {
        clients_.remove_if([&](const Client& each) { return &each == &client; });
        return;
    }
    const double from = std::exchange(client.bound, client.engine->standing().bound);
    client.closing = client.bound - from > closingPart * (board_.cutoff() - from);
    const Work before = std::exchange(client.charged, client.engine->work());
    client.lastRound = std::max<Work>(client.charged - before, 1);
    client.used += static_cast<double>(client.lastRound) / std::max(share, shareOf(client));
}

void Turns::callBack() {
    if (!aside_)
        return;
    const bool more = aside_->stop();
    aside_.reset();
    settle(*std::exchange(runsAside_, nullptr), 1, more);
}

void Turns::prove() {
    while (!board_.done() && std::ranges::any_of(clients_, &Client::proves)) {
        Client* const turn = nextTurn(nullptr);
        Client* const beside = fitToRunAside(turn);
        if (aside_ && (beside != runsAside_ || aside_->ended())) {
            callBack();
        } else if (beside == nullptr) {
            take(turn, pool_);
        } else {
            if (!aside_)
                aside_.emplace(*(runsAside_ = beside)->engine, board_.ledger(), asidePool_, memoryLimit_);
            take(nextTurn(beside), restPool_);
            settle(*beside, 1, true);
        }
    }
    callBack();
}

} // namespace midrib
