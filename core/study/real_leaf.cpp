#include "study/real_leaf.hpp"

#include "image/files/orientation.hpp"
#include "image/labels/roles.hpp"
#include "io/text/text.hpp"
#include "model/units.hpp"
#include "shapes/specimen.hpp"

namespace midrib {
namespace {

/// Labels are shown in colours that only tell them apart. More pixels show no more, and make the file larger.
constexpr int labelsSide = 2000;

using Turn = std::function<Point(Point)>;

/// Gives the specimen other pixels for the same places.
void renumberPixels(Specimen& specimen, const Turn& turn) {
    forEachShape(specimen, [&](std::vector<Point>& shape) { std::ranges::transform(shape, shape.begin(), turn); });
    for (RankMark& mark : specimen.ranks)
        mark.pixel = turn(mark.pixel);
    if (specimen.base)
        specimen.base = turn(*specimen.base);
}

/// The turn is one of the grid's own, so its inverse is its transpose.
void turnPixels(Specimen& specimen, const Turn& turn) {
    const Point shift = turn({});
    const Point across = turn({1, 0}) - shift;
    const Point along = turn({0, 1}) - shift;
    std::tie(specimen.right, specimen.down) = std::pair(specimen.right * across.x + specimen.down * along.x,
                                                        specimen.right * across.y + specimen.down * along.y);
    specimen.origin = specimen.origin - specimen.right * shift.x - specimen.down * shift.y;
    renumberPixels(specimen, turn);
}

/// Lays an outline on its picture: as it is, with y from the bottom as in TPS, or in the pixels as they are stored.
/// Returns whether one way fits.
bool fitOutline(Specimen& specimen, const Image& image, std::vector<std::string>& warnings) {
    const Point size{1.0 * image.codes.width, 1.0 * image.codes.height};
    std::vector<Turn> ways{std::identity(), [&](Point point) { return point + Point{0, size.y}; }};
    if (image.orientation != 1)
        ways.emplace_back([&](Point point) { return uprightPlace(point, image.orientation, size); });
    std::erase_if(ways, [&, frame = Box{{}, size}.grown(2)](const Turn& way) {
        return !std::ranges::all_of(specimen.blade.front(), [&](Point corner) { return frame.holds(way(corner)); });
    });
    if (ways.size() > 1)
        warnings.emplace_back(
            "The photo is turned by its EXIF tag, and the outline fits it either way up. It was taken "
            "as drawn on the photo as it is shown: check it.");
    if (!ways.empty())
        turnPixels(specimen, ways.front());
    return !ways.empty();
}

} // namespace

std::string underlayOf(const Image& image, bool labels) {
    return labels ? pngOf(shrunk(image, labelsSide, true)) : image.file.empty() ? pngOf(shown(image)) : image.file;
}

bool addUnderlay(LeafFile& file, const std::filesystem::path& path, const Codec& codec) {
    Leaf& leaf = file.problem.leaf;
    const Image image = aboutSource(path, [&] { return readImage(path, {}, codec); });
    const Point size{1.0 * image.codes.width, 1.0 * image.codes.height};
    const Specimen old = specimenOf(leaf);
    Specimen specimen = old;
    specimen.underlay = underlayOf(image, looksLikeLabels(image));
    specimen.orientation = image.orientation;
    const bool sameShape = old.size != Point() && std::abs(cross(unitVector(old.size), unitVector(size))) < 0.005;
    const bool holdsBlade = old.size == Point() && !old.blade.empty() && fitOutline(specimen, image, file.warnings);
    if (!sameShape)
        specimen.size = size;
    if (!sameShape && !holdsBlade) {
        const Box cells = (leaf.positions.empty() ? Box{{-15, 0}, {15, 30}} : boxAround(leaf.positions))
                              .grown(typicalSpacing(leaf.positions, leaf.links));
        const double pixel = std::max(cells.width() / size.x, cells.height() / size.y);
        specimen.right = {pixel, 0};
        specimen.down = {0, -pixel};
        specimen.origin = cells.centre() - Point{size.x, -size.y} * (pixel / 2);
        renumberPixels(specimen, [&](Point point) { return pixelOf(specimen, placeOf(old, Pixel(point))); });
    }
    leaf.specimen = std::move(specimen);
    return sameShape || holdsBlade;
}

std::vector<Length> lengthsIn(std::string_view text, bool ofPixel) {
    const std::size_t end = text.find_last_of("0123456789.") + 1;
    std::string number(trimmed(text.substr(0, end)));
    const bool dpi = ofPixel && isAnyOf(trimmed(text.substr(end)), {"dpi", "ppi"});
    const auto unit = lengthUnit(dpi ? "mm" : trimmed(text.substr(end)));
    std::vector<Length> lengths;
    const auto add = [&](std::optional<double> amount) {
        if (dpi && amount)
            amount = 25.4 / *amount;
        if (amount && unit && (lengths.empty() || lengths.front().amount != *amount) && *amount > 1e-12 &&
            *amount < 1e12)
            lengths.push_back({*amount, std::string(unit->name)});
    };
    add(parseLocalNumber(number));
    const std::size_t comma = number.find(',');
    if (comma <= 3 && number.front() != '0' &&
        std::min(number.find_first_of(",.", comma + 1), number.size()) == comma + 4) {
        std::erase(number, ',');
        add(parseNumber(number));
    }
    return lengths;
}

Length parseLength(std::string_view text) {
    const std::vector<Length> lengths = lengthsIn(text, true);
    if (lengths.empty())
        throw InvalidProblem(inQuotes(text) +
                             " is no length. Write a number above 0 and its unit, such as 0.05mm, 2um or 300dpi.");
    if (lengths.size() > 1)
        throw InvalidProblem(inQuotes(text) + " may mean " + formatNumber(lengths[0].amount) + " or " +
                             formatNumber(lengths[1].amount) + ". Write it with no comma.");
    return lengths.front();
}

Length inUnit(const Length& length, std::string_view unit) {
    const std::optional<LengthUnit> from = lengthUnit(length.unit);
    const std::optional<LengthUnit> to = lengthUnit(unit);
    return from && to && from->name != to->name
               ? Length{length.amount * from->metres / to->metres, std::string(to->name)}
               : length;
}

void convertScale(Leaf& leaf, std::string_view unit) {
    Length scale = inUnit({leaf.scale, leaf.unit}, unit);
    leaf.scale = scale.amount;
    leaf.unit = std::move(scale.unit);
}

void setPixelSize(Leaf& leaf, const Length& size) {
    leaf.scale = size.amount / (leaf.specimen ? length(leaf.specimen->right) : 1);
    leaf.unit = size.unit;
}

} // namespace midrib
