#pragma once

#include "document/background_task.hpp"
#include "traits/traits.hpp"

#include <QWidget>

#include <array>

class QBoxLayout;
class QLabel;
class QComboBox;

namespace midrib {

class Document;
class VeinDrafts;
struct Leaf;

/// The way from a photo to the comparison, as numbered steps that show which are done. Its buttons are commands of the
/// Real Leaf menu, under the same names.
class RealLeafPanel : public QWidget {
    Q_OBJECT
public:
    /// `commands` holds the actions, which are found by their names.
    RealLeafPanel(Document& document, VeinDrafts& drafts, const QWidget& commands);

    /// Ticks the last step off, until the real leaf changes.
    void markCompared();
    /// The one in which a scale is to be set.
    [[nodiscard]] std::string unit() const;

private:
    enum StepName { Photo, Scale, Veins, Compare };
    struct Step {
        QLabel* badge = nullptr;
        QLabel* state = nullptr;
    };

    void addStep(StepName step, const QString& title);
    QBoxLayout* addButtons(const QStringList& names);
    QComboBox* makeUnit();
    void addMeasures();
    void addSought(VeinDrafts& drafts);
    void addDetail(VeinDrafts& drafts);
    void showStep(StepName step, bool done, const QString& state);
    void showSteps();
    void measureVeins();

    Document* document_;
    const QWidget* commands_;
    QBoxLayout* column_;
    std::array<Step, 4> steps_;
    QWidget* draftRow_ = nullptr;
    bool compared_ = false;
    QComboBox* unit_ = nullptr;
    std::vector<QLabel*> values_;
    std::vector<Trait> measures_; ///< of the traced veins
    BackgroundTask measuring_;
};

} // namespace midrib
