// The thresholds of finding veins, each with what it trades.
// The side is that of a square with the blade's area, and pixels are those of the working copy. A strength is a line's
// contrast as a multiple of the blade's grain.
#pragma once

namespace midrib::veins {

// The working copies. A larger side shows finer veins, and costs its square in time.
constexpr double roughSide = 225;    ///< pixels, for the root and the veins' colour
constexpr double fineSide = 480;     ///< for the draft
constexpr int gridsTried = 3;        ///< each shifted; the draft of middle length stays: more is steadier, and slower
constexpr double gridShift = 0.28;   ///< pixels, right and down: less makes the grids' drafts err alike
constexpr double smallestSide = 24;  ///< a smaller blade is narrower than the filters
constexpr double mostBoxShare = 5;   ///< the blade's box over its area: more sharpens a slim leaf, and takes memory
constexpr float rimWidth = 3;        ///< pixels that mix with the background: more hides a halo, and veins' ends too
constexpr double clearedBlue = 0.95; ///< blue over green, in a leaf without pigments: less takes in bluish leaves too
constexpr float darkestLevel = 30; ///< added to such a leaf's light: less shows veins in its dark parts, and noise too

// The blade's grain.
constexpr int grainSamples = 3000;       ///< more is steadier, and slower
constexpr float outlier = 6;             ///< squared strength: less ignores veins and spots, and the true grain too
constexpr float leastGrain = 0.5;        ///< levels of 255: less finds fainter veins in a drawing, and rounding too
constexpr float leastGrainShare = 0.003; ///< of all variance: less trusts faint hues, and a JPEG's colour fringes too

// The line filter.
constexpr int directions = 16;       ///< more fits thin lines better, and takes longer
constexpr int mostThreads = 4;       ///< more is quicker, and each holds a turned copy of the blade
constexpr double stepSlack = 0.25;   ///< sine of the angle by which a step may miss a direction; more allows zigzags
constexpr float lineReach = 8;       ///< pixels to each side: more finds fainter veins, and cuts corners
constexpr float reachPerWidth = 0.4; ///< a wide vein is straighter, so its reach is longer by this
constexpr float oneSided = 0.1;      ///< the credit for a line that ends here: more reaches tips, and smears spots
constexpr float edgePenalty = 0.7;   ///< more drops the rims of spots, and veins with a shadow on one side too
constexpr float hollowPenalty = 1;   ///< more keeps a wide band from bridging a fork, and loses a grooved midrib too
constexpr float taming = 0.65;      ///< from 0 to 1: more makes length count over contrast, as against spots and glints
constexpr float tamingOnset = 0.5;  ///< one over the squared strength at which that sets in
constexpr float otherColours = 0.5; ///< the credit for a line of another colour: more finds dark side veins, and folds

// What is known of leaves. A larger penalty drops more false veins, and more true ones.
constexpr double spotPenalty = 0.7;      ///< for what is as strong across as along
constexpr double marginPenalty = 0.9;    ///< for running along the margin,
constexpr double marginBand = 0.02;      ///< within this share of the side
constexpr double crossPenalty = 0.4;     ///< for running across the way from the root
constexpr double thinPart = 0.03;        ///< of the side: half the width of a part whose middle is taken for a vein,
constexpr double thinPartStrength = 1.5; ///< of this strength: more holds leaflets together, and draws in teeth too
constexpr double thinPartSlack = 1.2;    ///< pixels off that middle

// The cost of a step.
constexpr double faintLine = 0.3;  ///< the strength from which a line attracts: less follows fainter ones, and grain
constexpr double lineAppeal = 1.8; ///< more keeps to bent veins, and takes detours along strong ones too

// The tree of all that may be vein.
constexpr double faintestVein = 0.4;  ///< less gives the finest detail more veins, and more grain
constexpr double leastGain = 3;       ///< strength above that × pixels: less keeps shorter twigs, and takes longer
constexpr double claim = 3;           ///< pixels beside a vein, and
constexpr double claimPerWidth = 0.6; ///< so many for each of its width: less parts close veins, and doubles wide ones
constexpr double loopGap = 4; ///< half the pixels between an end and a vein that it meets: more closes false loops
constexpr double shortestLoop = 40; ///< pixels: less finds smaller areoles, and joins a twig to its own vein too

// The draft. A higher level or cost drops more grain, and more faint or short veins.
constexpr double mainLength = 1.5;        ///< sides: so much of the clearest vein sets the main strength
constexpr double levelShare = 0.45;       ///< of that, for a vein at the usual detail
constexpr double clearedLevel = 1.1;      ///< times that in a cleared leaf, whose cell walls are lines too
constexpr double highestLevelShare = 0.8; ///< at the least detail: more may leave no vein at all
constexpr double endCost = 0.03;          ///< of the side: a free end costs as much as a blank stretch this long
constexpr double loopCost = 0.5;          ///< of that, for closing a loop
constexpr double detailRange = 5;         ///< by which the level falls, from the least detail to the most
constexpr double leastClearness = 0.5;    ///< veins show if some line is this strong
constexpr double clearStretch = 0.5;      ///< over this share of the side
constexpr double jpegBlock = 14;          ///< of the picture's pixels: so far from the margin, a line may be its echo
constexpr double usualWidth = 0.008;      ///< of the side, the first guess at a width: more reaches over a neighbour
constexpr double widthSlack = 1.5;        ///< times the width at the root: less distrusts a midrib that swells
constexpr double crowdedLength = 25;      ///< sides: more lines are minor veins; less takes major ones for them too

// The root.
constexpr double rootDetail = 0.5;    ///< more gives more veins a vote, and more grain
constexpr double taperWeight = 0.3;   ///< more trusts the veins' thickness over their directions
constexpr unsigned leastBranches = 4; ///< fewer lines tell nothing
constexpr double farSide = 0.6;       ///< of the way to the furthest vein: rivals lie beyond it
constexpr double leastLead = 0.05;    ///< over those: less overrules the outline's guess more often, right or not
constexpr double sureLead = 0.3;      ///< less warns more seldom, and of fewer wrong roots
constexpr double widestLeaf = 2; ///< over its length: more believes a root on the flank, and less doubts a broad fan
constexpr double trunkStraightness = 0.5; ///< less follows a bent midrib to its foot, and basal veins too
constexpr double besideStalk = 0.04;      ///< of the side: veins that start this near a slender part start in it,
constexpr double stalkFoot =
    0.25; ///< or within this share of its length: more allows for a wider foot, and a near lobe
constexpr double straightBehind = 0.9; ///< cosine: veins lead back to a stalk there; less takes a side lobe for it
constexpr double samePlace = 0.15;     ///< of the side

// A stalk that lies across the blade. A looser bound drops more stalks, and some thick veins too.
constexpr double shortestStalk = 0.25; ///< of the side
constexpr double stalkBulk = 1.3;      ///< over that of any vein at its start
constexpr double stalkEvenness = 0.7;  ///< its bulk far from the root over that near it
constexpr double stalkRadius = 0.022;  ///< of the side, within which nothing along it is a vein

// Following.
constexpr double snap = 5; ///< pixels from a click to its vein: more forgives a hand, and takes a neighbour too
constexpr double joinDistance = 2.5; ///< pixels: more joins a line sooner, and less lets two run side by side

} // namespace midrib::veins
