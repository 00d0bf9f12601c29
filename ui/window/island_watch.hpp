#pragma once

#include "document/background_task.hpp"

#include <QTimer>

namespace midrib {

class Canvas;
class NoticeBar;

/// When the user pauses, shows the cells that are cut off from the root, and offers to remove them.
class IslandWatch : public QObject {
    Q_OBJECT
public:
    IslandWatch(Canvas& canvas, NoticeBar& bar);

private:
    void look();

    Canvas* canvas_;
    NoticeBar* bar_;
    QTimer pause_;
    BackgroundTask search_;
};

} // namespace midrib
