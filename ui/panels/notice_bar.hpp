#pragma once

#include "document/notice.hpp"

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

    /// Replaces all that the bar says.
    void tell(const QString& text);
    void add(const std::vector<Notice>& notices);
    /// Shows the notices that hold now, and no others.
    void review();
    /// Goes away by itself, after the time it takes to read.
    void mention(const QString& text);
    /// Empty while the bar is hidden.
    [[nodiscard]] QString text() const;

signals:
    void accepted();

private:
    QLabel* label_;
    QPushButton* take_;
    std::function<void()> offered_;
    QTimer expiry_;
    std::vector<Notice> notices_;
};

} // namespace midrib
