#include "raster/filters.hpp"

#include <algorithm>
#include <cstring>
#include <numeric>

namespace midrib {
namespace {

/// The processor adds and multiplies these all at once.
using Lanes = float __attribute__((vector_size(16)));

/// Sets each of `count` values to the weighted sum of those that `rowAt` gives for the offsets around it.
void convolve(float* to, int count, std::span<const float> weights, const auto& rowAt) {
    const auto load = [](const float* from) {
        Lanes lanes;
        std::memcpy(&lanes, from, sizeof lanes);
        return lanes;
    };
    std::vector<std::pair<const float*, const float*>> rows;
    for (int offset = 0; offset < std::ssize(weights); ++offset)
        rows.emplace_back(rowAt(-offset), rowAt(offset));
    int x = 0;
    for (; x + 8 <= count; x += 8) {
        std::array<Lanes, 2> sums{};
        for (std::size_t at = 0; at < rows.size(); ++at) {
            sums[0] += (load(rows[at].first + x) + load(rows[at].second + x)) * weights[at];
            sums[1] += (load(rows[at].first + x + 4) + load(rows[at].second + x + 4)) * weights[at];
        }
        std::memcpy(to + x, sums.data(), sizeof sums);
    }
    for (; x < count; ++x) {
        to[x] = 0;
        for (std::size_t at = 0; at < rows.size(); ++at)
            to[x] += (rows[at].first[x] + rows[at].second[x]) * weights[at];
    }
}

/// The least value around each pixel in its column, negated if `negate`, and transposed. Spans double from step to
/// step.
Plane leastInColumns(Plane plane, int radius, bool negate) {
    for (int reach = 0; reach < radius;) {
        const int step = std::min(reach + 1, radius - reach);
        const Plane before = plane;
        for (int y = 0; y < plane.height; ++y)
            for (int x = 0, up = std::max(y - step, 0), down = std::min(y + step, plane.height - 1); x < plane.width;
                 ++x)
                plane(x, y) = std::min({before(x, up), before(x, y), before(x, down)});
        reach += step;
    }
    Plane turned(plane.height, plane.width);
    for (int y = 0; y < plane.height; ++y)
        for (int x = 0; x < plane.width; ++x)
            turned(y, x) = negate ? -plane(x, y) : plane(x, y);
    return turned;
}

} // namespace

Plane blurred(const Plane& plane, double sigma) {
    const auto radius = static_cast<int>(std::ceil(3 * sigma));
    std::vector<float> weights; // the middle one counts twice
    for (int offset = 0; offset <= radius; ++offset)
        weights.push_back(static_cast<float>(std::exp(-offset * offset / (2 * sigma * sigma)) / (offset == 0 ? 2 : 1)));
    const float total = 2 * std::accumulate(weights.begin(), weights.end(), 0.0F);
    for (float& weight : weights)
        weight /= total;
    Plane result(plane.width, plane.height);
    std::vector<float> row(plane.width + 2 * radius);
    for (int y = 0; y < plane.height; ++y) {
        convolve(&row[radius], plane.width, weights, [&](int offset) {
            return &plane.values[plane.index(0, std::clamp(y + offset, 0, plane.height - 1))];
        });
        std::fill_n(row.begin(), radius, row[radius]);
        std::fill_n(row.rbegin(), radius, row[radius + plane.width - 1]);
        convolve(&result(0, y), plane.width, weights, [&](int offset) { return &row[radius + offset]; });
    }
    return result;
}

Plane opened(const Plane& plane, int radius) {
    Plane result = plane;
    for (const bool negate : {false, true, false, true})
        result = leastInColumns(std::move(result), radius, negate);
    return result;
}

float interpolated(const Plane& plane, double x, double y) {
    x = std::clamp(x, 0.0, plane.width - 1.0);
    y = std::clamp(y, 0.0, plane.height - 1.0);
    const auto left = static_cast<int>(x);
    const auto top = static_cast<int>(y);
    const int right = std::min(left + 1, plane.width - 1);
    const auto inRow = [&](int row) {
        return plane(left, row) + (plane(right, row) - plane(left, row)) * static_cast<float>(x - left);
    };
    return inRow(top) + (inRow(std::min(top + 1, plane.height - 1)) - inRow(top)) * static_cast<float>(y - top);
}

double otsuLevel(const Histogram& counts) {
    const double count = std::accumulate(counts.begin(), counts.end(), 0.0);
    double sum = 0;
    for (int level = 0; level < 256; ++level)
        sum += level * counts[level];
    double best = 0;
    double threshold = 0;
    double countBelow = 0;
    double sumBelow = 0;
    for (int level = 0; level < 256; ++level) {
        countBelow += counts[level];
        sumBelow += level * counts[level];
        if (countBelow == 0 || countBelow == count)
            continue;
        const double low = sumBelow / countBelow;
        const double high = (sum - sumBelow) / (count - countBelow);
        if (const double spread = countBelow * (count - countBelow) * (high - low) * (high - low); spread > best) {
            best = spread;
            threshold = (low + high) / 2;
        }
    }
    return threshold;
}

} // namespace midrib
