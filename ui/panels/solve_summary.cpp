#include "panels/solve_summary.hpp"

#include "model/hierarchy.hpp"
#include "solving/solve_session.hpp"
#include "traits/results.hpp"

#include "picture/figures/figure.hpp"
#include <QCoreApplication>
#include <QLocale>

namespace midrib {
namespace {

using Tone = SolveSummary::Tone;

class Summariser {
    Q_DECLARE_TR_FUNCTIONS(midrib::SolveSummary)
public:
    Summariser(const Document& document, const SolveSession& session)
        : leaf_(&document.leaf()), result_(document.result() ? &*document.result() : nullptr), session_(&session),
          known_(std::ssize(document.answer().known)) {}

    [[nodiscard]] SolveSummary summary() const {
        if (leaf_->size() == 0)
            return {tr("No cells yet"), tr("Draw a leaf, or start from File > New Leaf.")};
        if (session_->replayed())
            return replay(session_->history().moments()[*session_->replayed()]);
        if (const std::optional<Verdict>& verdict = session_->drawnVerdict())
            return drawn(*verdict);
        if (!session_->error().isEmpty())
            return {tr("Can't solve"), session_->error(), Tone::Fault};
        if (result_ && !result_->vein.empty())
            return solved();
        if (session_->busy())
            return {tr("Looking for a vein…"), time(session_->seconds())};
        if (result_)
            return {result_->status == Status::Infeasible ? tr("There is no vein") : tr("No vein was found"),
                    result_->message.empty() ? ending() : QString::fromStdString(result_->message), Tone::Fault};
        return {cellCount(leaf_->size()), goalOf(leaf_->problem()).fewestCells()
                                              ? tr("Press Solve to find the fewest vein cells that supply them all.")
                                              : tr("Press Solve to find the vein that best meets the goal.")};
    }

    [[nodiscard]] QString caption(const QString& name) const {
        const auto size = std::ssize(session_->shownVein());
        if (size == 0)
            return {};
        const QString question = tr("%1. %2, k = %3").arg(name, goal(), QString::number(leaf_->problem().reach));
        if (leaf_->drawsVein() && !session_->replayed())
            return tr("%1: a drawn vein of %2.").arg(question, cellCount(size));
        const bool proven = !session_->replayed() && result_->status == Status::Optimal;
        return (proven ? tr("%1: %2, proven optimal.") : tr("%1: %2, not proven optimal.")).arg(question, share(size));
    }

private:
    static QString time(double seconds) {
        return seconds < 0.01 ? tr("under 0.01 s") : tr("%L1 s").arg(seconds, 0, 'f', seconds < 1 ? 2 : 1);
    }

    /// Every claim of proof names it.
    [[nodiscard]] QString goal() const { return goalTitle(goalOf(leaf_->problem())); }

    [[nodiscard]] QString needed(int bound) const {
        if (bound == 0)
            return tr("No lower bound is known yet.");
        return tr("“%1” needs at least %L2.").arg(goal()).arg(bound);
    }

    [[nodiscard]] QString share(std::size_t vein) const {
        return (vein == 1 ? tr("%L1 vein cell of %L2") : tr("%L1 vein cells of %L2")).arg(vein).arg(leaf_->size());
    }

    [[nodiscard]] QString ending() const {
        switch (result_->stoppedBy) {
        case StopReason::TimeLimit:
            return tr("The time limit was reached after %1.").arg(time(result_->seconds));
        case StopReason::MemoryLimit:
            return tr("The memory limit was reached after %1.").arg(time(result_->seconds));
        case StopReason::Interrupted:
            return tr("Stopped after %1.").arg(time(result_->seconds));
        case StopReason::TooWide:
            return tr("The leaf is too wide for this method to prove.");
        case StopReason::Finished:
            break;
        }
        return result_->seconds > 0 ? tr("The search ended with no proof.") : tr("Solve looks for a smaller vein.");
    }

    static QString cost(double value) { return QLocale().toString(value, 'f', value < 1e5 ? 1 : 0); }

    [[nodiscard]] QString cheapest() const {
        QString text = tr("Best found, at a cost of %1.").arg(cost(*result_->transportCost));
        if (const int bound = result_->lowerBound; bound > 1) {
            const qint64 extra = std::ssize(result_->vein) - bound;
            text += '\n' + (extra == 0 ? tr("No vein has fewer cells.")
                                       : tr("%1 (%L2 %) over the lower bound.")
                                             .arg(cellCount(extra))
                                             .arg(qRound(100.0 * static_cast<double>(extra) / bound)));
        }
        if (session_->busy())
            return text + '\n' + tr("Searching, %1").arg(time(session_->seconds()));
        return text + '\n' + (result_->stoppedBy == StopReason::Finished ? tr("It has stopped improving.") : ending());
    }

    [[nodiscard]] SolveSummary solved() const {
        const QString headline = share(result_->vein.size());
        if (session_->stopping())
            return {headline, tr("Stopping…")};
        if (session_->activity() == SolveSession::Activity::SeekingAnother)
            return {headline, tr("Looking for another vein that is as good…")};
        if (session_->activity() == SolveSession::Activity::Sampling)
            return {headline, tr("Sampling equally good veins: %L1 so far…").arg(std::max<qint64>(known_, 1))};
        if (result_->transportCost)
            return {headline, cheapest()};
        if (session_->busy())
            return {headline, needed(result_->lowerBound) + '\n' + tr("Searching, %1").arg(time(session_->seconds()))};

        const bool proven = result_->status == Status::Optimal;
        const QString proof = result_->seconds > 0
                                  ? tr("Optimal for “%1”, proven in %2.").arg(goal(), time(result_->seconds))
                                  : tr("Optimal for “%1”.").arg(goal());
        QString detail = proven ? proof : needed(result_->lowerBound) + '\n' + ending();
        if (result_->approximate && !proven)
            detail += ' ' + tr("The result is approximate.");
        if (known_ > 1)
            detail += '\n' + tr("%L1 veins of this size are known.").arg(known_);
        return {headline, detail, proven ? Tone::Proven : Tone::Plain};
    }

    [[nodiscard]] SolveSummary replay(const SolveHistory::Moment& moment) const {
        return {moment.vein->empty() ? tr("No vein yet") : share(moment.vein->size()),
                tr("Replay at %1. Esc ends it.").arg(time(moment.seconds)) + '\n' + needed(moment.lowerBound)};
    }

    [[nodiscard]] SolveSummary drawn(const Verdict& verdict) const {
        const std::vector<Cell> vein = leaf_->cellsWith(CellMark::Drawn);
        const QString headline = tr("Your vein: %1").arg(cellCount(std::ssize(vein)));
        if (!verdict.valid())
            return {headline, faults(verdict) + '\n' + best(), Tone::Fault};
        if (result_ && statusOf(leaf_->problem(), vein, result_->lowerBound) == Status::Optimal)
            return {headline, tr("It supplies every cell, and it is optimal for “%1”.").arg(goal()), Tone::Proven};
        if (const std::optional<double> own = costOf(leaf_->problem(), vein))
            return {headline, tr("It supplies every cell, at a cost of %1.").arg(cost(*own)) + '\n' + best()};
        return {headline, tr("It supplies every cell.") + '\n' + best()};
    }

    [[nodiscard]] QString faults(const Verdict& verdict) const {
        QStringList parts;
        const auto add = [&](const std::vector<Cell>& cells, const QString& fault) {
            if (!cells.empty())
                parts << fault.arg(cells.size());
        };
        add(verdict.unsupplied, tr("%L1 unsupplied"));
        add(verdict.loose, tr("%L1 loose"));
        std::vector<Cell> required = verdict.missing;
        if (const std::optional<Cell> root = rootOf(leaf_->problem()); root && std::erase(required, *root) > 0)
            parts << tr("the root is left out");
        add(required, tr("%L1 “must be vein” left out"));
        add(verdict.indirect, tr("%L1 past the detour"));
        add(verdict.oversized, tr("%L1 in too large a patch"));
        add(verdict.forbidden, tr("%L1 on “never vein”"));
        const QString text = parts.join(tr(", "));
        return text.left(1).toUpper() + text.mid(1) + '.';
    }

    [[nodiscard]] QString best() const {
        if (!result_ || result_->vein.empty())
            return result_ ? QString::fromStdString(result_->message) : session_->error();
        if (result_->transportCost)
            return tr("The best found costs %1.").arg(cost(*result_->transportCost));
        if (result_->status == Status::Optimal)
            return tr("The optimum for “%1” is %L2.").arg(goal()).arg(result_->lowerBound);
        return tr("The best known has %L1.").arg(result_->vein.size()) + ' ' + needed(result_->lowerBound);
    }

    const EditableLeaf* leaf_;
    const Result* result_;
    const SolveSession* session_;
    qint64 known_;
};

} // namespace

SolveSummary summarise(const Document& document, const SolveSession& session) {
    return Summariser(document, session).summary();
}

QString captionOf(const Document& document, const SolveSession& session) {
    return Summariser(document, session).caption(document.origin().name);
}

QString cellCount(qint64 cells) {
    return cells == 1 ? Summariser::tr("1 cell") : Summariser::tr("%L1 cells").arg(cells);
}

} // namespace midrib
