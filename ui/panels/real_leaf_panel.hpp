#pragma once

#include <QWidget>

namespace midrib {

class Document;

/// The underlay's opacity, and the commands of the Real Leaf menu as buttons.
class RealLeafPanel : public QWidget {
    Q_OBJECT
public:
    /// A separator among the commands starts a row.
    RealLeafPanel(Document& document, const QList<QAction*>& commands);
};

} // namespace midrib
