#include "image/masks/scale_bar.hpp"

#include "network/crossing.hpp"

namespace midrib {
namespace {

/// The bar has this share of its piece's length, and ticks at its ends the rest. Less takes a straight vein with twigs.
constexpr double barShare = 0.7;
/// It is this many times as long as wide. Less takes the stem of a letter.
constexpr double barWidths = 6;
/// Bar and letters have at most this share of all lines. More takes one of a few parallel veins.
constexpr double mostMarked = 0.25;
/// Letters lie within this share of the bar's length from it. More takes in loose veinlets, and less loses a long text.
constexpr double lettersWithin = 0.6;
constexpr int fewestLetters = 2;

struct MaskPiece {
    Box box;
    double length = 0;
    const Network::Segment* longest = nullptr;
};

bool isBar(const MaskPiece& piece) {
    if (piece.longest == nullptr)
        return false;
    const std::vector<Point>& line = piece.longest->line;
    const double own = lineLength(line);
    const Box middle = boxAround(LineSide{pointAlong(line, 0.1 * own), pointAlong(line, 0.9 * own)});
    return own >= barShare * piece.length && own >= barWidths * piece.longest->width &&
           std::min(middle.width(), middle.height()) < 1 && std::max(middle.width(), middle.height()) > 0.795 * own;
}

} // namespace

std::optional<Box> dropScaleBar(std::vector<CentreLine>& lines) {
    const Network network = networkByEnds(lines);
    const std::vector<int> pieceOf = pieceOfNodes(network);
    std::vector<MaskPiece> pieces(pieceOf.size());
    for (const Network::Segment& segment : network.segments) {
        MaskPiece& piece = pieces[pieceOf[segment.from]];
        for (const Point point : segment.line)
            piece.box.add(point);
        piece.length += lineLength(segment.line);
        if (piece.longest == nullptr || lineLength(segment.line) > lineLength(piece.longest->line))
            piece.longest = &segment;
    }
    std::vector<const MaskPiece*> bars;
    for (const MaskPiece& piece : pieces)
        if (isBar(piece))
            bars.push_back(&piece);
    std::ranges::stable_sort(bars, std::greater(), &MaskPiece::length);
    bars.resize(std::min<std::size_t>(bars.size(), 20)); // each costs a pass over all pieces
    for (const MaskPiece* bar : bars) {
        const double reach = lettersWithin * bar->length;
        const auto isMark = [&, around = bar->box.grown(reach)](const MaskPiece& piece) {
            return &piece == bar || (piece.length > 0 && around.holds(piece.box.low) && around.holds(piece.box.high) &&
                                     std::max(piece.box.width(), piece.box.height()) < reach);
        };
        Box all;
        double marked = 0;
        int bent = 0; // as a broken vein leaves straight bits
        for (const MaskPiece& piece : pieces)
            if (isMark(piece)) {
                all.add(piece.box.low);
                all.add(piece.box.high);
                marked += piece.length;
                bent += piece.length > 1.3 * length(piece.box.high - piece.box.low) ? 1 : 0;
            }
        if (bent < fewestLetters || marked > mostMarked * totalLength(network))
            continue;
        std::vector<CentreLine> kept;
        for (const Network::Segment& segment : network.segments)
            if (!isMark(pieces[pieceOf[segment.from]]))
                kept.push_back({segment.line, segment.width});
        lines = std::move(kept);
        return all;
    }
    return std::nullopt;
}

} // namespace midrib
