#pragma once

#include <QWidget>

class QComboBox;
class QFormLayout;
class QMenu;

namespace midrib {

class Document;
class SolveSession;

/// The choices that a researcher of the methods needs, and a botanist does not.
class AdvancedPanel : public QWidget {
    Q_OBJECT
public:
    AdvancedPanel(Document& document, SolveSession& session, QMenu& modelExports);

private:
    void addVariant();
    void addMethod();
    void addThesisRows();
    void addResources();
    void addReport(QMenu& modelExports);

    Document* document_;
    SolveSession* session_;
    QFormLayout* form_;
    QComboBox* method_ = nullptr;
};

} // namespace midrib
