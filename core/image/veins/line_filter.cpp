#include "image/veins/line_filter.hpp"

#include "image/veins/tuning.hpp"
#include "solve/support/machine.hpp"
#include "solve/support/thread_pool.hpp"

#include <bit>
#include <cstring>
#include <numbers>

namespace midrib {
namespace {

constexpr int slice = 3; // pixels along a line that are taken as one
constexpr int flankOf(int width) {
    return width / 2 + 2;
}
constexpr int bandReach = bandWidths.back() / 2 + flankOf(bandWidths.back()) + 2;

/// Calls `take` with the running sum of the colours across a line, from `start` in steps of one pixel.
void sumAcross(const BladePicture& blade, Point start, Point along, int count, const auto& take) {
    const auto dx = static_cast<float>(along.x);
    const auto dy = static_cast<float>(along.y);
    auto x = static_cast<float>(start.x);
    auto y = static_cast<float>(start.y);
    constexpr float apart = slice / 4.0F;
    Colour sum{};
    for (int at = 0; at < count; ++at, x -= dy, y += dx) {
        take(at, sum);
        sum += (blade.at(x - apart * dx, y - apart * dy) + blade.at(x + apart * dx, y + apart * dy)) * 0.5F;
    }
}

struct Band {
    Four ridge;  ///< its colour, less the mean of its flanks
    Four edge;   ///< half the difference between its flanks
    Four hollow; ///< its colour, less that of its core
};

/// `sumAt` gives the running sum at an offset from the band's middle.
inline Band bandAt(const auto& sumAt, int width) {
    const int half = width / 2;
    const int flank = flankOf(width);
    const Four middle = (sumAt(half + 1) - sumAt(-half)) * (1.0F / static_cast<float>(width));
    const Four left = sumAt(-half - 1) - sumAt(-half - 1 - flank);
    const Four right = sumAt(half + 2 + flank) - sumAt(half + 2);
    const float share = 0.5F / static_cast<float>(flank);
    const int core = width / 6;
    const Four inner = (sumAt(core + 1) - sumAt(-core)) * (1.0F / static_cast<float>(2 * core + 1));
    return {middle - (left + right) * share, (left - right) * share, middle - inner};
}

using Ridges = std::array<Colour, bandWidths.size()>;

Ridges ridgesAt(const BladePicture& blade, const VeinSpot& sample) {
    std::array<Colour, 2 * bandReach + 1> sums{};
    sumAcross(blade, sample.place - turnedLeft(sample.along) * bandReach, sample.along, std::ssize(sums),
              [&](int at, Colour sum) { sums[at] = sum; });
    Ridges ridges{};
    for (std::size_t band = 0; band < ridges.size(); ++band)
        ridges[band] = bandAt([&](int offset) { return sums[bandReach + offset]; }, bandWidths[band]).ridge;
    return ridges;
}

/// Turns colour differences into ones whose grain is the same in each channel, and independent.
struct Whitening {
    std::array<Colour, 3> columns{Colour{1, 0, 0, 0}, Colour{0, 1, 0, 0}, Colour{0, 0, 1, 0}};

    Colour operator()(Colour colour) const {
        return columns[0] * colour[0] + columns[1] * colour[1] + columns[2] * colour[2];
    }
};

/// The inverse of the covariance's Cholesky factor.
Whitening whiteningOf(const std::array<Colour, 3>& covariance) {
    std::array<Colour, 3> rows{};
    const auto covary = [&](Colour a, Colour b) { return dot(a, Whitening{covariance}(b)); };
    Whitening whitening;
    for (int row = 0; row < 3; ++row) {
        rows[row][row] = 1;
        for (int earlier = 0; earlier < row; ++earlier)
            rows[row] -= rows[earlier] * covary(rows[row], rows[earlier]);
        rows[row] /= std::sqrt(covary(rows[row], rows[row]));
        for (int column = 0; column < 3; ++column)
            whitening.columns[column][row] = rows[row][column];
    }
    return whitening;
}

/// Veins and spots are outliers, whose weight is capped.
Whitening grainOf(const std::vector<Ridges>& samples, std::size_t band) {
    Whitening whitening;
    for (int round = 0; round < 6; ++round) {
        std::array<Colour, 3> covariance{};
        for (const Ridges& ridges : samples) {
            const Colour white = whitening(ridges[band]);
            const float weight = round == 0 ? 1 : 1 / std::max(1.0F, dot(white, white) / veins::outlier);
            for (int channel = 0; channel < 3; ++channel)
                covariance[channel] += ridges[band] * (ridges[band][channel] * weight / std::ssize(samples));
        }
        const float total = covariance[0][0] + covariance[1][1] + covariance[2][2];
        for (int channel = 0; channel < 3; ++channel)
            covariance[channel][channel] += veins::leastGrain * veins::leastGrain + veins::leastGrainShare * total;
        whitening = whiteningOf(covariance);
    }
    return whitening;
}

struct BandFilter {
    Whitening whitening;
    Colour vein{}; ///< the direction in which veins of this width differ, or none
    float otherColours = 1;
};
using BandFilters = std::array<BandFilter, bandWidths.size()>;

BandFilters filtersFor(const BladePicture& blade, std::span<const VeinSpot> known) {
    std::vector<Ridges> grain;
    const Mask& inside = blade.inside;
    const int spacing =
        1 + static_cast<int>(std::sqrt(1.0 * std::ranges::count(inside.values, 1) / veins::grainSamples));
    for (int y = 0; y < inside.height; y += spacing)
        for (int x = 0; x < inside.width; x += spacing)
            if (inside(x, y) != 0)
                grain.push_back(ridgesAt(blade, {{1.0 * x, 1.0 * y}, polar(1, static_cast<double>(grain.size()))}));
    BandFilters filters;
    for (std::size_t band = 0; band < filters.size(); ++band)
        filters[band].whitening = grainOf(grain, band);
    for (const VeinSpot& sample : known) {
        const Ridges ridges = ridgesAt(blade, sample);
        for (std::size_t band = 0; band < filters.size(); ++band) {
            const Colour white = filters[band].whitening(ridges[band]);
            filters[band].vein += white / std::sqrt(1 + dot(white, white));
        }
    }
    for (BandFilter& filter : filters)
        if (const float size = std::sqrt(dot(filter.vein, filter.vein)); size > 0) {
            filter.vein /= size;
            filter.otherColours = blade.cleared ? 0 : veins::otherColours;
        }
    return filters;
}

/// The colours of four pixels that lie side by side.
struct Colours {
    Four red{};
    Four green{};
    Four blue{};
};

inline Four product(const Colours& a, const Colours& b) {
    return a.red * b.red + a.green * b.green + a.blue * b.blue;
}
inline Colours operator*(const Colours& a, Four factor) {
    return {a.red * factor, a.green * factor, a.blue * factor};
}
inline Colours blended(const Colours& a, const Colours& b, float share) {
    return {a.red + (b.red - a.red) * share, a.green + (b.green - a.green) * share, a.blue + (b.blue - a.blue) * share};
}
inline Colours whitened(const Whitening& whitening, const Colours& colours) {
    const auto& [first, second, third] = whitening.columns;
    return {colours.red * first[0], colours.red * first[1] + colours.green * second[1],
            colours.red * first[2] + colours.green * second[2] + colours.blue * third[2]};
}
inline Four larger(Four a, Four b) {
    return a > b ? a : b;
}

/// To within 6 %, for a positive base: the bits of a float are nearly its logarithm.
inline Four roughPower(Four base, float exponent) {
    using Bits = std::int32_t __attribute__((vector_size(sizeof(Four))));
    constexpr auto one = std::bit_cast<std::int32_t>(1.0F);
    const Four logarithm = __builtin_convertvector(std::bit_cast<Bits>(base) - one, Four);
    return std::bit_cast<Four>(__builtin_convertvector(logarithm * exponent, Bits) + one);
}

/// The blade, turned so that one direction runs down its columns. Each row is a slice. Four columns make a strip.
class TurnedBlade {
public:
    void filter(const BladePicture& blade, Point along, const BandFilters& filters) {
        turn(blade, along);
        for (int strip = 0; strip < std::ssize(strips_); ++strip)
            for (std::size_t band = 0; band < filters.size(); ++band)
                filterStrip(strip, filters[band], bandWidths[band]);
    }

    /// Raises the evidence for the steps that run this way, in one of so many `parts` of the rows.
    void addTo(LineField& field, int part, int parts) const {
        std::array<std::uint8_t, pathSteps.size()> ways{};
        for (std::size_t step = 0; step < ways.size(); ++step)
            ways[step] = std::abs(cross(along_, stepDirections[step])) < veins::stepSlack ? 255 : 0;
        const auto dx = static_cast<float>(along_.x / slice);
        const auto dy = static_cast<float>(along_.y);
        for (int y = part; y < field.height; y += parts) {
            const auto firstAcross = static_cast<float>(along_.x * y - low_.x);
            const auto firstDown = static_cast<float>((along_.y * y - low_.y) / slice + 0.5);
            for (int x = 0; x < field.width; ++x) {
                Evidence& evidence = field(x, y);
                if (evidence.width == 0)
                    continue;
                const float across = firstAcross - dy * static_cast<float>(x);
                const auto column = static_cast<int>(across);
                const std::size_t at =
                    strengths_.index(column, static_cast<int>(firstDown + dx * static_cast<float>(x)));
                const float right = across - static_cast<float>(column);
                const float strength =
                    strengths_.values[at] + (strengths_.values[at + 1] - strengths_.values[at]) * right;
                const auto level =
                    static_cast<std::uint8_t>(std::min(255, static_cast<int>(strength * Evidence::unit)));
                std::array<std::uint8_t, pathSteps.size()> levels = evidence.along;
                for (std::size_t step = 0; step < ways.size(); ++step)
                    levels[step] = std::max<std::uint8_t>(levels[step], level & ways[step]);
                evidence.along = levels;
                if (level > evidence.best) {
                    evidence.best = level;
                    evidence.width =
                        static_cast<std::uint8_t>(std::max(1.0F, widths_.values[at + (right > 0.5F ? 1 : 0)]));
                }
            }
        }
    }

private:
    static constexpr int spare = 2 * slice; // pixels around the hull

    struct Range {
        int first = std::numeric_limits<int>::max();
        int last = -1;

        void add(int value) {
            first = std::min(first, value);
            last = std::max(last, value);
        }
    };

    static Four fourAt(const float* first) {
        Four four;
        std::memcpy(&four, first, sizeof four);
        return four;
    }
    static void reset(Grid<float>& grid, int width, int height) {
        grid.width = width;
        grid.height = height;
        grid.values.assign(grid.index(0, height), 0);
    }

    void turn(const BladePicture& blade, Point along) {
        along_ = along;
        Polygon hull = blade.hull;
        for (Point& corner : hull)
            corner = {cross(along, corner), dot(along, corner)};
        const Box box = boxAround(hull).grown(spare);
        low_ = box.low;
        strips_.assign(static_cast<int>(box.width()) / 4 + 1, {});
        for (const Point point : evenlySpaced(hull, 1, true))
            for (const int aside : {-2, 2})
                for (const int ahead : {-slice, slice + 1})
                    strips_[static_cast<int>(point.x - low_.x + aside) / 4].add(
                        static_cast<int>(point.y - low_.y + ahead) / slice);
        std::vector<Range> rows(static_cast<int>(box.height()) / slice + 1);
        for (int strip = 0; strip < std::ssize(strips_); ++strip)
            for (int row = strips_[strip].first; row <= strips_[strip].last; ++row)
                rows[row].add(4 * strip);
        const auto height = static_cast<int>(rows.size());
        reset(strengths_, 4 * static_cast<int>(strips_.size()), height);
        reset(widths_, strengths_.width, height);
        for (Grid<float>& sums : sums_)
            reset(sums, strengths_.width + 2 * bandReach, height);
        ridges_.resize(height);
        fromAbove_.resize(height);
        for (int y = 0; y < height; ++y)
            if (const auto [first, last] = rows[y]; last >= 0)
                sumAcross(blade, along * (low_.y + y * slice) + turnedLeft(along) * (low_.x + first - bandReach), along,
                          last - first + 4 + 2 * bandReach, [&, row = sums_[0].index(first, y)](int at, Colour sum) {
                              sums_[0].values[row + at] = sum[0];
                              sums_[1].values[row + at] = sum[1];
                              sums_[2].values[row + at] = sum[2];
                          });
    }

    [[nodiscard]] Colours ridgeAt(std::size_t at, const Whitening& whitening, int width) const {
        const auto bandIn = [&](const Grid<float>& sums) {
            return bandAt([first = &sums.values[at]](int offset) { return fourAt(first + offset); }, width);
        };
        const Band red = bandIn(sums_[0]);
        const Band green = bandIn(sums_[1]);
        const Band blue = bandIn(sums_[2]);
        const Colours ridge = whitened(whitening, {red.ridge, green.ridge, blue.ridge});
        const Four edge = product(ridge, whitened(whitening, {red.edge, green.edge, blue.edge}));
        const Four hollow = product(ridge, whitened(whitening, {red.hollow, green.hollow, blue.hollow}));
        // Beside an edge, the band differs from one flank only. Across a fork, its core differs from neither.
        const Four square = product(ridge, ridge) + std::numeric_limits<float>::epsilon();
        const Four kept = larger(
            Four{},
            1 - (veins::edgePenalty * larger(edge, -edge) + veins::hollowPenalty * larger(hollow, Four{})) / square);
        return ridge * (kept * roughPower(1 + square * kept * kept * veins::tamingOnset, -veins::taming / 2));
    }

    // A line goes on to both sides, and a spot does not. So the means from above and from below are multiplied.
    [[gnu::flatten]] void filterStrip(int strip, const BandFilter filter, int width) {
        const auto [first, last] = strips_[strip];
        const float keep = std::exp(-slice / (veins::lineReach + veins::reachPerWidth * static_cast<float>(width)));
        Colours mean;
        for (int y = first; y <= last; ++y) {
            ridges_[y] = ridgeAt(sums_[0].index(4 * strip + bandReach, y), filter.whitening, width);
            fromAbove_[y] = mean = blended(ridges_[y], mean, keep);
        }
        const Colours vein{Four{} + filter.vein[0], Four{} + filter.vein[1], Four{} + filter.vein[2]};
        mean = {};
        for (int y = last; y >= first; --y) {
            mean = blended(ridges_[y], mean, keep);
            const Colours above = blended(fromAbove_[y], mean, veins::oneSided);
            const Colours below = blended(mean, fromAbove_[y], veins::oneSided);
            const Four square = larger(larger(product(above, vein), Four{}) * product(below, vein),
                                       filter.otherColours * filter.otherColours * product(above, below));
            const Four strength = roughPower(larger(square, Four{} + 1e-6F), 0.5F);
            const Four before = fourAt(&strengths_(4 * strip, y));
            const Four best = larger(strength, before);
            const Four widths = strength > before ? Four{} + static_cast<float>(width) : fourAt(&widths_(4 * strip, y));
            std::memcpy(&strengths_(4 * strip, y), &best, sizeof best);
            std::memcpy(&widths_(4 * strip, y), &widths, sizeof widths);
        }
    }

    Point along_;
    Point low_;
    std::vector<Range> strips_; // the rows of each that meet the blade
    std::array<Grid<float>, 3> sums_;
    Grid<float> strengths_;
    Grid<float> widths_;
    std::vector<Colours> ridges_;
    std::vector<Colours> fromAbove_;
};

} // namespace

double bulkAt(const BladePicture& blade, const VeinSpot& sample) {
    const Ridges ridges = ridgesAt(blade, sample);
    double most = 0;
    for (std::size_t band = 0; band < ridges.size(); ++band)
        most = std::max(most, std::sqrt(dot(ridges[band], ridges[band]) * bandWidths[band]) * 1.0);
    return most;
}

LineField findLines(const BladePicture& blade, std::span<const VeinSpot> known, const Phase& phase) {
    const BandFilters filters = filtersFor(blade, known);
    LineField field = mapped<Evidence>(blade.inside, [](std::uint8_t inside) { return Evidence{.width = inside}; });
    // Directions are filtered side by side, and added in their order, so that ties fall alike on any machine.
    ThreadPool pool(std::min(usableCores(), veins::mostThreads));
    std::vector<TurnedBlade> turned(pool.size());
    for (int first = 0; first < veins::directions; first += pool.size()) {
        phase.reach(first, veins::directions);
        const int count = std::min(pool.size(), veins::directions - first);
        pool.run(count, [&](int job, int) {
            turned[job].filter(blade, polar(1, (first + job) * std::numbers::pi / veins::directions), filters);
        });
        pool.run(pool.size(), [&](int job, int) {
            for (const TurnedBlade& each : std::span(turned).first(count))
                each.addTo(field, job, pool.size());
        });
    }
    return field;
}

} // namespace midrib
