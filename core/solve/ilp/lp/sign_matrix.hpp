// A sparse matrix of 1 and −1, laid out for products with a vector.
#pragma once

#include <span>
#include <vector>

namespace midrib::ilp {

/// Lines are stored side by side in slices, each padded to its longest line, so that a product has no short loops.
/// That wastes least when the lines come in order of length.
class SignMatrix {
public:
    struct Entry {
        int line = 0;
        int place = 0;
        bool negative = false;
    };

    SignMatrix() = default;
    SignMatrix(int lines, int places, std::span<const Entry> entries);

    /// Vectors have a multiple of this many numbers.
    static constexpr int lanes = 8;
    static int padded(int count) { return (count + lanes - 1) / lanes * lanes; }

    void multiply(std::span<const float> vector, std::span<float> product);

private:
    std::vector<int> sliceEnds_;
    std::vector<int> indices_;  // into signed_
    std::vector<float> signed_; // the vector, its negative, and a 0 for the padding
};

} // namespace midrib::ilp
