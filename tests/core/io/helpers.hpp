#pragma once

#include "io/formats.hpp"

#include <gtest/gtest.h>
#include <set>

namespace midrib::test {

const std::filesystem::path dataFolder = MIDRIB_SOURCE_DIR "/tests/core/io/data";

/// The ids in order, then the links by their ids, sorted: "a b c | a-b b-c".
std::string graphOf(const Leaf& leaf);
/// graphOf() what the text holds, or the message with which it is refused.
std::string read(const std::string& name, const std::string& text);
/// The notes on reading the text, joined by spaces.
std::string notesOn(const std::string& name, const std::string& text);
std::set<std::string> idsOf(const Leaf& leaf, const std::vector<Cell>& cells);
testing::AssertionResult mentions(const std::string& text, const std::string& part);
std::string replaced(std::string text, const std::string& from, const std::string& to);

/// A seeded problem with a valid vein, and with ids that are awkward in one format or another.
LeafFile awkwardFile(std::uint64_t seed);

/// A new folder that is removed again.
class Scratch {
public:
    Scratch();
    ~Scratch();
    Scratch(const Scratch&) = delete;
    Scratch& operator=(const Scratch&) = delete;
    std::filesystem::path operator/(const std::string& name) const { return folder_ / name; }

private:
    std::filesystem::path folder_;
};

} // namespace midrib::test
