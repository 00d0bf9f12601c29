#include "checks.hpp"

#include "io/building/centres.hpp"
#include "io/formats.hpp"
#include "io/text/text.hpp"
#include "model/graph.hpp"

#include <cstdio>
#include <cstdlib>

namespace midrib::test {
namespace {

constexpr Cell largestToWrite = 100;

void require(bool holds, const std::string& what) {
    if (holds)
        return;
    std::fprintf(stderr, "Broken: %s\n", what.c_str());
    std::abort();
}

std::optional<LeafFile> parse(const std::string& parser, const std::string& bytes) {
    try {
        if (parser != "centres")
            return parseLeaf(bytes, "input" + std::string(formatNamed(parser)->extensions.front()));
        LeafFile file{.problem = {.leaf = {.ids = {"11", "12", "17", "20"}, .links = {{0, 1}, {1, 2}}}}};
        applyCentres(file, bytes, "input", {});
        return file;
    } catch (const FileError& error) {
        require(std::string_view(error.what()).starts_with("input") && isUtf8(error.what()), error.what());
        return std::nullopt;
    }
}

void checkOtherFormat(const LeafFile& file, const Format& format) {
    std::string bytes;
    try {
        bytes = serialiseLeaf(file, format);
    } catch (const FileError&) {
        return; // an id with a control character, an empty leaf, or a format that is only read
    }
    const Leaf back = parseLeaf(bytes, "output" + std::string(format.extensions.front())).problem.leaf;
    require(back.size() == file.problem.leaf.size() && back.links.size() == file.problem.leaf.links.size(), bytes);
}

} // namespace

void checkParser(const std::string& parser, const std::string& bytes) {
    const auto file = parse(parser, bytes);
    if (!file || file->problem.leaf.size() > largestToWrite)
        return;
    const Leaf& leaf = file->problem.leaf;
    const std::string saved = serialiseLeaf(*file);
    require(Graph(leaf).arcCount() == 2 * std::ssize(leaf.links), "the graph is not simple");
    const LeafFile back = parseLeaf(saved, "output.leaf");
    require(back.problem == file->problem && back.result == file->result, saved);
    checkOtherFormat(*file, formats()[bytes.size() % formats().size()]);
}

} // namespace midrib::test
