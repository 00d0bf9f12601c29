#include "document/autosave.hpp"

#include "io/atomic_file.hpp"

#include <QDir>
#include <QStandardPaths>
#include <QUuid>

namespace midrib {
namespace {

QDir recoveryFolder() {
    QDir folder(QStandardPaths::writableLocation(QStandardPaths::AppDataLocation) + "/recovery");
    folder.mkpath(".");
    return folder;
}

} // namespace

RecoveryCopy::RecoveryCopy() : RecoveryCopy(recoveryFolder().filePath(QUuid::createUuid().toString(QUuid::Id128))) {}

RecoveryCopy::RecoveryCopy(const QString& stem) : stem_(stem), lock_(stem + ".lock") {
    lock_.setStaleLockTime(0); // a lock is stale when its process is gone, never by age
    lock_.tryLock();
}

std::vector<std::unique_ptr<RecoveryCopy>> RecoveryCopy::abandoned() {
    std::vector<std::unique_ptr<RecoveryCopy>> copies;
    for (const QFileInfo& file : recoveryFolder().entryInfoList({"*.leaf"}, QDir::Files, QDir::Time)) {
        std::unique_ptr<RecoveryCopy> copy(new RecoveryCopy(file.dir().filePath(file.completeBaseName())));
        if (copy->lock_.isLocked())
            copies.push_back(std::move(copy));
    }
    return copies;
}

LeafOrigin RecoveryCopy::origin() const {
    QFile file(originPath());
    const QByteArrayList parts = file.open(QFile::ReadOnly) ? file.readAll().split('\0') : QByteArrayList();
    return {parts.isEmpty() ? Autosave::tr("Recovered") : QString::fromUtf8(parts[0]),
            QString::fromUtf8(parts.value(1)), QString::fromUtf8(parts.value(2))};
}

QDateTime RecoveryCopy::savedAt() const {
    return QFileInfo(leafPath()).lastModified();
}

void RecoveryCopy::write(const LeafFile& file, const LeafOrigin& origin) const {
    writeFileAtomically(toPath(originPath()), origin.name.toStdString() + '\0' + origin.path.toStdString() + '\0' +
                                                  origin.stamp.toStdString());
    writeLeaf(toPath(leafPath()), file);
}

void RecoveryCopy::discard() const {
    QFile::remove(leafPath());
    QFile::remove(originPath());
}

Autosave::Autosave(Document& document) : document_(&document) {
    delay_.setSingleShot(true);
    connect(&delay_, &QTimer::timeout, this, &Autosave::save);
    connect(&document, &Document::changed, this, &Autosave::schedule);
    connect(&document, &Document::titleChanged, this, &Autosave::schedule);
    connect(&writer_, &BackgroundTask::failed, this, [this](const QString& message) {
        if (!std::exchange(failing_, true))
            emit failed(message);
    });
}

void Autosave::adopt(std::unique_ptr<RecoveryCopy> copy) {
    discard();
    copy_ = std::move(copy);
}

void Autosave::discard() {
    delay_.stop();
    writer_.wait();
    if (copy_)
        copy_->discard();
    copy_.reset();
}

void Autosave::schedule() {
    if (!document_->modified() && !document_->inStroke())
        discard();
    else if (!delay_.isActive()) // a running timer is left alone, so that steady drawing is saved too
        delay_.start(500 + document_->leaf().size() / 25);
}

void Autosave::save() {
    if (writer_.running())
        return schedule();
    if (!copy_)
        copy_ = std::make_unique<RecoveryCopy>();
    writer_.run(
        [copy = copy_.get(), file = document_->toFile(), origin = document_->origin()](const std::stop_token&) {
            copy->write(file, origin);
            return true;
        },
        [this](bool) {
            failing_ = false;
            emit saved();
        });
}

} // namespace midrib
