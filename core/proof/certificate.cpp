#include "proof/certificate.hpp"

#include "io/atomic_file.hpp"
#include "io/text/text.hpp"
#include "model/goal.hpp"
#include "model/names.hpp"
#include "proof/prover.hpp"

#include <nlohmann/json.hpp>

#define ZLIB_CONST
#include <zlib.h>

namespace midrib {
namespace {

// Written as text, since a tree of JSON values for a large leaf's links takes longer than a short time limit.
std::string questionLine(const Problem& problem, const Result& result, int bound) {
    std::vector<std::string> ids;
    for (const std::string& id : problem.leaf.ids)
        ids.push_back(nlohmann::json(id).dump(-1, ' ', false, nlohmann::json::error_handler_t::replace));
    const auto list = [](const auto& items, const auto& textOf) {
        std::string text = "[";
        for (const auto& item : items)
            text.append(text.size() > 1 ? "," : "").append(textOf(item));
        return text + ']';
    };
    const auto idOf = [&](Cell cell) { return ids[cell]; };
    std::string line = R"({"format":"midrib-certificate","version":1)";
    const auto add = [&](const char* name, const std::string& value) {
        line.append(",\"").append(name).append("\":").append(value);
    };
    add("cells", list(ids, std::identity()));
    add("links", list(problem.leaf.links, [&](Link link) { return list(std::array{link.a, link.b}, idOf); }));
    add("root", problem.variant == Variant::Rooted ? ids[*problem.root] : "null");
    add("k", std::to_string(problem.reach));
    add("variant", '"' + nameOf(problem.variant) + '"');
    add("required", list(problem.required, idOf));
    add("forbidden", list(problem.forbidden, idOf));
    add("detour", problem.detour ? std::to_string(*problem.detour) : "null");
    add("vein", list(result.vein, idOf));
    add("lower_bound", std::to_string(bound));
    return line + "}\n";
}

std::string gzipped(std::string_view text) {
    constexpr int gzipWindow = 15 + 16;
    z_stream stream{};
    if (deflateInit2(&stream, Z_BEST_SPEED, Z_DEFLATED, gzipWindow, 8, Z_DEFAULT_STRATEGY) != Z_OK)
        throw std::bad_alloc();
    std::string bytes;
    std::array<unsigned char, 1 << 16> block{};
    for (int state = Z_OK; state == Z_OK;) {
        const std::size_t part = std::min(text.size(), block.size());
        stream.next_in = reinterpret_cast<const unsigned char*>(text.data());
        stream.avail_in = part;
        stream.next_out = block.data();
        stream.avail_out = block.size();
        state = deflate(&stream, part == text.size() ? Z_FINISH : Z_NO_FLUSH);
        text.remove_prefix(part - stream.avail_in);
        bytes.append(block.begin(), block.end() - stream.avail_out);
    }
    deflateEnd(&stream);
    return bytes;
}

// A bound under a detour or with pinned cells holds for no other veins, and one on cells says nothing of a cost.
std::string claimOf(const Problem& problem, const Result& result, const BoundProof& proof) {
    if (proof.bound == 0)
        return "The certificate shows only that the vein is valid.";
    const Goal goal = goalOf(problem);
    const bool pinned = !problem.required.empty() || !problem.forbidden.empty();
    return "For " + std::string((goal.info().provable ? goal : Goal{}).info().name) +
           " at k = " + std::to_string(problem.reach) + ", the certificate proves that no vein" +
           (problem.detour ? " with a detour of at most " + counted(*problem.detour, "link") : "") +
           (pinned ? " that keeps to the required and forbidden cells" : "") + " has fewer than " +
           counted(proof.bound, "cell") + (proof.bound == std::ssize(result.vein) ? ", which this vein has." : ".") +
           (goal.info().provable ? "" : " It proves nothing of " + std::string(goal.info().name) + ".");
}

std::string shortfallOf(const Result& result, const BoundProof& proof) {
    if (proof.bound >= result.lowerBound)
        return {};
    const std::string sentence = " It was cut short of the solver's bound, " + std::to_string(result.lowerBound);
    switch (proof.stoppedBy) {
    case StopReason::TimeLimit:
        return sentence + ", by the time limit.";
    case StopReason::MemoryLimit:
        return sentence + ", by the memory limit.";
    case StopReason::Interrupted:
        return sentence + ", by an interruption.";
    case StopReason::TooWide:
        return sentence + ", as the proof's model is too large at this size and reach.";
    case StopReason::Finished:
        break;
    }
    return sentence + ".";
}

} // namespace

void checkHasCertificate(const Problem& problem) {
    if (problem.areole)
        throw InvalidProblem("A certificate can't state small areoles, so there is none for this goal.");
}

std::string writeCertificate(const std::filesystem::path& path, const Problem& problem, const Result& result,
                             const Options& options, const std::function<void(int)>& onBound,
                             const std::stop_token& stop) {
    checkHasCertificate(problem);
    if (result.vein.empty())
        throw FileError(path.string() + ": can't be saved: there is no vein to certify.");
    const BoundProof proof = proveBound(problem, result.lowerBound, options, onBound, stop);
    writeFileAtomically(path, gzipped(questionLine(problem, result, proof.bound) + proof.lines));
    return claimOf(problem, result, proof) + shortfallOf(result, proof);
}

} // namespace midrib
