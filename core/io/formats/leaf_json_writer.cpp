#include "io/formats/all.hpp"
#include "io/formats/leaf_specimen.hpp"
#include "io/saved_result.hpp"
#include "io/text/base64.hpp"
#include "io/text/text.hpp"
#include "model/names.hpp"
#include "solve/engines.hpp"

#include <nlohmann/json.hpp>

namespace midrib {
namespace {

std::string jsonText(std::string_view text) {
    return nlohmann::json(text).dump(-1, ' ', false, nlohmann::json::error_handler_t::replace);
}

/// A reader drops the fields that it does not know, so the version must be one whose readers know them all.
int lowestVersionFor(const LeafFile& file) {
    const std::optional<Specimen>& specimen = file.problem.leaf.specimen;
    constexpr double widestOldPicture = 8000;
    const bool newPicture =
        specimen && !specimen->underlay.empty() &&
        (specimen->orientation != 1 || std::max(specimen->size.x, specimen->size.y) > widestOldPicture);
    if (file.problem.areole || newPicture ||
        (specimen && (specimen->seal != 0 || specimen->detail || specimen->minorVeins || specimen->paleVeins ||
                      specimen->field || !specimen->leftOut.empty() || !specimen->ranks.empty() ||
                      !specimen->name.empty() || !specimen->doubts.empty())))
        return leafVersionWithPixels;
    if (specimen &&
        (!specimen->tracedWidths.empty() || specimen->base || specimen->draft || specimen->orientation != 1))
        return leafVersionWithNetwork;
    const bool plain = goalOf(file.problem).fewestCells() && !specimen && !file.solved && file.history.empty();
    return plain ? firstLeafVersion : leafVersionWithGoals;
}

/// One cell or link to a line, so that a change shows as a small difference and a fault has a line of its own.
class LeafJsonWriter {
public:
    explicit LeafJsonWriter(const LeafFile& file) : file_(file), leaf_(file.problem.leaf) {
        for (const std::string& id : leaf_.ids)
            ids_.push_back(jsonText(id));
    }

    std::string write() {
        const Problem& problem = file_.problem;
        json_ = "{\n  \"format\": " + jsonText(leafFormatName);
        member("version", std::to_string(lowestVersionFor(file_)));
        member("lattice", jsonText(nameOf(leaf_.lattice)));
        member("scale", formatNumber(leaf_.scale));
        member("unit", jsonText(leaf_.unit));
        member("root", problem.root ? ids_[*problem.root] : "null");
        member("k", std::to_string(problem.reach));
        member("variant", jsonText(nameOf(problem.variant)));
        if (const Goal goal = goalOf(problem); goal.info().parameter)
            member(goal.info().parameter->key, goal.valueText());
        member("required", idList(problem.required));
        member("forbidden", idList(problem.forbidden));
        member("margin", cornerList(leaf_.margin));
        lines("cells", ids_.size(), [&](std::size_t cell) { appendCell(cell); });
        lines("links", leaf_.links.size(), [&](std::size_t at) {
            json_.append("[").append(ids_[leaf_.links[at].a]).append(", ").append(ids_[leaf_.links[at].b]) += ']';
        });
        if (file_.result)
            appendResult("result", *file_.result);
        if (file_.solved)
            appendResult("solved", *file_.solved);
        if (!file_.history.empty())
            member("history", historyList());
        if (leaf_.specimen)
            appendSpecimen(*leaf_.specimen);
        return std::move(json_ += "\n}\n");
    }

private:
    void member(std::string_view name, std::string_view value, int depth = 1) {
        json_.append(",\n").append(std::size_t{2} * depth, ' ').append(jsonText(name)).append(": ").append(value);
    }

    void lines(std::string_view name, std::size_t count, const std::function<void(std::size_t)>& append) {
        member(name, "[");
        for (std::size_t at = 0; at < count; ++at) {
            json_ += at == 0 ? "\n    " : ",\n    ";
            append(at);
        }
        json_ += count == 0 ? "]" : "\n  ]";
    }

    [[nodiscard]] std::string idList(const std::vector<Cell>& cells) const {
        std::string list;
        for (const Cell cell : cells)
            list.append(list.empty() ? "" : ", ").append(ids_[cell]);
        return "[" + list + "]";
    }

    static std::string cornerList(const Polygon& polygon) {
        std::string list;
        for (const Point corner : polygon)
            list += (list.empty() ? "[" : ", [") + formatNumber(corner.x) + ", " + formatNumber(corner.y) + "]";
        return "[" + list + "]";
    }

    void appendCell(std::size_t cell) {
        json_.append("{\"id\": ").append(ids_[cell]);
        if (!leaf_.positions.empty()) {
            json_.append(", \"x\": ").append(formatNumber(leaf_.positions[cell].x));
            json_.append(", \"y\": ").append(formatNumber(leaf_.positions[cell].y));
        }
        if (!leaf_.outlines.empty())
            json_.append(", \"outline\": ").append(cornerList(leaf_.outlines[cell]));
        json_ += '}';
    }

    [[nodiscard]] std::string historyList() const {
        std::string list;
        for (const Milestone& step : file_.history)
            list += (list.empty() ? "[" : ", [") + formatNumber(step.seconds) + ", " + std::to_string(step.size) +
                    ", " + std::to_string(step.lowerBound) +
                    (step.transportCost ? ", " + formatNumber(*step.transportCost) : "") + "]";
        return "[" + list + "]";
    }

    void appendSpecimen(const Specimen& specimen) {
        member("specimen",
               "{\n    \"frame\": " + cornerList({specimen.origin, specimen.right, specimen.down, specimen.size}));
        member("stalk", cornerList(specimen.stalk), 2);
        for (const auto& [name, shapes] : specimenShapes) {
            std::string list;
            for (const Polygon& shape : specimen.*shapes)
                list += (list.empty() ? "" : ", ") + cornerList(shape);
            if (shapes != &Specimen::leftOut || !list.empty())
                member(name, "[" + list + "]", 2);
        }
        std::string ranks;
        for (const auto& [pixel, rank] : specimen.ranks)
            ranks += (ranks.empty() ? "[" : ", [") + formatNumber(pixel.x) + ", " + formatNumber(pixel.y) + ", " +
                     std::to_string(rank) + "]";
        if (!ranks.empty())
            member("ranks", "[" + ranks + "]", 2);
        if (!specimen.tracedWidths.empty()) {
            std::string list;
            for (const double width : specimen.tracedWidths)
                list += (list.empty() ? "" : ", ") + formatNumber(width);
            member("traced_widths", "[" + list + "]", 2);
        }
        if (specimen.base)
            member("base", "[" + formatNumber(specimen.base->x) + ", " + formatNumber(specimen.base->y) + "]", 2);
        if (specimen.orientation != 1)
            member("orientation", std::to_string(specimen.orientation), 2);
        for (const auto& [name, flag] : specimenFlags)
            if (specimen.*flag)
                member(name, "true", 2);
        if (specimen.paleVeins)
            member("pale_veins", *specimen.paleVeins ? "true" : "false", 2);
        if (!specimen.name.empty())
            member("name", jsonText(specimen.name), 2);
        if (!specimen.doubts.empty())
            member("doubts", jsonText(specimen.doubts), 2);
        if (specimen.seal != 0)
            member("seal", std::to_string(specimen.seal), 2);
        if (specimen.detail)
            member("detail", formatNumber(*specimen.detail), 2);
        member("opacity", formatNumber(specimen.opacity), 2);
        member("underlay_crc32", std::to_string(underlayChecksum(specimen.underlay)), 2);
        member("underlay", '"' + toBase64(specimen.underlay) + '"', 2);
        json_ += "\n  }";
    }

    void appendResult(std::string_view name, const Result& result) {
        member(name, "{\n    \"status\": " + jsonText(nameOf(result.status)));
        member("vein", idList(result.vein), 2);
        member("lower_bound", std::to_string(result.lowerBound), 2);
        member("method", jsonText(nameOf(result.method)), 2);
        member("seconds", formatNumber(result.seconds), 2);
        member("stopped_by", jsonText(nameOf(result.stoppedBy)), 2);
        member("approximate", result.approximate ? "true" : "false", 2);
        member("rows_added", std::to_string(result.rowsAdded), 2);
        member("message", jsonText(result.message), 2);
        member("culprits", idList(result.culprits), 2);
        if (result.transportCost)
            member("transport_cost", formatNumber(*result.transportCost), 2);
        member("checksum", jsonText(checksumOf(file_.problem, result)), 2);
        json_ += "\n  }";
    }

    const LeafFile& file_;
    const Leaf& leaf_;
    std::vector<std::string> ids_;
    std::string json_;
};

} // namespace

std::string writeLeafJson(const LeafFile& file) {
    return LeafJsonWriter(file).write();
}

} // namespace midrib
