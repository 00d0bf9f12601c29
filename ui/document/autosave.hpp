// Copies of unsaved work, which outlive a crash. Each running program holds a lock beside its copy, so a copy whose
// lock can be taken belongs to a program that died.
#pragma once

#include "document/background_task.hpp"
#include "document/document.hpp"

#include <QDateTime>
#include <QLockFile>
#include <QTimer>

namespace midrib {

/// One copy on disk, locked for as long as this object lives.
class RecoveryCopy {
public:
    /// A place for a new copy.
    RecoveryCopy();
    /// The copies that no running program holds, newest first.
    static std::vector<std::unique_ptr<RecoveryCopy>> abandoned();

    [[nodiscard]] QString leafPath() const { return stem_ + ".leaf"; }
    [[nodiscard]] LeafOrigin origin() const;
    [[nodiscard]] QDateTime savedAt() const;
    /// Throws FileError.
    void write(const LeafFile& file, const LeafOrigin& origin) const;
    void discard() const;

private:
    explicit RecoveryCopy(const QString& stem);
    [[nodiscard]] QString originPath() const { return stem_ + ".origin"; }

    QString stem_;
    QLockFile lock_;
};

/// Keeps a copy of the document for as long as it is modified.
class Autosave : public QObject {
    Q_OBJECT
public:
    explicit Autosave(Document& document);

    /// Takes over the copy that the document was recovered from.
    void adopt(std::unique_ptr<RecoveryCopy> copy);
    /// Removes the copy, when the work has been saved or given up.
    void discard();

signals:
    void saved();
    /// Sent once, until a copy has been written again.
    void failed(const QString& message);

private:
    void schedule();
    void save();

    Document* document_;
    std::unique_ptr<RecoveryCopy> copy_;
    QTimer delay_;
    bool failing_ = false;
    BackgroundTask writer_;
};

} // namespace midrib
