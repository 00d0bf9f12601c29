// Numbers as TIFF and NumPy store them.
#pragma once

#include "image/image.hpp"

namespace midrib {

struct SampleType {
    enum class Kind { Unsigned, Signed, Real };
    Kind kind = Kind::Unsigned;
    int bits = 8;
    bool swapped = false; ///< in the other byte order than this machine's
    double white = 1;     ///< of real numbers that make a colour
    double opaque = 1;    ///< the same for alpha

    [[nodiscard]] bool readable() const;
    /// Whether three or four such samples make a colour. Wide whole numbers are layers of labels.
    [[nodiscard]] bool canBeColour() const { return kind == Kind::Real || (kind == Kind::Unsigned && bits <= 16); }
    /// Real colours may run to 1, to 255 or to anything. Call it with each pixel, before any gets its code.
    void makeRoomFor(std::span<const Number> samples);
    /// The sample with this index, in a row that starts at a whole byte.
    [[nodiscard]] Number at(const char* row, std::size_t index) const;
};

/// The code of a pixel of one, two, three or four samples: a number, grey and alpha, a colour, or a colour and alpha.
std::uint32_t codeOfSamples(Coder& coder, const SampleType& type, std::span<const Number> samples);

} // namespace midrib
