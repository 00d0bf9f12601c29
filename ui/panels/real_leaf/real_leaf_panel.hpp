#pragma once

#include "document/background_task.hpp"

#include <QWidget>

#include <array>

class QBoxLayout;
class QLabel;
class QPushButton;
class QSlider;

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

private:
    enum StepName { Photo, Scale, Veins, Compare };
    struct Step {
        QLabel* badge = nullptr;
        QLabel* state = nullptr;
    };

    void addStep(StepName step, const QString& title);
    void addButtons(const QStringList& names);
    void addSought(VeinDrafts& drafts);
    void addDetail(VeinDrafts& drafts);
    [[nodiscard]] QPushButton* buttonFor(const QString& name) const;
    void showStep(StepName step, bool done, const QString& state);
    void showSteps();
    void measureVeins();

    Document* document_;
    const QWidget* commands_;
    QBoxLayout* column_;
    std::array<Step, 4> steps_;
    QWidget* draftRow_ = nullptr;
    bool compared_ = false;
    QString measures_; ///< of the traced veins, in a few words
    BackgroundTask measuring_;
};

} // namespace midrib
