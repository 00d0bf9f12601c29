#include "solving/solve_session.hpp"

#include "document/edits.hpp"
#include "shapes/stalk.hpp"
#include "traits/results.hpp"

#include <mutex>

namespace midrib {
namespace {

/// A solve that took longer is work that the user is asked about before it is lost.
constexpr double secondsWorthSaving = 10;

bool lacksRoot(const Problem& problem) {
    return problem.variant == Variant::Rooted && !problem.root;
}

} // namespace

/// What the solver's threads write and the session reads.
struct SolveSession::Feed {
    std::mutex mutex;
    SolveHistory history;
    bool fresh = false;

    void add(const Progress& progress) {
        const std::scoped_lock lock(mutex);
        history.add(progress);
        fresh = true;
    }
    std::optional<SolveHistory> take() {
        const std::scoped_lock lock(mutex);
        return std::exchange(fresh, false) ? std::optional(history) : std::nullopt;
    }
};

SolveSession::SolveSession(Document& document, Solver solver) : document_(&document), solver_(std::move(solver)) {
    connect(&collector_, &QTimer::timeout, this, &SolveSession::collect);
    connect(&document, &Document::changed, this, [this](LeafChanges changes) {
        if (changesAnswer(changes))
            abandon();
        replayed_.reset();
        announce(true);
    });
    connect(&document, &Document::settled, this, &SolveSession::solveAfterEdit);
    connect(&document, &Document::opened, this, &SolveSession::solveAfterEdit);
    connect(&worker_, &BackgroundTask::failed, this, [this](const QString& message) {
        collect();
        end();
        error_ = message;
        announce(true);
        emit finished();
    });
}

void SolveSession::setSolvesOnEdit(bool on) {
    solvesOnEdit_ = on;
    solveAfterEdit();
}

void SolveSession::solve() {
    const EditableLeaf& leaf = document_->leaf();
    std::vector<Cell> from = leaf.cellsWith(CellMark::Drawn);
    const std::optional<Result>& last = document_->result();
    if (from.empty() && last && last->status == Status::Feasible && options_.method == Method::Auto)
        from = last->vein;

    ensureRoot();
    document_->edit(tr("Replace Drawn Vein"), [](EditableLeaf& edited) { setDrawnVein(edited, std::nullopt); });
    start(std::move(from));
}

void SolveSession::ensureRoot() {
    if (document_->leaf().size() == 0 || !lacksRoot(document_->problem()))
        return;
    document_->edit(tr("Set Root"), [](EditableLeaf& leaf) { leaf.setRoot(lowestCell(leaf.problem())); });
    emit remarked(tr("The lowest cell is now the root. The Root tool moves it."));
}

void SolveSession::adopt(int reach, Result result) {
    document_->edit(tr("Show Compared Vein"), [&](EditableLeaf& leaf) {
        leaf.setReach(reach);
        setDrawnVein(leaf, std::nullopt);
    });
    abandon();
    document_->setResult(std::move(result));
    announce(true);
}

void SolveSession::solveAfterEdit() {
    const EditableLeaf& leaf = document_->leaf();
    // A drawn vein is measured against the solver's, which is found behind it.
    const bool wanted = solvesOnEdit_ || leaf.drawsVein();
    if (wanted && !busy() && !document_->result() && leaf.size() > 0 && !lacksRoot(leaf.problem()))
        start(leaf.cellsWith(CellMark::LastVein));
}

void SolveSession::start(std::vector<Cell> from) {
    abandon();
    document_->setResult(std::nullopt);
    feed_ = std::make_shared<Feed>();
    Options options = options_;
    options.start = std::move(from);
    worker_.run(
        [solver = solver_, problem = document_->problem(), options, feed = feed_](const std::stop_token& stop) {
            return solver(
                problem, options, [&](const Progress& progress) { feed->add(progress); }, stop);
        },
        [this](Result result) { finish(std::move(result)); });
    begin(Activity::Solving);
    announce(true);
}

void SolveSession::begin(Activity activity) {
    activity_ = activity;
    stopping_ = false;
    error_.clear();
    clock_.start();
    // Showing a vein takes time in proportion to the leaf, and must leave most of the time to the user.
    collector_.start(20 + document_->leaf().size() / 400);
}

void SolveSession::end() {
    activity_ = Activity::Idle;
    collector_.stop();
    feed_.reset();
}

void SolveSession::stop() {
    stopping_ = true;
    worker_.requestStop();
    announce(false);
}

void SolveSession::collect() {
    std::optional<SolveHistory> fresh = feed_ ? feed_->take() : std::nullopt;
    if (!fresh)
        return announce(false);
    const bool newVein = history_.moments().empty() || history_.moments().back().vein != fresh->moments().back().vein;
    history_ = std::move(*fresh);
    const SolveHistory::Moment& now = history_.moments().back();
    if (replayed_)
        replayed_ = std::min(*replayed_, history_.moments().size() - 1);
    document_->setResult(Result{.status = statusOf(*now.vein, now.lowerBound),
                                .vein = *now.vein,
                                .lowerBound = now.lowerBound,
                                .method = options_.method,
                                .seconds = now.seconds,
                                .stoppedBy = StopReason::Interrupted});
    if (newVein && clock_.elapsed() > secondsWorthSaving * 1000)
        document_->markModified();
    announce(newVein);
}

void SolveSession::finish(Result result) {
    if (std::optional<SolveHistory> fresh = feed_->take())
        history_ = std::move(*fresh);
    end();
    replayed_.reset();
    const bool hasVein = !result.vein.empty();
    if (hasVein)
        history_.add({result.vein, result.lowerBound, result.seconds});
    const bool worthSaving = result.seconds > secondsWorthSaving || !document_->origin().path.isEmpty();
    document_->setResult(std::move(result));
    if (hasVein && worthSaving && !solvesOnEdit_ && !document_->leaf().drawsVein())
        document_->markModified();
    announce(true);
    emit finished();
}

bool SolveSession::canFindAnother() const {
    const std::optional<Result>& result = document_->result();
    return !busy() && result && !result->vein.empty() && !document_->leaf().drawsVein();
}

void SolveSession::findAnother() {
    if (!canFindAnother())
        return;
    if (known_.empty())
        known_.push_back(document_->result()->vein);
    worker_.run([problem = document_->problem(), known = known_, options = options_](
                    const std::stop_token& stop) { return midrib::findAnother(problem, known, options, stop); },
                [this](Result found) { finishAnother(std::move(found)); });
    begin(Activity::SeekingAnother);
    announce(false);
}

void SolveSession::finishAnother(Result found) {
    end();
    replayed_.reset();
    Result result = *document_->result();
    if (!found.vein.empty()) {
        if (found.vein.size() < result.vein.size())
            known_.clear();
        known_.push_back(found.vein);
        document_->setResult(withVein(std::move(result), std::move(found.vein)));
    } else if (found.status != Status::Infeasible) {
        emit remarked(tr("No other vein of this size was found in time. There may still be one."));
    } else if (known_.size() == 1) {
        emit remarked(tr("There is no other vein of this size: this one is unique."));
    } else {
        emit remarked(tr("There is no other vein of this size: you have seen all %L1.").arg(known_.size()));
    }
    announce(true);
    emit finished();
}

void SolveSession::abandon() {
    worker_.abandon();
    end();
    error_.clear();
    history_ = {};
    replayed_.reset();
    known_.clear();
}

double SolveSession::seconds() const {
    if (activity_ == Activity::Solving)
        return static_cast<double>(clock_.elapsed()) / 1000;
    return document_->result() ? document_->result()->seconds : 0;
}

void SolveSession::replay(std::optional<std::size_t> moment) {
    if (moment && *moment + 1 >= history_.moments().size())
        moment.reset();
    if (std::exchange(replayed_, moment) != moment)
        announce(true);
}

std::vector<Cell> SolveSession::shownVein() const {
    if (replayed_)
        return *history_.moments()[*replayed_].vein;
    if (document_->leaf().drawsVein())
        return document_->leaf().cellsWith(CellMark::Drawn);
    return document_->result() ? document_->result()->vein : std::vector<Cell>();
}

const std::optional<Verdict>& SolveSession::drawnVerdict() const {
    if (!verdict_ && !replayed_ && document_->leaf().drawsVein())
        verdict_ = verify(document_->problem(), shownVein());
    return verdict_;
}

void SolveSession::announce(bool newVein) {
    if (newVein) {
        verdict_.reset();
        emit veinChanged();
    }
    emit statusChanged();
}

} // namespace midrib
