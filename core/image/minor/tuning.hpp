// The thresholds of finding minor veins, each with what it trades. The scale is that of the ridge filter. The level is
// Otsu's between the filter's weak and strong responses, and a strength is a response over that level.
#pragma once

namespace midrib::minor_tuning {

// The filter.
constexpr double darkestLevel = 20;  ///< added to the brightness: less shows veins in dark parts, and their noise too
constexpr double workingScale = 1.5; ///< a larger scale works on a smaller copy: less is quicker, and coarser at forks
constexpr double widerScale = 1.5;   ///< the second scale over the first: more fills wider veins, and merges close ones
constexpr float blobPenalty = 0.6;   ///< more drops spots, and opens the crossings of veins too
constexpr double rimScales = 2.5;    ///< along a leaf's margin: less finds veins nearer to it, and its echo
constexpr double edgeError = 0.003;  ///< of the blade's side, and a pixel at least: the margin is painted over
constexpr double mixedRim = 2.5;     ///< so many of those deep: less keeps a halo, and more of the veins' ends
constexpr int borderSlack = 20;      ///< levels from white or black, in a field's border: more covers plain tissue too
constexpr double widestBorder = 0.02; ///< of the field: more draws its veins further out, where there are none

// Choosing scale and shade. Grain gives ever fewer lines as the scale grows, and veins keep their length.
constexpr double finestScale = 0.75; ///< pixels: less finds nothing more in a sharp picture
constexpr int scalesTried = 12;      ///< each the root of 2 times the last: more finds veins over 80 pixels wide
constexpr int sampleSide = 200;      ///< of each of four tiles, in working pixels: more is steadier, and slower
constexpr double keptLength = 0.86;  ///< from one scale to the next, by veins: less takes grain for veins
constexpr double levelGain = 1.12;   ///< a larger scale is taken while its level grows so much: less merges close veins
constexpr int mostGains = 2;         ///< times: more follows the thick veins' scale
constexpr double netWeight = 10;     ///< more chooses the shade by its loops and less by its contrast
constexpr double darkOdds = 1.1;     ///< decides between even stripes, as veins are mostly stained
constexpr double leastCover = 0.012; ///< length × scale for each pixel: less takes a ragged margin for a net
constexpr double leastLevel = 0.006; ///< less draws veins in a blank picture's noise

// The mask.
constexpr double faintestRidge = 0.5; ///< strength: less reaches fainter ends, and merges neighbours
constexpr double grainLevel = 2; ///< times the level, where no clear net shows: less keeps more grain, and faint veins
constexpr double thickDepth = 3; ///< the fewest levels of a vein too wide for the filter: less fills stains too
constexpr double widestVein = 0.05; ///< of the blade's side: more fills a wider midrib, and dark areoles too

// The draft. Each figure holds at the usual detail. A higher one drops more grain, and more faint veins.
constexpr double detailRange = 6; ///< by which they fall, from the least detail to the most
constexpr double veinStrength = 0.9;
constexpr double twigScales = 3;   ///< a free ending must be worth so many scales of length at that strength,
constexpr double pieceScales = 16; ///< and a loose piece so many
constexpr double strongest = 3;    ///< a line counts for no more than this, so that a spot is no vein

// Following.
constexpr double snapScales = 4; ///< from a click to its vein: more forgives a hand, and takes a neighbour too
constexpr int followReach = 120; ///< working pixels in which a way is sought: more joins from further off, and lags

} // namespace midrib::minor_tuning
