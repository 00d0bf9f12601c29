// Tells pictures, outlines and graphs apart.
#pragma once

#include "study/import_options.hpp"

namespace midrib {

enum class FileKind { Graph, Picture, Outline, GraphOrOutline };
FileKind kindOfFile(const std::filesystem::path& path);
FileKind kindOf(const Material& material);

/// Reads a FileKind::GraphOrOutline as a graph, and warns of the doubt.
LeafFile openDoubtfulTable(const std::filesystem::path& path, const ImportOptions& import, const ReadOptions& options);

} // namespace midrib
