#include "helpers.hpp"

#include "model/random.hpp"
#include "support/oracle.hpp"
#include <random>

namespace midrib::test {

std::string graphOf(const Leaf& leaf) {
    std::string text;
    for (const std::string& id : leaf.ids)
        text += id + " ";
    std::multiset<std::string> links;
    for (const Link& link : leaf.links)
        links.insert(std::min(leaf.ids[link.a], leaf.ids[link.b]) + "-" + std::max(leaf.ids[link.a], leaf.ids[link.b]));
    text += "|";
    for (const std::string& link : links)
        text += " " + link;
    return text;
}

std::string read(const std::string& name, const std::string& text) {
    try {
        return graphOf(parseLeaf(text, name).problem.leaf);
    } catch (const FileError& error) {
        return error.what();
    }
}

std::string notesOn(const std::string& name, const std::string& text) {
    std::string notes;
    for (const std::string& note : parseLeaf(text, name).notes)
        notes += (notes.empty() ? "" : " ") + note;
    return notes;
}

std::set<std::string> idsOf(const Leaf& leaf, const std::vector<Cell>& cells) {
    std::set<std::string> ids;
    for (const Cell cell : cells)
        ids.insert(leaf.ids.at(cell));
    return ids;
}

testing::AssertionResult mentions(const std::string& text, const std::string& part) {
    return testing::AssertionResult(text.find(part) != std::string::npos) << "<" << part << "> in <" << text << ">";
}

std::string replaced(std::string text, const std::string& from, const std::string& to) {
    for (std::size_t at = text.find(from); at != std::string::npos; at = text.find(from, at + to.size()))
        text.replace(at, from.size(), to);
    return text;
}

LeafFile awkwardFile(std::uint64_t seed) {
    std::vector<std::string> ids{"=1+1",    "+A1",
                                 "-x",      "@sum",
                                 "'=1",     "'",
                                 "-5",      "007",
                                 "1e5",     "1.0",
                                 "3",       "2",
                                 "a b",     " lead",
                                 "trail ",  "a,b",
                                 "a;b",     "a|b",
                                 "a\tb",    "a\nb",
                                 "\"",      "\"q\"",
                                 "a\"b",    "\\",
                                 "\\n",     "<b>",
                                 "&amp;",   "&#65;",
                                 "]]>",     "#",
                                 "# x",     "%",
                                 "%* x",    "//",
                                 "(0, 1)",  "(",
                                 ")",       "[",
                                 "{\"a\"",  "source",
                                 "target",  "id",
                                 "k",       "not",
                                 "Upper",   "1..3",
                                 "a.",      "p",
                                 "graph [", "ply",
                                 "Müller",  "葉",
                                 "🍃",       "\u00A0",
                                 "NaN",     "node(1).",
                                 "sep=;",   "x\nedge(1,2).\n"};
    Random random(seed);
    random.shuffle(ids);

    LeafFile file{.problem = {.leaf = randomLeaf(seed, 3 + random.below(30))}};
    Problem& problem = file.problem;
    ids.resize(problem.leaf.size());
    problem.leaf.ids = ids;
    problem.leaf.scale = 0.1 + 30 * random.fraction();
    problem.leaf.unit = random.below(2) == 0 ? "µm" : "";
    problem.root = 1 + random.below(ids.size() - 1);
    problem.reach = 1 + random.below(4);
    problem.variant = static_cast<Variant>(random.below(3));
    problem.required = {1};

    Result& result = file.result.emplace(Result{.status = Status::Feasible, .lowerBound = 1, .method = Method::Sweep});
    for (Cell cell = 1; cell < problem.leaf.size(); ++cell)
        result.vein.push_back(cell);
    if (verify(problem, result.vein).valid())
        problem.forbidden = {0};
    else
        result.vein.insert(result.vein.begin(), 0);
    return file;
}

Scratch::Scratch() {
    do
        folder_ = std::filesystem::temp_directory_path() / ("midrib-test-" + std::to_string(std::random_device()()));
    while (!create_directory(folder_));
}

Scratch::~Scratch() {
    std::error_code ignored;
    std::filesystem::remove_all(folder_, ignored);
}

} // namespace midrib::test
