#include "image/minor/look.hpp"

#include "image/minor/tuning.hpp"
#include "solve/support/machine.hpp"
#include "solve/support/thread_pool.hpp"

#include <numbers>

namespace midrib {
namespace {

using namespace minor_tuning;

/// Four tiles around the middle, which avoid a midrib there; or the whole, if that is no larger.
std::vector<Tile> samplesOf(const Tile& whole) {
    const auto spans = [](int size) {
        const int inset = std::max(0, std::min(size * 35 / 100 - sampleSide / 2, size / 2 - sampleSide));
        return size <= 2 * sampleSide
                   ? std::vector{std::pair(0, size)}
                   : std::vector{std::pair(inset, sampleSide), std::pair(size - inset - sampleSide, sampleSide)};
    };
    std::vector<Tile> tiles;
    for (const auto& [top, height] : spans(whole.height))
        for (const auto& [left, width] : spans(whole.width))
            tiles.push_back({left, top, width, height});
    return tiles;
}

struct Trial : ChosenLook {
    double islands = 0; ///< the mask's pieces less its holes, for each scale of its length
};

Trial tryLook(const TissuePicture& tissue, const VeinLook& look) {
    std::vector<std::pair<Plane, Mask>> tiles;
    float most = 0;
    for (const Tile& tile : samplesOf(tissue.whole(look.step()))) {
        auto& [ridges, inside] =
            tiles.emplace_back(ridgesIn(tissue.heights(look, tile.grown(ridgeReach(look.sigma()))), look.sigma()),
                               tissue.inside(look.step(), tile, rimScales * widerScale * look.sigma()));
        for (std::size_t at = 0; at < inside.values.size(); ++at)
            most = std::max(most, ridges.values[at] *= inside.values[at]);
    }
    Trial trial{{look}};
    if (!(most > 0))
        return trial;
    Histogram counts{};
    double area = 0;
    for (const auto& [ridges, inside] : tiles)
        for (std::size_t at = 0; at < inside.values.size(); ++at) {
            counts[static_cast<std::size_t>(255 * std::sqrt(ridges.values[at] / most))] += inside.values[at];
            area += inside.values[at];
        }
    trial.level = std::pow((otsuLevel(counts) + 0.5) / 255, 2) * most;
    // Gray's counts of 2 x 2 pixels give the perimeter and the Euler number.
    double sides = 0;
    double euler = 0;
    for (const auto& [ridges, inside] : tiles) {
        const Mask mask = mapped<std::uint8_t>(ridges, [&](double ridge) { return ridge > 0.8 * trial.level; });
        for (int y = 1; y < mask.height; ++y)
            for (int x = 1; x < mask.width; ++x) {
                const int set = mask(x, y) + mask(x - 1, y) + mask(x, y - 1) + mask(x - 1, y - 1);
                sides += set % 4 == 0 ? 0 : set == 2 ? 1 : std::numbers::sqrt2 / 2;
                euler += set == 1 ? 0.25 : set == 3 ? -0.25 : 0;
            }
    }
    trial.density = sides / 2 / area / look.step();
    trial.islands = euler * look.sigma() / std::max(sides / 2, 1.0);
    return trial;
}

/// The finest scale from which the lines keep their length, or a larger one that fits them better. Failing that, the
/// scale with the most contrast.
Trial bestScale(const TissuePicture& tissue, bool pale, const Phase& phase) {
    constexpr double leastScales = 25; // across the blade
    std::vector<Trial> trials;
    std::optional<std::size_t> first;
    for (int count = 0; count < scalesTried; ++count) {
        phase.reach(count, scalesTried);
        const double scale = finestScale * std::pow(std::numbers::sqrt2, count);
        if (leastScales * scale > tissue.side())
            break;
        trials.push_back(tryLook(tissue, {scale, pale}));
        if (count == 0)
            continue;
        Trial& before = trials[count - 1];
        const Trial& now = trials[count];
        const bool kept =
            now.density > keptLength * before.density && now.level >= leastLevel && now.density * scale >= leastCover;
        if (!first && kept)
            first = count - 1;
        if (first && (!kept || now.level < levelGain * before.level || count - *first > mostGains)) {
            before.clear = true;
            return before;
        }
    }
    if (first)
        trials.back().clear = true;
    if (first || trials.empty())
        return trials.empty() ? Trial() : trials.back();
    const auto best = std::ranges::max_element(
        trials, {}, [](const Trial& trial) { return trial.level * std::pow(trial.scale, 0.25); });
    return best->level >= leastLevel && best->level > trials.front().level ? *best : Trial();
}

} // namespace

ChosenLook chooseLook(const TissuePicture& tissue, std::optional<bool> pale, const Phase& phase) {
    if (pale)
        return bestScale(tissue, *pale, phase);
    std::array<Trial, 2> shades;
    const ReadOptions silent{.stop = phase.stop()};
    ThreadPool(std::min(usableCores(), 2)).run(2, [&](int shade, int member) {
        shades.at(shade) = bestScale(tissue, shade == 1, member == 0 ? phase : Phase{&silent});
    });
    // The wrong shade's lines are the veins' flanks, or the middles of areoles: weaker, and in pieces.
    return std::ranges::max(shades, {}, [](const Trial& trial) {
        const double net = trial.clear ? std::exp(-netWeight * trial.islands) : 1;
        return std::pair(trial.clear, trial.level * net * (trial.pale ? 1 : darkOdds));
    });
}

} // namespace midrib
