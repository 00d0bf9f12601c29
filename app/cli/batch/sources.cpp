#include "cli/batch/sources.hpp"

#include "cli/batch/workers.hpp"
#include "cli/parser.hpp"
#include "io/text/text.hpp"
#include "solve/support/machine.hpp"

#include <set>

namespace midrib::cli {
namespace {

/// The file of veins that lies beside a leaf's, or an empty path.
std::filesystem::path tracingOf(const std::filesystem::path& leaf, const Pairing& pairing) {
    const std::string name = leaf.filename().string();
    const std::size_t star = pairing.leaf.find('*');
    if (name.size() + 1 < pairing.leaf.size() || !name.starts_with(pairing.leaf.substr(0, star)) ||
        !name.ends_with(pairing.leaf.substr(star + 1)))
        return {};
    std::string veins = pairing.veins;
    veins.replace(veins.find('*'), 1, name.substr(star, name.size() + 1 - pairing.leaf.size()));
    const std::filesystem::path path = (leaf.parent_path() / veins).lexically_normal();
    std::error_code ignored;
    return is_regular_file(path, ignored) ? path : std::filesystem::path();
}

} // namespace

Pairing parsePairing(std::string_view text) {
    const std::vector<std::string> parts = splitAt(text, ',');
    if (parts.size() != 2 || std::ranges::count(parts[0], '*') != 1 || std::ranges::count(parts[1], '*') != 1 ||
        parts[0] == parts[1])
        throw BadCall(inQuotes(text) +
                      " is no pair of patterns. Write two names with one * each, such as '*.jpg,*_veins.png'.");
    return {parts[0], parts[1]};
}

std::vector<std::filesystem::path> withoutTracings(std::vector<std::filesystem::path> files, const Pairing& pairing) {
    std::set<std::filesystem::path> tracings;
    for (const std::filesystem::path& file : files)
        tracings.insert(tracingOf(file, pairing));
    std::erase_if(files, [&](const std::filesystem::path& file) { return !file.empty() && tracings.contains(file); });
    return files;
}

// In other processes, so that a picture that crashes its reader stops nothing.
std::vector<int> leafCounts(std::span<const std::filesystem::path> files, const ImportOptions& import,
                            const Pairing& pairing, const std::vector<std::string>& call) {
    std::vector<int> counts(files.size(), 1);
    Workers workers(call);
    for (std::size_t next = 0; !import.leaf && (next < files.size() || workers.running() > 0);) {
        if (next == files.size() || std::cmp_greater_equal(workers.running(), usableCores())) {
            for (const Workers::Ended& ended : workers.wait(std::chrono::seconds(1)))
                counts[ended.job] = static_cast<int>(parseInteger(ended.output).value_or(1));
        } else if (const std::size_t file = next++;
                   isImageFile(files[file]) && importOf(files[file], import, pairing).traced.empty()) {
            workers.start(file, {files[file].string()});
        }
    }
    return counts;
}

ImportOptions importOf(const std::filesystem::path& file, ImportOptions import, const Pairing& pairing) {
    if (const std::filesystem::path veins = tracingOf(file, pairing); !veins.empty() && import.traced.empty()) {
        import.traced = {{ veins }};
        import.outline |= kindOfFile(file) == FileKind::GraphOrOutline;
    }
    return import;
}

} // namespace midrib::cli
