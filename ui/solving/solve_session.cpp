#include "solving/solve_session.hpp"

#include "document/edits.hpp"
#include "model/hierarchy.hpp"
#include "shapes/stalk.hpp"
#include "study/root.hpp"
#include "traits/results.hpp"

#include "picture/figures/figure.hpp"
#include "picture/text.hpp"
#include <mutex>

namespace midrib {
namespace {

bool lacksRoot(const Problem& problem) {
    return problem.variant == Variant::Rooted && !problem.root;
}

QString whyNoOther(const Goal& goal, const Result& search, std::size_t known) {
    if (search.status != Status::Infeasible)
        return SolveSession::tr("No other vein as good as this was found. There may still be one.");
    return (known == 1
                ? SolveSession::tr("For “%1” there is no other vein of this size: this one is unique.")
                : SolveSession::tr("For “%2” there is no other vein of this size: you have seen all %L1.").arg(known))
        .arg(goalTitle(goal));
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
    connect(&document, &Document::answerReplaced, this, [this] {
        abandon();
        announce(true);
    });
    connect(&document, &Document::changed, this, [this] {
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

void SolveSession::setSamples(bool on) {
    samples_ = on;
    if (!on && activity_ == Activity::Sampling)
        abandon();
    sampleMore();
    announce(true);
}

void SolveSession::solve() {
    const EditableLeaf& leaf = document_->leaf();
    std::vector<Cell> from = leaf.cellsWith(CellMark::Drawn);
    const std::optional<Result>& last = document_->result();
    if (from.empty() && last && last->status == Status::Feasible && options_.method == Method::Auto)
        from = last->vein;

    ensureRoot();
    start(std::move(from), true);
}

void SolveSession::setGoal(const Goal& goal, bool midDrag) {
    document_->edit(
        tr("Set Goal"), [&](EditableLeaf& leaf) { leaf.setGoal(goal); }, midDrag);
    solveUnasked();
}

void SolveSession::ensureRoot() {
    if (document_->leaf().size() == 0 || !lacksRoot(document_->problem()))
        return;
    const std::optional<Cell> entry = rootOfField(document_->problem().leaf);
    document_->edit(tr("Set Root"),
                    [&](EditableLeaf& leaf) { leaf.setRoot(entry ? entry : lowestCell(leaf.problem())); });
    if (entry)
        return emit rootProposed(translated(rootOfFieldNote) + tr(" The Root tool moves it."));
    const Problem& problem = document_->problem();
    emit rootProposed(tr("The leaf had no root, so Midrib took its lowest cell, %1. The Root tool moves it.")
                          .arg(toString(problem.leaf.ids[problem.root.value_or(0)])));
}

void SolveSession::adopt(const ComparedRun& run) {
    const QString name = tr("Show Compared Vein");
    document_->edit(name, [&](EditableLeaf& leaf) {
        leaf.setReach(run.reach);
        leaf.setGoal(run.goal);
        setDrawnVein(leaf, std::nullopt);
    });
    abandon();
    document_->beginAnswer(name, {run.result});
    announce(true);
}

void SolveSession::solveAfterEdit() {
    // A drawn vein is measured against the solver's, which is found behind it.
    if (solvesOnEdit_ || document_->leaf().drawsVein())
        solveUnasked();
    sampleMore();
}

void SolveSession::solveUnasked() {
    const EditableLeaf& leaf = document_->leaf();
    if (!busy() && !document_->result() && leaf.size() > 0 && !lacksRoot(leaf.problem()))
        start(leaf.cellsWith(CellMark::LastVein), false);
}

void SolveSession::start(std::vector<Cell> from, bool askedFor) {
    abandon();
    document_->beginAnswer(tr("Solve"), {.askedFor = askedFor}, [&](EditableLeaf& leaf) {
        if (askedFor)
            setDrawnVein(leaf, std::nullopt);
    });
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
    const SolveHistory::Moment now = fresh->moments().back();
    const bool newVein = history().moments().empty() || history().moments().back().vein != now.vein;
    if (replayed_)
        replayed_ = std::min(*replayed_, fresh->moments().size() - 1);
    document_->reviseAnswer([&](Answer& answer) {
        answer.history = std::move(*fresh);
        answer.result = Result{.status = statusOf(document_->problem(), *now.vein, now.lowerBound),
                               .vein = *now.vein,
                               .lowerBound = now.lowerBound,
                               .method = options_.method,
                               .seconds = now.seconds,
                               .stoppedBy = StopReason::Interrupted,
                               .transportCost = now.transportCost};
    });
    announce(newVein);
}

void SolveSession::finish(Result result) {
    std::optional<SolveHistory> fresh = feed_->take();
    end();
    replayed_.reset();
    document_->reviseAnswer([&](Answer& answer) {
        if (fresh)
            answer.history = std::move(*fresh);
        if (!result.vein.empty())
            answer.history.add({result.vein, result.lowerBound, result.seconds, result.transportCost});
        answer.result = std::move(result);
    });
    if (!stopping_)
        sampleMore();
    announce(true);
    emit finished();
}

bool SolveSession::canFindAnother() const {
    const std::optional<Result>& result = document_->result();
    return !busy() && result && !result->vein.empty() && !document_->leaf().drawsVein();
}

void SolveSession::findAnother() {
    if (canFindAnother())
        seekAnother(Activity::SeekingAnother);
}

void SolveSession::sampleMore() {
    if (samples_ && canFindAnother() && !document_->answer().noneLeft &&
        std::ssize(document_->answer().known) < VeinSample::usualSize)
        seekAnother(Activity::Sampling);
}

void SolveSession::seekAnother(Activity activity) {
    worker_.run(
        [problem = document_->problem(), known = KnownVeins{*document_->result(), document_->answer().known},
         options = options_](const std::stop_token& stop) {
            KnownVeins more = known;
            findOneMore(problem, more, options, stop);
            return more;
        },
        [this](KnownVeins known) { finishAnother(std::move(known)); });
    begin(activity);
    announce(false);
}

void SolveSession::finishAnother(KnownVeins known) {
    const bool sampling = activity_ == Activity::Sampling;
    end();
    replayed_.reset();
    Answer answer = document_->answer();
    Result& found = known.last.value();
    answer.known = std::move(known.veins);
    answer.noneLeft = found.vein.empty() && !stopping_;
    if (!found.vein.empty() && (!sampling || known.gains > 0)) {
        answer.result = withVein(document_->problem(), std::move(*answer.result), std::move(found.vein));
        answer.askedFor = true;
        document_->beginAnswer(tr("Another Solution"), std::move(answer));
    } else {
        document_->setKnownVeins(std::move(answer.known), answer.noneLeft);
        if (!sampling)
            emit remarked(whyNoOther(goalOf(document_->problem()), found, document_->answer().known.size()));
    }
    if (!stopping_)
        sampleMore();
    announce(true);
    emit finished();
}

void SolveSession::abandon() {
    worker_.abandon();
    end();
    error_.clear();
    replayed_.reset();
}

double SolveSession::seconds() const {
    if (activity_ == Activity::Solving)
        return static_cast<double>(clock_.elapsed()) / 1000;
    return document_->result() ? document_->result()->seconds : 0;
}

void SolveSession::replay(std::optional<std::size_t> moment) {
    if (moment && (*moment + 1 >= history().moments().size() || !history().moments()[*moment].vein))
        moment.reset();
    if (std::exchange(replayed_, moment) != moment)
        announce(true);
}

std::vector<Cell> SolveSession::shownVein() const {
    if (replayed_)
        return *history().moments()[*replayed_].vein;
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
