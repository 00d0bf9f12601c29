#include "image/masks/vein_picture.hpp"

#include "network/crossing.hpp"
#include "raster/morphology.hpp"

#include <numeric>

namespace midrib {
namespace {

/// A picture of at most this many values is a label image, and each value is a tone. More would take the shades of a
/// smoothed edge for tones.
constexpr std::size_t mostTones = 8;
/// In other pictures, tones lie this far apart in red, green and blue. Nearer ones would split a JPEG's paint in two.
constexpr double toneGap = 96;
/// A tone has at least this share of the pixels. Lower finds a single thin vein, but also the colour of dust.
constexpr double leastToneShare = 1e-4;
/// A pixel this near to its tone's colour is pure, and a tone is paint if this share of it is, or if it is this vivid.
/// Looser limits take the shades of a photo for paint, and tighter ones lose thin lines in a JPEG.
constexpr double pureWithin = 20;
/// Between two tones alone, it may be this share of their gap away, as in a segmenter's map of probabilities.
constexpr double pureOfGap = 0.2;
constexpr double pureShare = 0.7;
constexpr int vividChroma = 130;
/// Lines are this slender. Lower takes a toothed blade for veins, and higher refuses a single short vein.
constexpr double leastSlenderness = 10;
/// Two tones cover about as much from this share on. Less takes the ground between a few loose veins for a net.
constexpr double evenCover = 0.25;
/// The blade is found in a copy with sides of at most this many pixels. It trades time against the margin's detail.
constexpr int bladeSide = 1200;
/// Where no blade is shown, it bridges the gaps between veins up to this many times their mean spacing. Lower makes
/// bays between the side veins, and higher fills the sinuses of a lobed leaf.
constexpr double bridgedSpacings = 4;

constexpr int colourBins = 1 << 15;

/// 5 bits of each channel. The last bin is that of transparent pixels.
int binOf(Rgb colour) {
    const auto [red, green, blue] = channelsOf(colour);
    return alphaOf(colour) < 128 ? colourBins : (red >> 3) << 10 | (green >> 3) << 5 | blue >> 3;
}

Rgb colourOfBin(int bin) {
    const auto level = [&](int shift) { return (bin >> shift & 31) * 255 / 31; };
    return bin == colourBins ? 0 : rgbOf(level(10), level(5), level(0));
}

/// From the nearest blend of `from` and `to`.
double colourGap(Rgb colour, Rgb from, Rgb to) {
    const auto vectorOf = [](Rgb value) {
        const auto [red, green, blue] = channelsOf(value);
        return alphaOf(value) < 128 ? std::array{-999.0, 0.0, 0.0}
                                    : std::array<double, 3>{1.0 * red, 1.0 * green, 1.0 * blue};
    };
    std::array away = vectorOf(colour);
    std::array along = vectorOf(to);
    for (std::size_t channel = 0; const double start : vectorOf(from)) {
        away[channel] -= start;
        along[channel++] -= start;
    }
    const auto times = [](const auto& a, const auto& b) {
        return std::inner_product(a.begin(), a.end(), b.begin(), 0.0);
    };
    const double share = std::clamp(times(away, along) / std::max(times(along, along), 1.0), 0.0, 1.0);
    return std::hypot(away[0] - share * along[0], away[1] - share * along[1], away[2] - share * along[2]);
}

int chromaOf(Rgb colour) {
    const auto [least, most] = std::ranges::minmax(channelsOf(colour));
    return most - least;
}

/// The values of a label image, or none if it has too many.
std::vector<std::uint32_t> fewCodesOf(const Image& image) {
    std::vector<std::uint32_t> codes{image.codes.values.front()};
    for (std::uint32_t last = codes.front(); const std::uint32_t code : image.codes.values)
        if (std::exchange(last, code) != code && std::ranges::count(codes, code) == 0) {
            if (codes.size() == mostTones)
                return {};
            codes.push_back(code);
        }
    return codes;
}

/// The commonest colours that lie apart, less the blends at the edges between others.
std::vector<Rgb> commonColours(const std::vector<Rgb>& pixels) {
    constexpr std::size_t mostSampled = 2'000'000;
    std::vector<std::pair<int, int>> bins(colourBins + 1); // the count, and the bin
    for (std::size_t at = 0, step = pixels.size() / mostSampled | 1; at < pixels.size(); at += step) {
        const int bin = binOf(pixels[at]);
        bins[bin] = {bins[bin].first + 1, bin};
    }
    std::ranges::sort(bins, std::greater());
    std::vector<Rgb> colours;
    for (const auto& [count, bin] : bins) {
        if (count <= leastToneShare * static_cast<double>(std::min(pixels.size(), mostSampled)) / 8 ||
            colours.size() == mostTones)
            break;
        const auto explains = [&, colour = colourOfBin(bin)](Rgb from) {
            return colourGap(colour, from, from) < toneGap ||
                   std::ranges::any_of(colours, [&](Rgb to) { return colourGap(colour, from, to) < toneGap / 2; });
        };
        if (std::ranges::none_of(colours, explains))
            colours.push_back(colourOfBin(bin));
    }
    return colours;
}

/// The veins, which are drawn `step` times smaller than their lines, less the pieces that are shorter than the veins'
/// spacing.
Mask withoutStrays(const Mask& veins, const std::vector<CentreLine>& lines, int step) {
    const Network network = networkByEnds(lines);
    const std::vector<int> piece = pieceOfNodes(network);
    std::vector<double> lengths(piece.size(), 0);
    for (const Network::Segment& segment : network.segments)
        lengths[piece[segment.from]] += lineLength(segment.line);
    if (lengths.empty())
        return veins;
    const double spacing =
        std::min(signedArea(convexHull(network.nodes)) / totalLength(network), std::ranges::max(lengths));
    const Regions regions = findRegions(dilated(veins, 1), veins.values.size()).value();
    std::vector<char> kept(regions.list.size(), 0);
    for (const Network::Segment& segment : network.segments)
        if (const Point place = segment.line.front() * (1.0 / step); lengths[piece[segment.from]] >= spacing)
            kept[regions.map(static_cast<int>(place.x), static_cast<int>(place.y))] = 1;
    Mask result = veins;
    for (std::size_t at = 0; at < result.values.size(); ++at)
        result.values[at] &= kept[regions.map.values[at]];
    return result;
}

/// The morphological closing of the veins by a disc, and all that it encloses.
Mask spanOf(const Mask& veins) {
    std::vector<Point> ends;
    for (int y = 0; y < veins.height; ++y)
        for (int x = 0; x < veins.width; ++x)
            if (veins(x, y) != 0 && (veins.atOr(x - 1, y, 0) == 0 || veins.atOr(x + 1, y, 0) == 0))
                ends.push_back({1.0 * x, 1.0 * y});
    const double veinLength = static_cast<double>(std::ranges::count(veins.values, 1)) / meanWidth(veins);
    const double spacing = signedArea(convexHull(ends)) / veinLength;
    // A pixel wider, to hold the outermost veins.
    return dilated(closed(veins, std::clamp(bridgedSpacings / 2 * spacing, 2.0, bladeSide / 3.0)), 1);
}

} // namespace

bool VeinPicture::Tone::paint() const {
    return pure >= pureShare * pixels || chromaOf(colour) >= vividChroma;
}

VeinPicture::VeinPicture(const Image& image) {
    sortPixels(image);
    for (int y = 0; y < toneOf_.height; ++y)
        for (int x = 0; x < toneOf_.width; ++x) {
            const std::uint8_t own = toneOf_(x, y);
            for (const std::uint8_t other : {toneOf_.atOr(x - 1, y, own), toneOf_.atOr(x, y - 1, own)})
                if (other != own) {
                    tones_[own].sides += 0.5;
                    tones_[other].sides += 0.5;
                }
            if (x == 0 || y == 0 || x + 1 == toneOf_.width || y + 1 == toneOf_.height)
                ++tones_[own].onFrame;
        }
    if (tones_.size() < 2)
        throw InvalidProblem("This picture has one colour only, so it shows no veins: it is empty, or all vein.");
    chooseVeins(std::ranges::all_of(tones_, [](const Tone& tone) { return tone.pure == tone.pixels; }));
}

bool VeinPicture::clearlyDrawn() const {
    const Rgb colour = std::ranges::find_if(tones_, &Tone::vein)->colour;
    const double fromInk =
        std::min(colourGap(colour, 0xff000000, 0xff000000), colourGap(colour, 0xffffffff, 0xffffffff));
    return chromaOf(colour) >= vividChroma || fromInk <= 2 * pureWithin ||
           std::ranges::all_of(tones_, [](const Tone& tone) { return tone.pure == tone.pixels; });
}

void VeinPicture::sortPixels(const Image& image) {
    const std::vector<std::uint32_t>& values = image.codes.values;
    const std::vector<Rgb> colours = shown(image).values;
    const std::vector<std::uint32_t> codes = image.lossy ? std::vector<std::uint32_t>() : fewCodesOf(image);
    for (const std::uint32_t code : codes)
        tones_.push_back({colours[std::ranges::find(values, code) - values.begin()]});
    if (codes.empty())
        for (const Rgb colour : commonColours(colours))
            tones_.push_back({colour});
    sortPixels(image, colours, codes);
    // In a grey picture, the tones between the darkest and the lightest are blur, unless they are paint.
    const auto level = [](const Tone& tone) { return tone.colour; };
    if (codes.empty() && tones_.size() > 2 &&
        std::ranges::all_of(tones_, [](const Tone& tone) { return chromaOf(tone.colour) == 0; })) {
        std::ranges::sort(tones_, {}, level);
        if (std::none_of(tones_.begin() + 1, tones_.end() - 1, std::mem_fn(&Tone::paint)))
            tones_.erase(tones_.begin() + 1, tones_.end() - 1);
        sortPixels(image, colours, codes);
    }
}

void VeinPicture::sortPixels(const Image& image, const std::vector<Rgb>& colours,
                             const std::vector<std::uint32_t>& codes) {
    const std::vector<std::uint32_t>& values = image.codes.values;
    for (Tone& tone : tones_)
        tone = {tone.colour};
    const double within =
        tones_.size() == 2
            ? std::max(pureWithin, pureOfGap * colourGap(tones_[0].colour, tones_[1].colour, tones_[1].colour))
            : pureWithin;
    struct Sorted {
        std::uint8_t tone = 0;
        bool pure = true;
    };
    std::vector<Sorted> ofBin(codes.empty() ? colourBins + 1 : 0);
    for (int bin = 0; bin < std::ssize(ofBin); ++bin) {
        const auto gap = [&](const Tone& tone) { return colourGap(colourOfBin(bin), tone.colour, tone.colour); };
        const auto nearest = std::ranges::min_element(tones_, {}, gap);
        ofBin[bin] = {static_cast<std::uint8_t>(nearest - tones_.begin()), gap(*nearest) <= within};
    }
    toneOf_ = {image.codes.width, image.codes.height};
    for (std::size_t at = 0, end = 0; at < values.size(); at = end) {
        const Sorted sorted =
            codes.empty() ? ofBin[binOf(colours[at])]
                          : Sorted{static_cast<std::uint8_t>(std::ranges::find(codes, values[at]) - codes.begin())};
        for (end = at; end < values.size() && values[end] == values[at]; ++end)
            toneOf_.values[end] = sorted.tone;
        tones_[sorted.tone].pixels += static_cast<double>(end - at);
        tones_[sorted.tone].pure += sorted.pure ? static_cast<double>(end - at) : 0;
    }
}

std::size_t VeinPicture::ground() const {
    return std::ranges::max_element(tones_, {}, &Tone::onFrame) - tones_.begin();
}

// The veins are the slenderest paint. A vivid one is preferred, as people choose one that the photo lacks.
void VeinPicture::chooseVeins(bool labels) {
    Tone* best = &*std::ranges::max_element(tones_, {}, [&](const Tone& tone) {
        const bool fits = tones_.size() == 2 || tone.paint();
        return fits && tone.slenderness() >= leastSlenderness
                   ? tone.slenderness() * std::pow(1 + 4.0 * chromaOf(tone.colour) / 255, 2)
                   : 0;
    });
    // Where two tones cover about as much, the veins are the one that hangs together.
    if (tones_.size() == 2 &&
        std::min(tones_[0].pixels, tones_[1].pixels) > evenCover * (tones_[0].pixels + tones_[1].pixels)) {
        const std::vector<Region> regions = findRegions(toneOf_, toneOf_.values.size()).value().list;
        const auto own = std::ranges::count(regions, best - tones_.data(), &Region::value);
        best = 4 * own > 3 * std::ssize(regions) ? &tones_[1 - (best - tones_.data())] : best;
    }
    const bool drawn = best->paint() || (tones_.size() == 2 && tones_[ground()].paint());
    if (!drawn || best->slenderness() < leastSlenderness)
        throw InvalidProblem("This is no line drawing: none of its colours is paint in thin lines. Veins must be a "
                             "mask, or painted on in one colour. A photo's own veins can be found instead.");
    best->vein = true;
    // A label image may give each order of veins a value. With a blade, though, the veins would be lines no more.
    for (Tone& tone : tones_) {
        if (!labels || tone.vein || &tone == &tones_[ground()])
            continue;
        const double widest = std::max(meanWidth(veins()), 2 * tone.pixels / tone.sides);
        tone.vein = true;
        tone.vein = tone.slenderness() >= leastSlenderness / 2 && meanWidth(veins()) <= widest;
    }
}

Mask VeinPicture::veins() const {
    std::array<std::uint8_t, mostTones> isVein{};
    std::ranges::transform(tones_, isVein.begin(), &Tone::vein);
    return mapped<std::uint8_t>(toneOf_, [&](std::uint8_t tone) { return isVein[tone]; });
}

std::string VeinPicture::colour() const {
    const Rgb colour = std::ranges::find(tones_, true, &Tone::vein)->colour;
    return alphaOf(colour) == 0 ? "transparent" : Image{.coloured = true}.name(colour);
}

VeinPicture::Area VeinPicture::area(const std::vector<CentreLine>& lines) const {
    const int step = (std::max(toneOf_.width, toneOf_.height) + bladeSide - 1) / bladeSide;
    Mask veins((toneOf_.width + step - 1) / step, (toneOf_.height + step - 1) / step);
    Grid<std::uint8_t> tones(veins.width, veins.height);
    for (int y = 0; y < toneOf_.height; ++y)
        for (int x = 0; x < toneOf_.width; ++x)
            if (tones_[toneOf_(x, y)].vein)
                veins(x / step, y / step) = 1;
    for (int y = 0; y < tones.height; ++y)
        for (int x = 0; x < tones.width; ++x)
            tones(x, y) = toneOf_(std::min(x * step + step / 2, toneOf_.width - 1),
                                  std::min(y * step + step / 2, toneOf_.height - 1));
    Mask blade = spanOf(withoutStrays(veins, lines, step));
    std::vector<int> counts(tones_.size(), 0);
    double veinPixels = 0;
    for (const Tone& tone : tones_)
        veinPixels += tone.vein ? tone.pixels : 0;
    for (std::size_t at = 0; at < blade.values.size(); ++at)
        counts[tones.values[at]] += blade.values[at] != 0 && !tones_[tones.values[at]].vein ? 1 : 0;
    const std::size_t under = std::ranges::max_element(counts) - counts.begin();
    Area area{!tones_[under].paint()                    ? Lies::OnPhoto
              : under == ground() || counts[under] == 0 ? Lies::OnGround
                                                        : Lies::OnPaint};
    if (area.veins == Lies::OnPaint) {
        for (std::size_t at = 0; at < blade.values.size(); ++at)
            blade.values[at] = tones.values[at] == under || veins.values[at] != 0 ? 1 : 0;
        blade = eroded(dilated(blade, 1), 1); // over the blends between the two paints
    }
    Polygon edge = edgesOf(blade).front();
    for (Point& corner : edge)
        corner = {std::min<double>(corner.x * step, toneOf_.width), std::min<double>(corner.y * step, toneOf_.height)};
    area.veinShare = veinPixels / std::abs(signedArea(edge));
    area.edge = std::move(edge);
    return area;
}

} // namespace midrib
