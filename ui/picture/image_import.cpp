#include "picture/image_import.hpp"

#include "io/limits.hpp"
#include "picture/import/label_image.hpp"
#include "picture/import/label_roles.hpp"
#include "picture/import/photo.hpp"
#include "picture/text.hpp"

#include <QFile>
#include <QImageReader>

#include <cerrno>
#include <fcntl.h>

namespace midrib {
namespace {

constexpr std::array extensions{"png", "tif", "tiff", "jpg", "jpeg", "bmp", "gif", "webp"};

// By descriptor, as a QString can't hold a name that is not in the locale's encoding. On failure errno says why.
bool openForReading(QFile& file, const std::filesystem::path& path) {
    const int descriptor = ::open(path.c_str(), O_RDONLY | O_CLOEXEC);
    return descriptor >= 0 && file.open(descriptor, QIODevice::ReadOnly, QFile::AutoCloseHandle);
}

/// Qt's own guess accepts some text files as pictures, so only these signatures count.
QByteArray formatOf(const QByteArray& head) {
    const auto has = [&](int at, std::string_view bytes) { return head.mid(at).toStdString().starts_with(bytes); };
    using namespace std::string_view_literals;
    if (has(0, "\x89PNG"))
        return "png";
    if (has(0, "II*\0"sv) || has(0, "MM\0*"sv) || has(0, "II+\0"sv) || has(0, "MM\0+"sv))
        return "tiff";
    if (has(0, "\xff\xd8\xff"))
        return "jpeg";
    if (has(0, "GIF87a") || has(0, "GIF89a"))
        return "gif";
    if (has(0, "RIFF") && has(8, "WEBP"))
        return "webp";
    return has(0, "BM") && has(6, "\0\0\0\0"sv) ? "bmp" : "";
}

FileError failure(const std::filesystem::path& path, const QString& cause) {
    return FileError(path.string() + ": " + cause.toStdString());
}

QString whyUnreadable(const QByteArray& format) {
    if (!QImageReader::supportedImageFormats().contains(format))
        return PictureText::tr("Qt's plug-in for %1 pictures is not installed (qt5-image-formats-plugins).")
            .arg(QString(format.toUpper()));
    if (format == "tiff")
        return PictureText::tr("This TIFF can't be read. It is damaged, or has 32-bit or floating-point values. Save "
                               "it with 8 or 16 bits for each value.");
    return PictureText::tr("This %1 picture is damaged or cut short.").arg(QString(format.toUpper()));
}

} // namespace

bool isImageFile(const std::filesystem::path& path) {
    // A look at a pipe would take its first bytes away.
    std::error_code error;
    QFile file;
    if (std::filesystem::is_regular_file(path, error) && openForReading(file, path) &&
        !formatOf(file.read(16)).isEmpty())
        return true;
    return imageFilePatterns().contains('*' + QFile::decodeName(path.extension().c_str()), Qt::CaseInsensitive);
}

QStringList imageFilePatterns() {
    QStringList patterns;
    for (const char* extension : extensions)
        patterns << QStringLiteral("*.") + extension;
    return patterns;
}

LeafImage loadImage(const std::filesystem::path& path, const ReadOptions& options) {
    const Phase phase{&options, 0, 0.3};
    phase.reach(0, 1);
    QFile file;
    if (!openForReading(file, path))
        throw failure(path, PictureText::tr("The file can't be opened: %1.").arg(qt_error_string(errno)));
    const QByteArray format = formatOf(file.peek(16));
    if (format.isEmpty())
        throw failure(path, PictureText::tr("This is no PNG, TIFF, JPEG, BMP, GIF or WebP picture."));

    QImageReader reader(&file, format);
    reader.setAutoTransform(true);
    const QSize size = reader.size();
    if (std::int64_t{size.width()} * size.height() > maxPixels)
        throw failure(path, PictureText::tr("%1 × %2 pixels is past the limit of %3 megapixels.")
                                .arg(size.width())
                                .arg(size.height())
                                .arg(maxPixels / 1'000'000));
    LeafImage image{.path = path};
    if (size.isEmpty() || !reader.read(&image.pixels))
        throw failure(path, whyUnreadable(format));
    file.seek(0);
    if (const int pages = reader.imageCount(); pages > 1)
        image.notes.push_back(
            PictureText::tr("Only the first of the file's %1 pictures was read.").arg(pages).toStdString());
    // JPEG does not keep values exactly, so it can't hold labels.
    if (format != "jpeg" && looksLikeLabels(image.pixels, phase.part(0.5, 1)))
        image.kind = ImageKind::Labels;
    return image;
}

LeafFile leafFromImage(const LeafImage& image, const PhotoOptions& photo, const ReadOptions& options) {
    const Phase phase{&options, 0.3, 1};
    try {
        LeafFile file;
        if (image.kind == ImageKind::Labels) {
            file = leafFromLabels(image.pixels, phase);
        } else {
            const LeafPhoto small(image.pixels);
            phase.reach(1, 3);
            file = leafFromOutline(small.outline(photo.threshold.value_or(small.automaticThreshold())), photo,
                                   options.stop);
        }
        phase.reach(1, 1);
        file.notes.insert(file.notes.end(), image.notes.begin(), image.notes.end());
        return file;
    } catch (const InvalidProblem& error) {
        throw failure(image.path, error.what());
    }
}

LeafFile readLeafOrImage(const std::filesystem::path& path, const PhotoOptions& photo, const ReadOptions& options) {
    return isImageFile(path) ? leafFromImage(loadImage(path, options), photo, options) : readLeaf(path, options);
}

} // namespace midrib
