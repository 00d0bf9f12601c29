#pragma once

#include "document/background_task.hpp"
#include "picture/export.hpp"

#include <QDialog>
#include <QTimer>

class QGridLayout;
class QLabel;
class QScrollArea;

namespace midrib {

class DrawingView;

/// A form beside a live preview. The preview and the final work both run off the GUI thread.
class PreviewDialog : public QDialog {
    Q_OBJECT
public:
    /// Whether the preview is behind the form, or the final work is running.
    [[nodiscard]] bool busy() const;
    /// The line below the form: what the preview shows, or what went wrong.
    [[nodiscard]] QString status() const;
    void reject() override;

protected:
    struct Preview {
        Drawing drawing;
        QString status;
        bool acceptable = true; ///< or else the status tells of an error
    };
    using PreviewJob = std::function<Preview(const std::stop_token&)>;

    PreviewDialog(const QString& title, const QString& acceptText, QWidget* parent);

    void showEvent(QShowEvent* event) override;

    /// Work for another thread, which holds a copy of all that it needs. What it throws is shown as the status.
    [[nodiscard]] virtual PreviewJob previewJob() const = 0;
    /// Called when a new preview is on show.
    virtual void previewShown(const Drawing& /*drawing*/) {}

    /// Adds a row, and names the field for screen readers after its label and for tests by `name`.
    template <typename Field>
    Field* addField(const char* name, const QString& label, Field* field) {
        addRow(name, label, field);
        return field;
    }
    void showField(QWidget* field, bool shown);
    /// Refreshes the preview whenever the field changes.
    void watch(QWidget* field);
    /// Gives the watched fields, in their order, the values that were last accepted under this name.
    void rememberFields(const QString& group);
    [[nodiscard]] DrawingView& view() const { return *view_; }
    void refresh();
    void setStatus(const QString& text);

    /// Locks the form, runs the work, and accepts the dialog after `done`. A failure unlocks it again.
    template <typename Work, typename Done>
    void finish(Work work, Done done) {
        setWorking(true);
        final_.run(std::move(work), [this, done](auto outcome) {
            done(std::move(outcome));
            setWorking(false);
            QDialog::accept();
        });
    }

private:
    void addRow(const char* name, const QString& label, QWidget* field);
    void startPreview();
    void setWorking(bool working);

    QWidget* fields_;
    QGridLayout* form_;
    DrawingView* view_;
    QScrollArea* scroll_ = nullptr;
    std::vector<QWidget*> watched_;
    QLabel* status_;
    QWidget* progress_;
    QPushButton* acceptButton_ = nullptr;
    QTimer delay_;
    BackgroundTask preview_;
    BackgroundTask final_;
};

} // namespace midrib
