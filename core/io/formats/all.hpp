// The functions behind the rows of the table of formats. A looksLike function gets the start of the decoded text.
#pragma once

#include "io/text/source.hpp"

namespace midrib {

constexpr std::string_view leafFormatName = "midrib-leaf";
/// A file is written in the oldest version that holds it, so that older programs open all that they can understand.
constexpr int firstLeafVersion = 1;
constexpr int leafVersionWithGoals = 2;   ///< also the specimen, the history and the solver's vein beside a drawn one
constexpr int leafVersionWithNetwork = 3; ///< the traced veins' widths and base, and whether they are a draft
constexpr int leafVersionWithPixels =
    4; ///< fields, ranks, how a draft was made, and a picture that is turned by its tag or very large
constexpr int leafFormatVersion = leafVersionWithPixels; ///< the newest
bool looksLikeJson(std::string_view start);
LeafFile readLeafJson(Source& source);
std::string writeLeafJson(const LeafFile& file);

bool looksLikeXml(std::string_view start);
/// Refuses a drawing in SVG, by name.
void refuseSvg(const Source& source);
LeafFile readGraphml(Source& source);
std::string writeGraphml(const LeafFile& file);

bool looksLikeGml(std::string_view start);
LeafFile readGml(Source& source);
std::string writeGml(const LeafFile& file);

bool looksLikeAsp(std::string_view start);
LeafFile readAsp(Source& source);
std::string writeAsp(const LeafFile& file);

bool looksLikeDimacs(std::string_view start);
/// Reads PACE too.
LeafFile readDimacs(Source& source);
std::string writeDimacs(const LeafFile& file);
std::string writePace(const LeafFile& file);
/// A link list with an "n m" first line.
std::string writeCountedLinks(const LeafFile& file);
/// Whether the ids are the numbers from 1 to n, which the three writers above then keep.
bool isNumberedFromOne(const Leaf& leaf);

bool looksLikeGraph6(std::string_view start);
LeafFile readGraph6(Source& source);

bool looksLikePly(std::string_view start);
/// Such a file must not be decoded as text.
bool isBinaryPly(std::string_view bytes);
LeafFile readPly(Source& source);

/// Reads a list of links, an adjacency list or a table of cells, with any separator.
LeafFile readTable(Source& source);
LeafFile readNeighbourList(Source& source);
std::string writeLinkList(const LeafFile& file, char separator);
std::string writeCellTable(const LeafFile& file, char separator);

} // namespace midrib
