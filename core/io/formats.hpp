// The table of formats. A new format is one file in io/formats/ and one row in formats.cpp.
#pragma once

#include "midrib/files.hpp"

#include <string_view>

namespace midrib {

class Source;

/// The parts of a LeafFile, beyond cells and links, that a format can hold. They combine as bits.
namespace holds {
enum : unsigned {
    ids = 1U << 0,
    question = 1U << 1, ///< root, reach, variant, goal, required and forbidden cells
    vein = 1U << 2,
    bound = 1U << 3,
    positions = 1U << 4,
    outlines = 1U << 5,
    all = (1U << 6) - 1,
};
} // namespace holds

struct Format {
    std::string_view key;                                ///< "graphml"; a released key never changes
    std::string_view name;                               ///< "GraphML", for people
    std::vector<std::string_view> extensions;            ///< lower case, with the dot; the usual one comes first
    bool (*looksLike)(std::string_view start) = nullptr; ///< null if the content has no sure sign
    LeafFile (*read)(Source&) = nullptr;
    std::string (*write)(const LeafFile&) = nullptr; ///< call it through serialiseLeaf()
    unsigned (*held)(const LeafFile&) = nullptr;     ///< the bits of `holds` that `write` keeps of this file

    [[nodiscard]] bool canRead() const { return read != nullptr; }
    [[nodiscard]] bool canWrite() const { return write != nullptr; }
};

/// Midrib's own format comes first.
std::span<const Format> formats();
/// The format that the path's extension names, in any letter case, or null.
const Format* formatOfPath(const std::filesystem::path& path);
/// The format with this key or extension ("gml" or ".gml"), or null.
const Format* formatNamed(std::string_view name);

/// What readLeaf() does with a file's bytes. `name` stands in messages, and its extension is a hint. Throws FileError.
LeafFile parseLeaf(std::string bytes, const std::filesystem::path& name, const ReadOptions& options = {});
/// The bytes that writeLeaf() saves. Throws FileError.
std::string serialiseLeaf(const LeafFile& file, const Format& format = formats().front());
/// writeLeaf() in a given format, for a path such as /dev/stdout that names none.
std::vector<std::string> writeLeafAs(const std::filesystem::path& path, const LeafFile& file, const Format& format);
/// Sentences on what the format can't hold of this file. Empty when it holds all.
std::vector<std::string> lossesIn(const Format& format, const LeafFile& file);

} // namespace midrib
