// What the reader and the writer of a .leaf file share about its specimen.
#pragma once

#include "midrib/leaf.hpp"

#include <boost/crc.hpp>

#include <array>

namespace midrib {

inline constexpr std::array specimenShapes{
    std::pair("blade", &Specimen::blade), std::pair("traced_areas", &Specimen::tracedAreas),
    std::pair("traced_lines", &Specimen::tracedLines), std::pair("left_out", &Specimen::leftOut)};
inline constexpr std::array specimenFlags{std::pair("draft", &Specimen::draft),
                                          std::pair("minor_veins", &Specimen::minorVeins),
                                          std::pair("field", &Specimen::field)};

/// A damaged JPEG would still be drawn, but out of register.
inline std::uint32_t underlayChecksum(const std::string& bytes) {
    boost::crc_32_type crc;
    crc.process_bytes(bytes.data(), bytes.size());
    return crc.checksum();
}

} // namespace midrib
