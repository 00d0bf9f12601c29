#include "panels/solve_panel.hpp"

#include "document/edits.hpp"
#include "panels/form_row.hpp"
#include "panels/goal_fields.hpp"
#include "panels/parts/fields.hpp"
#include "panels/solve_summary.hpp"
#include "picture/text.hpp"
#include "solving/solve_session.hpp"

#include <QAction>
#include <QCheckBox>
#include <QLabel>
#include <QLineEdit>
#include <QPushButton>
#include <QSettings>
#include <QSpinBox>

namespace midrib {
namespace {

QLabel* plainLabel(const QString& name) {
    auto* label = new QLabel;
    label->setObjectName(name);
    label->setTextFormat(Qt::PlainText);
    label->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Preferred);
    return label;
}

} // namespace

SolvePanel::SolvePanel(Document& document, SolveSession& session, QAction& solvesOnEdit)
    : document_(&document), session_(&session) {
    auto* column = new QVBoxLayout(this);
    column->setContentsMargins(14, 6, 14, 2);
    column->setSpacing(6);
    addQuestion(solvesOnEdit);
    addAnswer();
    connect(&document, &Document::changed, this, &SolvePanel::showQuestion);
    connect(&session, &SolveSession::statusChanged, this, &SolvePanel::showAnswer);
    showQuestion();
    showAnswer();
}

void SolvePanel::addQuestion(QAction& solvesOnEdit) {
    auto* form = new QFormLayout;
    form->setHorizontalSpacing(14);
    form->setVerticalSpacing(3);
    static_cast<QVBoxLayout*>(layout())->addLayout(form);

    root_ =
        addFormRow(*form, "rootCell", tr("Root cell"),
                   tr("The cell where the vein starts. Type its name, or move it with the Root tool."), new QLineEdit);
    connect(root_, &QLineEdit::editingFinished, this, &SolvePanel::takeTypedRoot);
    reach_ = addFormRow(*form, "reach", tr("Reach k"),
                        tr("The most links that may lie between any cell and the nearest vein cell."), new QSpinBox);
    reach_->setRange(1, 1'000'000);
    reach_->setKeyboardTracking(false);
    connect(reach_, qOverload<int>(&QSpinBox::valueChanged), this, [this](int reach) {
        document_->edit(
            tr("Set Reach"), [&](EditableLeaf& leaf) { leaf.setReach(reach); }, !document_->result());
    });

    goal_ = new GoalFields(*form);
    connect(goal_, &GoalFields::chosen, session_, &SolveSession::setGoal);

    auto* limit = addFormRow(*form, "timeLimit", tr("Time limit"),
                             tr("When it runs out, you get the best vein so far. 0 means no limit."), new QSpinBox);
    limit->setRange(0, 1'000'000);
    limit->setSingleStep(10);
    limit->setSuffix(tr(" s"));
    limit->setSpecialValueText(tr("None"));
    connect(limit, qOverload<int>(&QSpinBox::valueChanged), this, [this](int seconds) {
        session_->options().timeLimit = seconds > 0 ? std::optional<double>(seconds) : std::nullopt;
    });
    static constexpr const char* limitKey = "solve/timeLimit";
    limit->setValue(QSettings().value(limitKey, 60).toInt());
    connect(limit, qOverload<int>(&QSpinBox::valueChanged), this,
            [](int seconds) { QSettings().setValue(limitKey, seconds); });

    auto* onEdit = new QCheckBox(tr("Solve as I edit"));
    onEdit->setObjectName("solvesOnEditBox");
    onEdit->setToolTip(solvesOnEdit.statusTip());
    auto* beside = new QHBoxLayout; // so that a low screen has room for the tabs
    form->removeWidget(limit);
    beside->setSpacing(10);
    beside->addWidget(limit, 1);
    beside->addWidget(onEdit);
    form->setLayout(form->rowCount() - 1, QFormLayout::FieldRole, beside);
    connect(onEdit, &QCheckBox::toggled, &solvesOnEdit, &QAction::setChecked);
    connect(&solvesOnEdit, &QAction::toggled, onEdit, &QCheckBox::setChecked);
}

void SolvePanel::addAnswer() {
    solve_ = new QPushButton;
    solve_->setObjectName("solveButton");
    connect(solve_, &QPushButton::clicked, this, [this] { session_->busy() ? session_->stop() : session_->solve(); });
    another_ = new QPushButton(tr("Another solution"));
    another_->setObjectName("anotherButton");
    another_->setToolTip(tr("Find the equally good vein that differs most from those shown"));
    another_->setFocusPolicy(Qt::TabFocus);
    connect(another_, &QPushButton::clicked, session_, &SolveSession::findAnother);
    auto* buttons = new QHBoxLayout;
    buttons->setSpacing(6);
    buttons->addWidget(solve_, 1);
    buttons->addWidget(another_);

    headline_ = plainLabel("headline");
    QFont large = headline_->font();
    large.setPointSizeF(large.pointSizeF() * 1.3);
    large.setBold(true);
    headline_->setFont(large);
    detail_ = plainLabel("detail");
    detail_->setAlignment(Qt::AlignTop);
    detail_->setMinimumHeight(3 * fontMetrics().lineSpacing()); // so that the tabs below keep still
    auto* card = new QFrame;
    card->setObjectName("answer");
    auto* lines = new QVBoxLayout(card);
    lines->setContentsMargins(12, 9, 12, 6);
    lines->setSpacing(3);
    for (QLabel* label : {headline_, detail_}) {
        label->setWordWrap(true);
        label->setTextInteractionFlags(Qt::TextSelectableByMouse);
        lines->addWidget(label);
    }

    auto* column = static_cast<QVBoxLayout*>(layout());
    column->addLayout(buttons);
    column->addWidget(card);
}

void SolvePanel::showQuestion() {
    const Problem& problem = document_->problem();
    const QSignalBlocker quiet(reach_);
    reach_->setValue(problem.reach);
    const Leaf& leaf = problem.leaf;
    reach_->setSuffix(leaf.unit.empty() ? QString()
                                        : tr("  (%1 %2)")
                                              .arg(shortNumber(problem.reach * cellWidth(leaf) * leaf.scale),
                                                   QString::fromStdString(leaf.unit)));
    goal_->show(goalOf(problem));
    const bool rooted = problem.variant == Variant::Rooted;
    root_->setEnabled(rooted);
    root_->setPlaceholderText(rooted ? tr("none yet") : tr("not used"));
    root_->setText(rooted && problem.root ? toString(leaf.ids[*problem.root]) : QString());
}

void SolvePanel::takeTypedRoot() {
    if (!root_->isModified())
        return;
    root_->setModified(false);
    const QString name = root_->text().trimmed();
    const std::vector<std::string>& ids = document_->leaf().leaf().ids;
    if (const auto found = std::ranges::find(ids, name.toStdString()); found != ids.end())
        document_->edit(tr("Set Root"),
                        [cell = static_cast<Cell>(found - ids.begin())](EditableLeaf& leaf) { moveRoot(leaf, cell); });
    else if (!name.isEmpty())
        emit session_->remarked(tr("There is no cell “%1”, so the root stays where it is.").arg(name));
    showQuestion();
}

void SolvePanel::showAnswer() {
    const SolveSummary summary = summarise(*document_, *session_);
    headline_->setText(summary.headline);
    detail_->setText(summary.detail);
    setTone(*detail_, std::array{"plain", "proven", "fault"}.at(static_cast<std::size_t>(summary.tone)));
    solve_->setText(session_->busy() ? tr("Stop") : tr("Solve"));
    solve_->setEnabled(document_->leaf().size() > 0);
    setTone(*solve_, session_->busy() ? "stop" : "plain");
    another_->setEnabled(session_->canFindAnother());
}

} // namespace midrib
