#pragma once

#include <QFrame>
#include <QTimer>

class QLabel;
class QPushButton;

namespace midrib {

/// A few sentences that float over the canvas, and don't stand in the way of work as a dialog would.
class NoticeBar : public QFrame {
    Q_OBJECT
public:
    /// With `offer`, the bar has a button of that name.
    explicit NoticeBar(const QString& name, const QString& offer = {});

    void tell(const QString& text);
    /// Goes away by itself, after the time it takes to read.
    void mention(const QString& text);
    /// Empty while the bar is hidden.
    [[nodiscard]] QString text() const;

signals:
    void accepted();

private:
    QLabel* label_;
    QTimer expiry_;
};

} // namespace midrib
