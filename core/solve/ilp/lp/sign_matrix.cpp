#include "solve/ilp/lp/sign_matrix.hpp"

#include <algorithm>
#include <array>

namespace midrib::ilp {

SignMatrix::SignMatrix(int lines, int places, std::span<const Entry> entries) : signed_(2 * padded(places) + 1, 0) {
    std::vector<int> next(padded(lines), 0);
    for (const Entry& entry : entries)
        ++next[entry.line];
    int end = 0;
    for (auto slice = next.begin(); slice != next.end(); slice += lanes) {
        const int longest = *std::max_element(slice, slice + lanes);
        for (int lane = 0; lane < lanes; ++lane)
            slice[lane] = end + lane;
        end += longest * lanes;
        sliceEnds_.push_back(end);
    }
    indices_.assign(end, 2 * padded(places));
    for (const Entry& entry : entries) {
        indices_[next[entry.line]] = entry.place + (entry.negative ? padded(places) : 0);
        next[entry.line] += lanes;
    }
}

void SignMatrix::multiply(std::span<const float> vector, std::span<float> product) {
    float* const values = signed_.data();
    std::copy(vector.begin(), vector.end(), values);
    std::transform(vector.begin(), vector.end(), values + vector.size(), std::negate{});
    float* out = product.data();
    const int* index = indices_.data();
    for (const int end : sliceEnds_) {
        std::array<float, lanes> sums{};
        for (; index != indices_.data() + end; index += lanes)
#pragma GCC unroll 8
            for (int lane = 0; lane < lanes; ++lane)
                sums[lane] += values[index[lane]];
        out = std::copy(sums.begin(), sums.end(), out);
    }
}

} // namespace midrib::ilp
