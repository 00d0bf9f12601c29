#include "study/file_kind.hpp"

#include "io/formats.hpp"
#include "io/formats/all.hpp"
#include "io/formats/shapes/cell_shapes.hpp"

#include <fstream>

namespace midrib {

FileKind kindOfFile(const std::filesystem::path& path) {
    constexpr std::size_t longestOutline = 1 << 20;
    const Format* named = formatOfPath(path);
    std::error_code ignored;
    // Tables have no sure sign, and share their extensions with pictures and shapes in text.
    const bool table = !named || named->read == readTable;
    if (table && isImageFile(path))
        return FileKind::Picture;
    if (!is_regular_file(path, ignored) || named == &formats().front())
        return FileKind::Graph;
    std::string start(longestOutline, '\0');
    start.resize(std::ifstream(path, std::ios::binary).read(start.data(), std::ssize(start)).gcount());
    const bool shapes = isShapeFormat(start);
    try {
        if (shapes)
            return leafOfCellShapes(parseShapes(loadBytes(path), path)) ? FileKind::Graph : FileKind::Outline;
        if (table && start.size() < longestOutline && looksLikeOutline(parseShapes(start, path)))
            return FileKind::GraphOrOutline;
    } catch (const FileError&) {
        return shapes ? FileKind::Outline : FileKind::Graph; // whose reader tells the cause
    }
    return FileKind::Graph;
}

FileKind kindOf(const Material& material) {
    return material.image ? FileKind::Picture : material.shapes ? FileKind::Outline : kindOfFile(material.path);
}

LeafFile openDoubtfulTable(const std::filesystem::path& path, const ImportOptions& import, const ReadOptions& options) {
    const std::string doubt = "The file looks like the coordinates of an outline, and not like a list of links." +
                              advice(import, Correction::Outline);
    try {
        LeafFile file = readLeaf(path, options);
        file.warnings.push_back(doubt);
        return file;
    } catch (const ReadCancelled&) {
        throw;
    } catch (const FileError& error) {
        throw FileError(error.what() + (' ' + doubt));
    }
}

} // namespace midrib
