// The thresholds that make a network of a tracing, and what each trades. None depends on the cells.
#pragma once

namespace midrib::network_tuning {

// Masks and outlines. A vein's own width is the yardstick, so that the resolution does not matter.

/// A hole narrower than this share of the mean width is a flaw of the mask. Higher loses the smallest areoles.
constexpr double pinholeWidth = 0.5;
/// A hole of fewer pixels is always a flaw.
constexpr double pinholePixels = 4;
/// A loop of centre lines around any other hole is wider than this many pixels, as twice its area over its perimeter.
constexpr double narrowestHole = 1;
/// A twig must stand out from its vein by this many of its own widths. Lower takes the bumps of an edge for veins, and
/// higher loses the shortest free endings.
constexpr double twigWidths = 1;
/// It must also stand out by this share of its vein's radius, as thick veins have larger bumps.
constexpr double twigShareOfRadius = 0.25;
/// And by this many pixels, which the steps of a slanted edge stay below.
constexpr double twigPixels = 2.5;
/// Branch points are one within this many radii of the thinnest vein there. More merges the feet of neighbours on a
/// thick vein, and less parts a crossing in two.
constexpr double discRadii = 2;
/// A tip is cut back while the vein widens by more than one pixel of radius in this many. That ends a round or square
/// cap at its centre. Higher would shorten tapering tips too.
constexpr double capSteepness = 1.5;
/// A piece shorter than this many mean widths is a speck. Higher loses fragments of a broken vein.
constexpr double speckWidths = 1.5;
/// A line is averaged over its radius to each side, and at least this many pixels. Fewer leave steps that lengthen it,
/// and more cut its bends.
constexpr int smoothingPixels = 3;
/// The most that dropping a line's inner points may move it, in pixels. It trades size of files against length.
constexpr double straightening = 0.2;
/// A field's veins are continued past its frame by this many mean widths. Less bends the ends of thick veins.
constexpr double rimWidths = 4;
/// A vein lies along the frame if it touches it for this many times its depth. Less stops slanted veins short of it.
constexpr double alongEdge = 3;
/// Outlines of veins are thinned at the zoom that makes them this many pixels wide, on average. It trades time against
/// the precision of widths.
constexpr double outlinePixels = 10;
/// But their picture has at most this many pixels.
constexpr double mostOutlinePixels = 16e6;

// Drawn lines have no width. Their yardstick is the slack: how far a hand misses the line that it aims at.

/// The slack as a share of the root of the blade's area. Lower leaves gaps, and higher joins veins that only come
/// close.
constexpr double slackOfSize = 0.009;
/// But a line is at least this many times as long as its miss. Lower closes the areoles of dense veins by their free
/// endings, and higher leaves short strokes loose.
constexpr double missesInLine = 5;
/// The edge of a graph misses by no more than its coordinates' rounding, in pixels. More closes areoles that it left
/// open.
constexpr double touchPixels = 1;
/// Lines run beside each other within half a slack, and within this share of the veins' mean spacing. Higher merges the
/// parallel veins of a grass, and lower counts a vein that was drawn twice as two.
constexpr double besideOfSpacing = 0.05;
/// They are one vein if they do so for this many times their gap. Lower cuts the feet off branches at a sharp angle.
constexpr double retraceGaps = 50;
/// On a blade whose side is shorter, steps of 1 are no pixels, but millimetres or cells.
constexpr double leastPixelSize = 50;

// The blade.

/// A vein may leave the blade by this share of the root of its area and come back, and still count. Lower cuts veins
/// that run along the margin, and higher keeps veins that lie outside.
constexpr double grazing = 0.02;
/// A root this near to a node, as a share of the root of the blade's area, is at that node. Lower makes a free ending
/// of a stub behind the root, and higher moves the root.
constexpr double rootSlack = 0.02;
/// Veins this near to a place, as a share of the root of the blade's area, reach it: the stalk, the margin or a root.
/// Lower doubts a root whose vein was traced a little short, and higher takes a neighbouring vein for the trunk.
constexpr double closeBy = 0.08;

/// A vein is cut if it ends this near to a field's frame or to a part that is left out, as a share of the root of the
/// blade's area, or within half its width. More counts true endings as cut, and less the lines that a hand stopped
/// short.
constexpr double cutWithin = 0.003;

// Ranks. A vein runs on through a branch point where that costs less than 1.

/// A turn of so many degrees costs 1, and so does a doubling of the width. More runs on into side veins, and less ends
/// a crooked vein early.
constexpr double costlyTurn = 45;
/// Two segments that are this many times as wide as all others there cost 1 less.
constexpr double standsOut = 1.3;
/// Another primary starts near the root, and has this share of the midrib's length and width. Less takes in side veins.
constexpr double primaryShare = 0.5;
/// The least length of a vein of the second and third rank, as shares of the root of the blade's area. Less ranks minor
/// veins that happen to run straight, and more loses the short veins near the tip.
constexpr double secondLength = 0.1;
constexpr double thirdLength = 0.03;
/// Either has at least this share of the veins' median width, and a side vein this share of the other side veins'.
constexpr double rankedWidth = 0.7;

// The trunk.

/// Veins have a trunk if the thickest is this many times as wide as the usual one. Lower trusts the wobble of a brush.
constexpr double trunkContrast = 1.4;
/// The trunk is all that has this share of the greatest width. Higher follows one swollen place, and lower runs on to
/// the tip.
constexpr double trunkShare = 0.75;
/// A place is clearly the veins' source if the ways from any far one waste this many times as much, and likely so from
/// the second figure on. Lower warns less often, and trusts a net that looks alike from all sides.
constexpr double clearSpread = 1.5;
constexpr double likelySpread = 1.1;
/// This waste is added to both, so that the wobble of a bare midrib decides nothing.
constexpr double wobble = 0.02;
/// A place within the blade must waste this much less than any at the margin. Less takes the first fork for the root.
constexpr double innerGain = 0.1;
/// A far place lies beyond this share of the root of the blade's area. Less takes a neighbour on the midrib for a
/// rival.
constexpr double farAway = 0.5;

// Measures.

/// A vein's direction at a branch point is taken over this share of the root of the blade's area. Shorter shows the
/// wobble of the line, and longer its curve.
constexpr double headingSpan = 0.04;
/// The mean distance is that of this many points for each segment, within the limits below. It trades time against an
/// error of about 0.2 %.
constexpr int samplesPerSegment = 100;
constexpr int fewestSamples = 20000;
constexpr int mostSamples = 200000;
/// Shortest ways bend at the pixels of a picture of the blade with this many. More resolve a narrower sinus, slowly.
constexpr double wayPixels = 160.0 * 160;

} // namespace midrib::network_tuning
