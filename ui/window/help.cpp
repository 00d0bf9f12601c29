#include "window/help.hpp"

#include "panels/parts/prompts.hpp"
#include "window/actions.hpp"

#include <QApplication>
#include <QDesktopServices>
#include <QDialogButtonBox>
#include <QDir>
#include <QMainWindow>
#include <QMenuBar>
#include <QMessageBox>
#include <QTextBrowser>
#include <QVBoxLayout>

namespace midrib {
namespace {

struct Help {
    Q_DECLARE_TR_FUNCTIONS(midrib::Help)
};

QString heading(const QString& title) {
    return "<tr><td colspan=3><h3><br>" + title.toHtmlEscaped() + "</h3></td></tr>";
}

QString row(const QString& keys, const QString& name, const QString& hint = {}) {
    return QString("<tr><td width=130><b>%1</b></td><td width=190>%2</td><td>%3</td></tr>")
        .arg(keys.toHtmlEscaped(), name.toHtmlEscaped(), hint.toHtmlEscaped());
}

QString rowsOf(const QMenu& menu) {
    QString rows;
    for (const QAction* action : menu.actions())
        if (action->menu())
            rows += rowsOf(*action->menu());
        else if (!action->shortcut().isEmpty())
            rows += row(action->shortcut().toString(QKeySequence::NativeText), plainText(*action), action->statusTip());
    return rows;
}

QString shortcutsPage(const QMainWindow& window) {
    QString page = "<p>" +
                   Help::tr("Draw or open a leaf, click its root, choose the reach k and press Solve. Midrib finds the "
                            "fewest connected vein cells that leave no cell more than k links from a vein.") +
                   "</p><table cellspacing=0 cellpadding=3>" + heading(Help::tr("On the leaf")) +
                   row(Help::tr("Wheel"), Help::tr("Zoom at the pointer")) +
                   row(Help::tr("Space+drag"), Help::tr("Pan"), Help::tr("The middle button pans too.")) +
                   row(Help::tr("Right button"), Help::tr("Reverse the tool")) +
                   row(Help::tr("Arrow keys"), Help::tr("Move the selection"), Help::tr("With none, they pan.")) +
                   row(Help::tr("Esc"), Help::tr("Cancel"), Help::tr("Takes back the stroke, or stops the solve."));
    for (const QAction* menu : window.menuBar()->actions())
        page += heading(plainText(*menu)) + rowsOf(*menu->menu());
    return page + "</table>";
}

void showShortcuts(QMainWindow& window) {
    auto* dialog = new QDialog(&window);
    dialog->setAttribute(Qt::WA_DeleteOnClose);
    dialog->setWindowTitle(Help::tr("Tools and Shortcuts"));
    auto* page = new QTextBrowser;
    page->setAccessibleName(dialog->windowTitle());
    page->document()->setDocumentMargin(14);
    page->setHtml(shortcutsPage(window));
    auto* buttons = new QDialogButtonBox(QDialogButtonBox::Close);
    QObject::connect(buttons, &QDialogButtonBox::rejected, dialog, &QDialog::reject);
    auto* column = new QVBoxLayout(dialog);
    column->addWidget(page);
    column->addWidget(buttons);
    dialog->resize(860, 600);
    dialog->show();
}

} // namespace

void addHelpCommands(QMenu& menu, QMainWindow& window) {
    addCommand(menu, {"shortcuts", Help::tr("&Tools and Shortcuts"), "F1"}, [&] { showShortcuts(window); });
    addCommand(menu, {"manual", Help::tr("&Manual"), "Shift+F1"}, [&] {
        const QString page = QDir::cleanPath(QApplication::applicationDirPath() + "/" MIDRIB_MANUAL);
        if (!QFile::exists(page) || !QDesktopServices::openUrl(QUrl::fromLocalFile(page)))
            showError(window, Help::tr("The manual could not be opened."), QDir::toNativeSeparators(page));
    });
    addCommand(menu, {"about", Help::tr("&About Midrib")}, [&] {
        QMessageBox::about(&window, Help::tr("About Midrib"),
                           Help::tr("<h3>Midrib %1</h3><p>Finds the smallest vein that supplies a leaf: a minimum "
                                    "rooted connected k-hop dominating set.</p><p>The model is from M. Surlemont's "
                                    "thesis <i>Solving Connected Dominating Set Variants Using Integer Linear "
                                    "Programming</i>, HHU Düsseldorf, 2020.</p>")
                               .arg(QApplication::applicationVersion()));
    });
    addCommand(menu, {"aboutQt", Help::tr("About &Qt")}, QApplication::aboutQt);
}

} // namespace midrib
