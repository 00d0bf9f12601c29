// The small dialogs that commands and panels share. All their text is plain, whatever a file or a cell is called.
#pragma once

#include <QStringList>

#include <functional>
#include <stop_token>

class QWidget;

namespace midrib {

void showError(QWidget& parent, const QString& headline, const QString& cause);

/// Returns the index of the chosen answer. The first is the default, and the last is what Escape gives.
int askUser(QWidget& parent, const QString& question, const QString& detail, const QStringList& answers);

struct FileType {
    QString name;
    QStringList patterns; ///< such as "*.leaf"; the usual one comes first
};

/// Both start in the folder that was last used, and return an empty path if the user cancels.
QString askOpenPath(QWidget& parent, const QString& title, const QList<FileType>& types);
/// `name` has no extension, and may have a folder. The path gets the extension of the chosen type, unless it has that
/// of any of the types.
QString askSavePath(QWidget& parent, const QString& title, const QString& name, const QList<FileType>& types);
bool mayOverwrite(QWidget& parent, const QString& path);
QString proposedPath(const QString& fileName);
void rememberFolderOf(const QString& path);

/// Asks for a path, and writes the table there. Returns whether it did.
bool saveTable(QWidget& parent, const QString& title, const QString& name, const std::string& table);

/// Whether a dialog is open, or work is being waited for. Nothing else may then be started by a timer.
bool isAsking();

struct WorkContext {
    std::stop_token stop;
    std::function<void(double)> onProgress; ///< the share that is done
};

struct WorkLabels {
    QString doing;   ///< such as "Opening maple.gml…"
    QString failure; ///< such as "The file could not be opened."
    bool cancellable = false;
};

/// Does the work on another thread and waits for it, while the window goes on painting. If it takes long, a dialog
/// shows its progress. Returns false if it was cancelled, or if it threw, which is shown as an error.
bool runWithProgress(QWidget& parent, const WorkLabels& labels, const std::function<void(const WorkContext&)>& work);

} // namespace midrib
