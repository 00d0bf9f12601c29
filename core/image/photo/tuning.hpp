// The thresholds of telling a leaf from its background, each with what it trades.
// A level is a difference of colours, from 0 to 255. A side is that of a square with the thing's area.
#pragma once

#include <cstddef>

namespace midrib::photo {

constexpr int workingSide = 900; ///< pixels: more keeps thinner stalks, and takes longer

// The background.
constexpr int edgeBandsAcross = 25;  ///< the band along the edge is this part of the picture: wider may reach the leaf
constexpr double sameGround = 12;    ///< colours within this level of one are that colour
constexpr double commonerGround = 2; ///< the band's commonest colour wins over its median with so many times the
                                     ///< pixels: less trusts a scanner's black rim
constexpr int clickRadius = 2; ///< pixels around a marked background: more evens out grain, and may reach the leaf
constexpr int thinRadius = 3;  ///< ruled lines, grain and print are thinner than twice this; so are some leaves
constexpr int tilesAcross =
    12; ///< in which a colour is counted: more tells a pattern from a card, and needs finer ruling
constexpr double presentInTile = 0.002; ///< share of a tile: less takes in finer lines, and specks too
constexpr double widespread = 0.25; ///< share of the tiles: less takes in sparser patterns, and scattered leaves too
constexpr double unlikeSubject =
    0.3; ///< share of the subject's contrast within which no colour is taken for background
constexpr double neighbourShare =
    0.25; ///< of two opposite sides: less gives up on ruled paper with a card beside the leaf
constexpr double rimContact =
    0.03; ///< share of the picture's edge: what lies on more may be a slide's rim; less drops a stalk
constexpr double unlikeLeaf =
    0.5; ///< such a rim's hue from the leaf's, over the leaf's contrast: less drops a yellowed margin

// Differences of colour.
constexpr double lightWeight = 0.3;    ///< more finds grey leaves, and lets uneven light stand out too
constexpr double hueWeight = 1.5;      ///< more finds pale leaves, and a camera's colour noise too
constexpr double darkGround = 60;      ///< a background darker than this shows no shadows, and its hue is mere noise
constexpr double leastHue = 20;        ///< a subject with less is grey, and can't be told from a shadow
constexpr double shadowHue = 0.3;      ///< share of the subject's hue: more drops tinted shadows, and dull margins too
constexpr int shadowSlope = 9;         ///< levels in two pixels: more drops harder shadows, and blurred grey stalks too
constexpr double deepestShadow = 0.35; ///< share of the light that is left: less drops deeper ones, and dark stalks too

// The threshold.
constexpr int leastThreshold = 6; ///< less finds fainter leaves, and the blocks of a JPEG too
constexpr double thresholdShare =
    0.25;                              ///< of the subject's contrast: less keeps pale stalks and margins, and halos too
constexpr double noiseQuantile = 0.75; ///< of the open ground, which is its noise
constexpr int noiseMargin = 3;         ///< times the noise: more drops a rough ground, and pale margins too
constexpr double clutter = 0.3;        ///< noise over contrast: less warns of more scenes, and of some good photos

// Things.
constexpr double solidVote = 0.33;       ///< of 3 × 3 pixels: less closes hairlines, and more drops grain
constexpr double outlineTolerance = 1.1; ///< pixels: more gives fewer corners, and blunter teeth
constexpr int leastPixels = 25;          ///< smaller things are dust, and so are those under
constexpr double leastShare = 0.0002;    ///< this share of the picture
constexpr std::size_t mostObjects = 400; ///< more only takes time, in a micrograph
constexpr double crumb = 0.03;           ///< of the largest leaf: less counts seedlings' leaves, and torn bits too
constexpr double beside = 0.1; ///< of a larger thing: a leaflike one of this size is preferred, and others are told of

// Their looks. A looser bound passes over more cards, and more odd leaves too.
constexpr int greyNoise = 7;           ///< between the channels of a grey pixel, and
constexpr int greyParts = 16;          ///< one part in so many of its brightest
constexpr int blueExcess = 10;         ///< of blue over green, in a colour that no leaf has unless
constexpr double purpleBlue = 0.75;    ///< blue is less than this share of red
constexpr double mostlyGrey = 0.6;     ///< share of its pixels
constexpr double rectangleFill = 0.94; ///< its hull's share of the smallest rectangle around it; an ellipse has 0.79
constexpr double solid = 0.8;          ///< its share of its hull
constexpr double discFill = 0.9;       ///< its share of the circle around it
constexpr double squareSlack = 0.15;   ///< radians by which an edge may miss one of two directions at right angles
constexpr double squareShare = 0.7;    ///< of the edge that runs in those, and
constexpr double squareEnds = 0.1;     ///< in the rarer of them, which a narrow leaf lacks
constexpr double borderContact = 0.25; ///< share of a border's edge that lies on the picture's
constexpr double borderWidth = 0.08;   ///< of the picture
constexpr int rimDepth = 5;            ///< pixels within which a sharp edge reaches its contrast
constexpr double softRim = 0.8;        ///< a glare's contrast there, as a share of what the leaf's has reached

// Nets of veins and line drawings. A looser bound closes more of them, and fills the holes of an eaten leaf too.
constexpr std::size_t netMeshes = 20;
constexpr double netLineWidth = 0.033; ///< of its hull's side
constexpr double netGap = 0.06;        ///< of that side: gaps in its rim of twice this are closed, and so are sinuses
constexpr double drawnFill = 0.6;      ///< what encloses more holes than this leaves is a drawing

// Sheets and trays.
constexpr double leastSheet = 0.15;   ///< of the picture: less looks into smaller dishes, and into cards too
constexpr double sheetInset = 0.0125; ///< of its side: more leaves its rim out, and cuts a leaf that reaches it
constexpr double leastOnBoth = 0.02;  ///< of the picture: with less left, the picture's edge was leaf and no background

// Fields. A looser bound sees more micrographs for what they are, and takes more leaves on rough ground for them too.
constexpr int fieldTiles = 5;              ///< across the picture, each of which has
constexpr double evenTexture = 0.35;       ///< this share of the usual spread of colours, and a mean colour
constexpr double fieldStep = 2.1;          ///< within so many such spreads of the next but one
constexpr double fieldInset = 0.005;       ///< of a mask's side: a ring so far within its frame
constexpr std::size_t fewestCrossings = 8; ///< is crossed by so many veins,
constexpr double fieldSpan = 0.7;          ///< which span this share of it

// Warnings. A looser bound warns of more bad pictures, and of more good ones.
constexpr std::size_t fragments = 12; ///< so many grey things are cells of a micrograph
constexpr double touchesFrame = 0.01; ///< share of the picture's edge
constexpr double fillsFrame = 0.15;
constexpr double someGreen = 0.05; ///< between these shares of green, it may be a plant in its pot
constexpr double allGreen = 0.65;
constexpr double waist = 0.55;      ///< of the narrower of two bodies: they are joined by less than this
constexpr double secondBody = 0.4;  ///< of the wider one's width
constexpr double secondStalk = 0.2; ///< of the leaf's side
constexpr int bodySide = 200;       ///< pixels in which bodies are counted

} // namespace midrib::photo
