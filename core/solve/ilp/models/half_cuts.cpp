#include "solve/ilp/models/half_cuts.hpp"

#include "solve/ilp/tuning.hpp"
#include "solve/support/lists.hpp"
#include "solve/support/marks.hpp"

#include <algorithm>
#include <cassert>
#include <cmath>
#include <deque>

namespace midrib::ilp {
namespace {

/// The flow cuts that a point only just meets.
struct TightCuts {
    TightCuts(const FlowCuts& flows, const CutRequest& request) {
        Lists arcsOf;
        const auto take = [&](const Cut& cut) {
            const double slack = -cut.violation(request.point);
            if (slack > tuning::mostMemberSlack)
                return;
            for (const Term term : cut.terms)
                if (request.point[term.column] > tuning::leastFlow)
                    arcsOf.push(term.column);
            arcsOf.close();
            cuts.push_back(&cut);
            values.push_back(1 + slack);
        };
        for (int target = 0; target < flows.targetCount(); ++target)
            take(ofTargets.emplace_back(flows.around(target)));
        for (const Cut* cut : request.tight)
            if (cut->members.empty())
                take(*cut);
        through = arcsOf.transposed(static_cast<int>(request.point.size()));
        flows.budget().spend(40 * static_cast<Work>(arcsOf.itemCount()));
    }

    std::deque<Cut> ofTargets;
    std::vector<const Cut*> cuts;
    std::vector<double> values;
    Lists through; ///< for each arc in use, the cuts that have it
};

/// The members of a half cut in the making. An arc that lies in an odd number of the others costs a member nothing. So
/// shifting each member in turn, with these arcs free, lowers the half cut's value.
class Family {
public:
    Family(const FlowCuts& flows, const TightCuts& tight, std::span<const double> point)
        : flows_(flows), tight_(tight), point_(point), shifter_(flows.shifter(point)), shares_(tight.cuts.size()) {}

    void start(std::span<const Cut> members) {
        for (const Cut* member : members_)
            shifter_.toggle(*member);
        members_.clear();
        shiftedMembers_.clear();
        value_ = 0;
        for (const Cut& member : members)
            add(member);
    }

    /// Adds a random cut that shares a part of the free arcs' flow, and the one that then costs least. After a failure
    /// the family must start anew.
    bool grow(Random& random) {
        shareFreeArcs();
        const auto fits = [&](int cut) {
            return shares_[cut].withFamily > tuning::leastSharedFlow && !shares_[cut].repeats();
        };
        fitting_.clear();
        std::ranges::copy_if(touched_, std::back_inserter(fitting_), fits);
        if (fitting_.empty())
            return false;
        const Cut& first = *tight_.cuts[fitting_[random.below(fitting_.size())]];
        for (const Term term : first.terms)
            share(term.column, &Shares::withFirst, shifter_.free(term.column) ? -1 : 1);
        add(first);

        const auto cost = [&](int cut) {
            return shares_[cut].repeats() ? HUGE_VAL : tight_.values[cut] - shares_[cut].free;
        };
        const int second = std::ranges::min(touched_, {}, cost);
        if (shares_[second].repeats())
            return false;
        add(*tight_.cuts[second]);
        return true;
    }

    /// The half cut once its members have been shifted, if the point violates it clearly.
    std::optional<Cut> settled() {
        const auto slack = [&] { return value_ - static_cast<double>(members_.size() + 1) / 2; };
        for (const double mostSlack : tuning::mostHalfSlack) {
            const double before = value_;
            if (slack() < mostSlack)
                std::for_each(members_.rbegin(), members_.rend(), [&](const Cut*& member) { shift(member); });
            if (value_ == before)
                break;
        }
        if (slack() > -tuning::leastHalfViolation)
            return std::nullopt;
        std::vector<Cut> members;
        members.reserve(members_.size());
        for (const Cut* member : members_)
            members.push_back(*member);
        return halfCut(std::move(members));
    }

    [[nodiscard]] Work work() const { return work_ + shifter_.work(); }

private:
    /// The flow that a tight cut has in common with the free arcs before the family grows, with the first new member,
    /// and with the free arcs once that has joined.
    struct Shares {
        float withFamily = 0;
        float withFirst = 0;
        float free = 0;

        [[nodiscard]] bool repeats() const { return std::max(withFamily, withFirst) > tuning::mostSharedFlow; }
    };

    void add(const Cut& cut) {
        members_.push_back(&cut);
        value_ += shifter_.flowThrough(cut.terms);
        shifter_.toggle(cut);
        work_ += 4 * std::ssize(cut.terms);
    }

    void shareFreeArcs() {
        for (const int cut : touched_)
            shares_[cut] = {};
        touched_.clear();
        arcs_.clear();
        for (const Cut* member : members_)
            for (const Term term : member->terms)
                if (point_[term.column] > tuning::leastFlow && shifter_.free(term.column) &&
                    std::ranges::count(arcs_, term.column) == 0)
                    arcs_.push_back(term.column);
        for (const int arc : arcs_)
            share(arc, &Shares::withFamily, 1);
    }

    void share(int arc, float Shares::*with, float freed) {
        const auto flow = static_cast<float>(point_[arc]);
        for (const int cut : tight_.through[arc]) {
            Shares& shares = shares_[cut];
            if (shares.withFamily + shares.withFirst == 0)
                touched_.push_back(cut);
            shares.*with += flow;
            shares.free += freed * flow;
        }
        work_ += 6 * std::ssize(tight_.through[arc]);
    }

    void shift(const Cut*& member) {
        shifter_.toggle(*member);
        const double before = shifter_.flowThrough(member->terms);
        if (auto next = shifter_.shifted(*member, flows_.target(member->target), before - tuning::leastShiftGain)) {
            member = &shiftedMembers_.emplace_back(std::move(*next));
            value_ += shifter_.flowThrough(member->terms) - before;
        }
        shifter_.toggle(*member);
    }

    const FlowCuts& flows_;
    const TightCuts& tight_;
    const std::span<const double> point_;
    CutShifter shifter_; // the arcs that lie in an odd number of members are free
    std::vector<const Cut*> members_;
    std::deque<Cut> shiftedMembers_;
    double value_ = 0; // of the half cut at the point
    std::vector<Shares> shares_;
    std::vector<int> touched_; // the tight cuts that have shares
    std::vector<int> fitting_;
    std::vector<int> arcs_;
    Work work_ = 0;
};

// The tight half cuts are shifted, and grown. New ones grow from single flow cuts.
std::vector<Cut> searchPart(const FlowCuts& flows, const CutRequest& request, const TightCuts& tight, int part,
                            Random random) {
    std::vector<Cut> cuts;
    Family family(flows, tight, request.point);
    const auto tryOut = [&](std::span<const Cut> members, bool grown) {
        flows.budget().poll();
        family.start(members);
        if (std::optional<Cut> cut = !grown || family.grow(random) ? family.settled() : std::nullopt)
            cuts.push_back(std::move(*cut));
    };
    for (std::size_t index = part; index < request.tight.size(); index += request.pool.size())
        if (const std::vector<Cut>& members = request.tight[index]->members; !members.empty()) {
            tryOut(members, false);
            if (members.size() < tuning::mostMembers)
                tryOut(members, true);
        }
    for (std::size_t index = part; index < tight.cuts.size(); index += request.pool.size())
        if (random.fraction() < tuning::startingShare)
            tryOut({tight.cuts[index], 1}, true);
    flows.budget().spend(family.work());
    return cuts;
}

} // namespace

Cut halfCut(std::vector<Cut> members) {
    assert(members.size() % 2 == 1);
    int columns = 0;
    for (const Cut& member : members)
        for (const Term term : member.terms)
            columns = std::max(columns, term.column + 1);
    BorrowedMarks odd(columns);
    Row row{.least = static_cast<int>(members.size() + 1) / 2};
    for (const Cut& member : members)
        for (const Term term : member.terms)
            if ((odd[term.column] ^= 1) != 0)
                row.terms.push_back(term);
    for (const Term term : row.terms)
        odd[term.column] = 0;
    return {std::move(row), {}, 0, std::move(members)};
}

// Once there are half cuts, they have to follow the point as closely as the others.
std::vector<Cut> flowAndHalfCuts(const FlowCuts& flows, const CutRequest& request) {
    std::vector<Cut> cuts = flows(request);
    if (request.brisk && std::ranges::all_of(request.tight, [](const Cut* cut) { return cut->members.empty(); }))
        return cuts;
    const TightCuts tight(flows, request);
    const std::uint64_t seed = request.random.bits();
    const auto search = [&](int part) { return searchPart(flows, request, tight, part, Random(seed + part)); };
    std::ranges::move(thinnedOut(inParts(request, search), request.point), std::back_inserter(cuts));
    return cuts;
}

} // namespace midrib::ilp
