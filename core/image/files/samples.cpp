#include "image/files/samples.hpp"

#include <algorithm>
#include <bit>
#include <cstring>

namespace midrib {
namespace {

template <typename Stored>
Stored loaded(const char* row, std::size_t index, bool swapped) {
    std::array<char, sizeof(Stored)> bytes{};
    std::memcpy(bytes.data(), row + index * sizeof(Stored), sizeof(Stored));
    if (swapped)
        std::ranges::reverse(bytes);
    return std::bit_cast<Stored>(bytes);
}

template <typename Unsigned>
Number wholeSample(const SampleType& type, const char* row, std::size_t index) {
    const auto value = loaded<Unsigned>(row, index, type.swapped);
    if (type.kind == SampleType::Kind::Signed)
        return static_cast<std::make_signed_t<Unsigned>>(value);
    return value;
}

double halfFloat(std::uint16_t bits) {
    const int exponent = bits >> 10 & 31;
    const int fraction = bits & 1023;
    const double size = exponent == 0 ? std::ldexp(fraction, -24) : std::ldexp(1024 + fraction, exponent - 25);
    return exponent == 31 ? 0 : bits >> 15 != 0 ? -size : size;
}

} // namespace

bool SampleType::readable() const {
    const bool wholeBytes = bits == 16 || bits == 32 || bits == 64;
    return wholeBytes || (kind == Kind::Signed && bits == 8) || (kind == Kind::Unsigned && bits >= 1 && bits < 16);
}

void SampleType::makeRoomFor(std::span<const Number> samples) {
    for (std::size_t at = 0; at < samples.size(); ++at) {
        double& most = at == 3 ? opaque : white;
        if (const double value = samples[at].value; value > most && std::isfinite(value))
            most = value >= dimmestOrdinaryGrey ? std::max(value, 255.0) : value;
    }
}

Number SampleType::at(const char* row, std::size_t index) const {
    if (kind == Kind::Real)
        return bits == 16   ? halfFloat(loaded<std::uint16_t>(row, index, swapped))
               : bits == 32 ? loaded<float>(row, index, swapped)
                            : loaded<double>(row, index, swapped);
    switch (bits) {
    case 8:
        return wholeSample<std::uint8_t>(*this, row, index);
    case 16:
        return wholeSample<std::uint16_t>(*this, row, index);
    case 32:
        return wholeSample<std::uint32_t>(*this, row, index);
    case 64:
        return wholeSample<std::uint64_t>(*this, row, index);
    default:
        unsigned packed = 0;
        for (std::size_t bit = index * bits; bit < (index + 1) * bits; ++bit)
            packed = packed << 1 | (static_cast<unsigned char>(row[bit / 8]) >> (7 - bit % 8) & 1U);
        return packed;
    }
}

std::uint32_t codeOfSamples(Coder& coder, const SampleType& type, std::span<const Number> samples) {
    if (samples.size() <= 2)
        return samples.size() == 2 && samples[1].value == 0 ? 0 : coder.number(samples[0]);
    const bool real = type.kind == SampleType::Kind::Real;
    std::array<unsigned, 4> channels{0, 0, 0, 65535};
    for (std::size_t at = 0; at < samples.size(); ++at) {
        const double level = samples[at].value * (65535 / (!real     ? (1 << type.bits) - 1
                                                           : at == 3 ? type.opaque
                                                                     : type.white));
        channels[at] = level > 0 ? static_cast<unsigned>(std::min(level, 65535.0)) : 0;
    }
    if (real || type.bits > 8)
        return coder.deepColour(channels);
    const auto [red, green, blue, alpha] = channels;
    return alpha < 256 ? 0 : alpha >> 8 << 24 | red >> 8 << 16 | (green & 0xff00) | blue >> 8;
}

} // namespace midrib
