#include "window/prompts.hpp"

#include "document/background_task.hpp"
#include "panels/icons.hpp"

#include <QEventLoop>
#include <QFileDialog>
#include <QLabel>
#include <QMessageBox>
#include <QProgressDialog>
#include <QPushButton>
#include <QSettings>
#include <QTimer>

#include <atomic>
#include <optional>

namespace midrib {
namespace {

void fill(QMessageBox& box, const QString& icon, const QString& headline, const QString& detail) {
    box.setIconPixmap(themedIcon(icon).pixmap(48));
    box.setTextFormat(Qt::PlainText);
    box.setText(detail.isEmpty() ? headline : headline + "\n\n" + detail);
}

QStringList filtersOf(const QList<FileType>& types) {
    QStringList filters;
    for (const FileType& type : types)
        filters << type.name + " (" + type.patterns.join(' ') + ')';
    return filters;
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
    return QFileDialog::getOpenFileName(&parent, title, lastFolder(), filtersOf(types).join(";;"));
}

QString askSavePath(QWidget& parent, const QString& title, const QString& name, const QList<FileType>& types) {
    const QStringList filters = filtersOf(types);
    const auto extensionOf = [&](const QString& filter) {
        return types.at(std::max(0, filters.indexOf(filter))).patterns.first().mid(1);
    };
    QString filter = filters.first();
    QString path = QFileDialog::getSaveFileName(&parent, title, proposedPath(name + extensionOf(filter)),
                                                filters.join(";;"), &filter);
    rememberFolderOf(path);
    const auto fits = [&](const FileType& type) { return QDir::match(type.patterns, QFileInfo(path).fileName()); };
    if (path.isEmpty() || std::any_of(types.begin(), types.end(), fits))
        return path;

    // The file dialog has asked about the name without its extension only.
    path += extensionOf(filter);
    const bool keepsOld =
        QFileInfo::exists(path) && askUser(parent, QObject::tr("%1 exists already.").arg(QFileInfo(path).fileName()),
                                           {}, {QObject::tr("Replace"), QObject::tr("Cancel")}) != 0;
    return keepsOld ? QString() : path;
}

bool runWithProgress(QWidget& parent, const WorkLabels& labels, const std::function<void(const WorkContext&)>& work) {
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
