// From a study's files to its leaves: a photo may show several, and a blade may have a file of traced veins beside it.
#pragma once

#include "study/opening.hpp"

namespace midrib::cli {

/// Patterns of file names, each with one * for the part that the two share.
struct Pairing {
    std::string leaf = "*_blade.txt";
    std::string veins = "*_veins.txt";
};

/// "*.jpg,*_veins.png". Throws BadCall.
Pairing parsePairing(std::string_view text);

/// Drops the files that are the traced veins of others.
std::vector<std::filesystem::path> withoutTracings(std::vector<std::filesystem::path> files, const Pairing& pairing);

/// With the file's tracing, if it has one.
ImportOptions importOf(const std::filesystem::path& file, ImportOptions import, const Pairing& pairing);

/// The leaves that each file shows, by workers whose job is the file. A tracing belongs to one leaf. A file that can't
/// be read counts as one, whose run says why.
std::vector<int> leafCounts(std::span<const std::filesystem::path> files, const ImportOptions& import,
                            const Pairing& pairing, const std::vector<std::string>& call);

} // namespace midrib::cli
