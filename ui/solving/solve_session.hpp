#pragma once

#include "document/background_task.hpp"
#include "document/document.hpp"
#include "io/reports/run_table.hpp"
#include "study/more_veins.hpp"

#include <QElapsedTimer>
#include <QTimer>

namespace midrib {

/// Solves the document's problem on a worker thread, and says which vein is on show. Progress is collected as it
/// comes and passed on to the document at a steady rate. When the document turns to another answer, the solve ends.
class SolveSession : public QObject {
    Q_OBJECT
public:
    using Solver = std::function<Result(const Problem&, const Options&, const ProgressCallback&, std::stop_token)>;
    enum class Activity { Idle, Solving, SeekingAnother, Sampling };

    explicit SolveSession(Document& document, Solver solver = midrib::solve);

    /// For the next solve.
    [[nodiscard]] Options& options() { return options_; }
    void setSolvesOnEdit(bool on);
    /// While it is on, each result is followed by a varied sample of equally good veins.
    void setSamples(bool on);

    /// Proposes a root if one is needed, as an edit that can be undone.
    void ensureRoot();
    /// Calls ensureRoot(), and replaces a drawn vein, which can be undone too.
    void solve();
    /// Edits the goal, and solves for it at once if the leaf has a root. With `midDrag`, the goal before it was only on
    /// a slider's way, and gets no undo step of its own.
    void setGoal(const Goal& goal, bool midDrag = false);
    /// Shows a run that was solved elsewhere for the document's leaf.
    void adopt(const ComparedRun& run);
    void findAnother();
    /// Ends the search with the best vein so far.
    void stop();
    /// Ends the search, and hears no more of it.
    void abandon();

    [[nodiscard]] Activity activity() const { return activity_; }
    [[nodiscard]] bool busy() const { return activity_ != Activity::Idle; }
    [[nodiscard]] bool stopping() const { return busy() && stopping_; }
    /// The time that the running search has taken, or else that the result took.
    [[nodiscard]] double seconds() const;
    [[nodiscard]] bool canFindAnother() const;
    /// Why the last solve could not start or end, or empty.
    [[nodiscard]] const QString& error() const { return error_; }

    [[nodiscard]] const SolveHistory& history() const { return document_->answer().history; }
    [[nodiscard]] std::optional<std::size_t> replayed() const { return replayed_; }
    /// Shows a moment of the history or, with none or one whose vein was not kept, the present again.
    void replay(std::optional<std::size_t> moment);

    /// The replayed vein, or else the drawn one, or else the solver's.
    [[nodiscard]] std::vector<Cell> shownVein() const;
    /// What is wrong with the drawn vein, while that is on show.
    [[nodiscard]] const std::optional<Verdict>& drawnVerdict() const;

signals:
    void veinChanged();
    /// Anything that is said about the solve may have changed, if only the time.
    void statusChanged();
    void finished();
    void remarked(const QString& sentence);
    void rootProposed(const QString& sentence);

private:
    struct Feed;
    void start(std::vector<Cell> from, bool askedFor);
    void begin(Activity activity);
    void end();
    void collect();
    void finish(Result result);
    void seekAnother(Activity activity);
    void finishAnother(KnownVeins known);
    void sampleMore();

    void solveAfterEdit();
    void solveUnasked();
    void announce(bool newVein);

    Document* document_;
    Solver solver_;
    Options options_;
    bool solvesOnEdit_ = false;
    bool samples_ = false;
    Activity activity_ = Activity::Idle;
    bool stopping_ = false;
    QString error_;
    std::optional<std::size_t> replayed_;
    mutable std::optional<Verdict> verdict_;
    std::shared_ptr<Feed> feed_;
    QElapsedTimer clock_;
    QTimer collector_;
    BackgroundTask worker_;
};

} // namespace midrib
