#include "panels/parts/prompts.hpp"

#include "document/background_task.hpp"
#include "document/document.hpp"
#include "io/atomic_file.hpp"
#include "panels/icons.hpp"

#include <QApplication>
#include <QEventLoop>
#include <QFileDialog>
#include <QLabel>
#include <QMessageBox>
#include <QProgressDialog>
#include <QPushButton>
#include <QScopedValueRollback>
#include <QSettings>
#include <QTimer>

#include <atomic>
#include <optional>

namespace midrib {
namespace {

int waits = 0; // calls of runWithProgress() that are under way

void fill(QMessageBox& box, const QString& icon, const QString& headline, const QString& detail) {
    box.setIconPixmap(themedIcon(icon).pixmap(48));
    box.setTextFormat(Qt::PlainText);
    box.setText(detail.isEmpty() ? headline : headline + "\n\n" + detail);
}

// Some desktops' dialogs heed the case of letters, so "*.jpg" becomes "*.[jJ][pP][gG]".
QString inAnyCase(const QString& pattern) {
    QString spelled;
    for (const QChar letter : pattern)
        spelled += letter.isLetter() ? QStringLiteral("[%1%2]").arg(letter.toLower()).arg(letter.toUpper()) : letter;
    return spelled;
}

// Every path that Midrib asks for comes from here. Returns it with the index of the chosen type.
std::pair<QString, int> askPath(QWidget& parent, const QString& title, QFileDialog::AcceptMode mode,
                                const QString& start, const QList<FileType>& types) {
    QStringList filters;
    for (const FileType& type : types) {
        QStringList patterns;
        std::ranges::transform(
            type.patterns, std::back_inserter(patterns),
            mode == QFileDialog::AcceptOpen ? inAnyCase : [](const QString& pattern) { return pattern; });
        filters << type.name + " (" + patterns.join(' ') + ')';
    }
    QFileDialog dialog(&parent, title, start, filters.join(";;"));
    dialog.setAcceptMode(mode);
    if (mode == QFileDialog::AcceptOpen) {
        dialog.setFileMode(QFileDialog::ExistingFile);
        dialog.setOption(QFileDialog::HideNameFilterDetails);
    }
    if (dialog.exec() != QDialog::Accepted)
        return {};
    return {dialog.selectedFiles().value(0), std::max<qsizetype>(0, filters.indexOf(dialog.selectedNameFilter()))};
}

QString lastFolder() {
    return QSettings().value("files/folder", QDir::currentPath()).toString();
}

} // namespace

void showError(QWidget& parent, const QString& headline, const QString& cause) {
    QMessageBox box(&parent);
    fill(box, "warning", headline, cause);
    box.exec();
}

int askUser(QWidget& parent, const QString& question, const QString& detail, const QStringList& answers) {
    QMessageBox box(&parent);
    fill(box, "midrib", question, detail);
    QList<QPushButton*> buttons;
    for (const QString& answer : answers)
        buttons << box.addButton(answer, buttons.isEmpty()               ? QMessageBox::AcceptRole
                                         : answer == answers.constLast() ? QMessageBox::RejectRole
                                                                         : QMessageBox::DestructiveRole);
    box.setDefaultButton(buttons.first());
    box.setEscapeButton(buttons.last());
    box.exec();
    const int chosen = buttons.indexOf(qobject_cast<QPushButton*>(box.clickedButton()));
    return chosen < 0 ? answers.size() - 1 : chosen;
}

QString proposedPath(const QString& fileName) {
    return QDir(lastFolder()).filePath(fileName);
}

void rememberFolderOf(const QString& path) {
    if (!path.isEmpty())
        QSettings().setValue("files/folder", QFileInfo(path).absolutePath());
}

QString askOpenPath(QWidget& parent, const QString& title, const QList<FileType>& types) {
    return askPath(parent, title, QFileDialog::AcceptOpen, lastFolder(), types).first;
}

QString askSavePath(QWidget& parent, const QString& title, const QString& name, const QList<FileType>& types) {
    const auto extensionOf = [&](int type) { return types.at(type).patterns.first().mid(1); };
    auto [path, chosen] = askPath(parent, title, QFileDialog::AcceptSave, proposedPath(name + extensionOf(0)), types);
    rememberFolderOf(path);
    const auto fits = [name = QFileInfo(path).fileName()](const FileType& type) {
        return QDir::match(type.patterns, name);
    };
    if (path.isEmpty() || std::any_of(types.begin(), types.end(), fits))
        return path;

    // The file dialog has asked about the name without its extension only.
    path += extensionOf(chosen);
    return !QFileInfo::exists(path) || mayOverwrite(parent, path) ? path : QString();
}

bool mayOverwrite(QWidget& parent, const QString& path) {
    return askUser(parent, QObject::tr("%1 exists already.").arg(QFileInfo(path).fileName()), {},
                   {QObject::tr("Replace"), QObject::tr("Cancel")}) == 0;
}

bool saveTable(QWidget& parent, const QString& title, const QString& name, const std::string& table) {
    const QString path = askSavePath(parent, title, name, {{QObject::tr("Tables"), {"*.csv"}}});
    return !path.isEmpty() &&
           runWithProgress(parent, {QObject::tr("Writing the table…"), QObject::tr("The export failed.")},
                           [&](const WorkContext&) { writeFileAtomically(toPath(path), table); });
}

bool isAsking() {
    return QApplication::activeModalWidget() != nullptr || QApplication::activePopupWidget() != nullptr || waits > 0;
}

bool runWithProgress(QWidget& parent, const WorkLabels& labels, const std::function<void(const WorkContext&)>& work) {
    const QScopedValueRollback waiting(waits, waits + 1);
    std::atomic<int> percent = 0;
    std::optional<QString> failure;
    bool done = false;
    QEventLoop loop;
    BackgroundTask task;
    QObject::connect(&task, &BackgroundTask::failed, &loop, [&](const QString& cause) {
        failure = cause;
        loop.quit();
    });
    task.run(
        [&](const std::stop_token& stop) {
            work({stop, [&](double share) { percent = static_cast<int>(share * 100); }});
            return true;
        },
        [&](bool) {
            done = true;
            loop.quit();
        });

    QTimer tick;
    QObject::connect(&tick, &QTimer::timeout, &loop, &QEventLoop::quit);
    tick.start(300);
    loop.exec(QEventLoop::ExcludeUserInputEvents); // most work is done before a dialog would be read

    bool cancelled = false;
    if (task.running()) {
        QProgressDialog dialog(&parent);
        dialog.findChild<QLabel*>()->setTextFormat(Qt::PlainText);
        dialog.setLabelText(labels.doing);
        dialog.setMinimumWidth(360);
        dialog.setWindowModality(Qt::ApplicationModal);
        if (!labels.cancellable)
            dialog.setCancelButton(nullptr);
        dialog.show();
        tick.start(50);
        while (task.running()) {
            // Past the last share that is reported, there is only waiting to show.
            dialog.setMaximum(percent > 0 && percent < 100 ? 100 : 0);
            dialog.setValue(dialog.maximum() > 0 ? std::min(percent.load(), 99) : -1);
            if (task.running())
                loop.exec(dialog.isVisible() ? QEventLoop::AllEvents : QEventLoop::ExcludeUserInputEvents);
            if (labels.cancellable && dialog.wasCanceled()) {
                cancelled = true;
                task.requestStop();
            }
        }
    }
    if (failure && !cancelled)
        showError(parent, labels.failure, *failure);
    return done && !cancelled;
}

} // namespace midrib
