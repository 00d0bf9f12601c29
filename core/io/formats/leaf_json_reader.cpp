// Midrib's own format. docs/formats.md describes it, and tests/core/io/data keeps a file of each released version.
#include "io/building/leaf_builder.hpp"
#include "io/formats/all.hpp"
#include "io/formats/leaf_specimen.hpp"
#include "io/limits.hpp"
#include "io/text/base64.hpp"
#include "io/text/text.hpp"
#include "model/names.hpp"
#include "shapes/specimen.hpp"
#include "solve/engines.hpp"

#include <map>
#include <nlohmann/json.hpp>

#include <sstream>

namespace midrib {
namespace {

using Json = nlohmann::json;
using Event = Json::parse_event_t;

/// Lets the reader see how far the JSON parser has come, which the parser itself does not tell.
struct WatchedIterator {
    using iterator_category = std::input_iterator_tag;
    using value_type = char;
    using difference_type = std::ptrdiff_t;
    using pointer = const char*;
    using reference = const char&;

    const char* at;
    const char** lastRead;

    reference operator*() const { return *(*lastRead = at); }
    WatchedIterator& operator++() {
        ++at;
        return *this;
    }
    bool operator==(const WatchedIterator&) const = default;
};

/// Cells and links go to the builder one by one as they are parsed, and never pile up as JSON.
class LeafJsonReader {
public:
    explicit LeafJsonReader(Source& source) : source_(source), builder_(source), lastRead_(source.text().data()) {}

    LeafFile read() {
        LeafFile file = readFields();
        if (const std::optional<Specimen>& specimen = file.problem.leaf.specimen;
            specimen && !specimen->doubts.empty() && specimen->draft)
            for (std::istringstream lines(specimen->doubts); !lines.eof();)
                std::getline(lines, file.warnings.emplace_back());
        return file;
    }

    LeafFile readFields() {
        const Json top = parse();
        checkVersion(top);
        if (heldFault_)
            throw FileError(*heldFault_);
        for (const char* name : {"cells", "links"})
            if (!field(top, name, &Json::is_array, "a list"))
                source_.refuse("the list of " + std::string(name) + " is missing");
        readProblem(top);
        for (const bool isSolvers : {false, true})
            if (const Json* saved = field(top, isSolvers ? "solved" : "result", &Json::is_object, "an object")) {
                builder_.result(isSolvers) = resultIn(*saved);
                builder_.setChecksum(text(*saved, "checksum"), isSolvers);
            }
        if (const Json* steps = field(top, "history", &Json::is_array, "a list of steps"))
            for (const Json& step : *steps)
                builder_.history().push_back(milestone(step));
        if (const Json* saved = field(top, "specimen", &Json::is_object, "an object"))
            builder_.problem().leaf.specimen = specimenIn(*saved);
        return builder_.finish();
    }

private:
    Json parse() {
        const std::string_view text = source_.text();
        source_.startPass(0.9);
        try {
            return Json::parse(WatchedIterator{text.data(), &lastRead_},
                               WatchedIterator{text.data() + text.size(), &lastRead_},
                               [this](int depth, Event event, Json& value) { return keeps(depth, event, value); });
        } catch (const Json::exception& error) {
            source_.moveTo(lastRead_ - text.data());
            std::string_view cause = error.what();
            if (cause.find("end of input") != cause.npos || source_.offset() + 1 == text.size())
                source_.fail("the file is cut short");
            cause = cause.substr(0, cause.find("; last read"));
            const std::size_t dash = cause.find(" - ");
            source_.fail("the JSON is damaged: " +
                         std::string(dash == cause.npos ? "a number is too large" : cause.substr(dash + 3)));
        }
    }

    bool keeps(int depth, Event event, const Json& value) {
        source_.moveTo(lastRead_ - source_.text().data());
        if (event == Event::object_start || event == Event::array_start) {
            source_.checkNesting(depth + 1);
            return true;
        }
        if (event == Event::key) {
            if (depth == 1)
                section_ = value.get<std::string>();
            if (depth == 1 || (depth == 2 && (section_ == "result" || section_ == "specimen")))
                keyOffsets_[value.get<std::string>()] = source_.offset();
            return true;
        }
        if (depth == 1 && section_ == "version")
            isKnownVersion_ = value >= firstLeafVersion && value <= leafFormatVersion;
        // The format has no other objects this deep, and the parser takes quadratic time over a list of kept ones.
        if (depth != 2 || (section_ != "cells" && section_ != "links") || value.is_discarded())
            return depth < 2 || event != Event::object_end;
        readItem(value);
        return false;
    }

    // Until the version is known, a fault may only mean that the file is newer, or no leaf at all.
    void readItem(const Json& item) {
        try {
            if (!heldFault_)
                section_ == "cells" ? readCell(item) : readLink(item);
        } catch (const FileError& fault) {
            if (isKnownVersion_)
                throw;
            heldFault_ = fault.what();
        }
    }

    void checkVersion(const Json& top) {
        isParsed_ = true;
        if (!top.is_object() || !top.contains("format") || top["format"] != leafFormatName)
            source_.refuse("this JSON is not a Midrib leaf: it lacks \"format\": " + inQuotes(leafFormatName));
        const int stated = count(top, "version", 1).value_or(0);
        if (stated == 0)
            source_.refuse("the version is missing");
        if (stated > leafFormatVersion)
            source_.fail("a newer Midrib saved this leaf, in version " + std::to_string(stated) +
                         " of the format; this one reads up to version " + std::to_string(leafFormatVersion));
    }

    /// Null where the field is missing or null.
    const Json* field(const Json& object, const char* name, bool (Json::*isRight)() const noexcept, const char* what) {
        const auto found = object.find(name);
        if (found == object.end() || found->is_null())
            return nullptr;
        if (isParsed_)
            source_.moveTo(keyOffsets_[name]);
        if (!((*found).*isRight)())
            source_.fail(inQuotes(name) + " must be " + what);
        return &*found;
    }

    std::string text(const Json& object, const char* name) {
        const Json* value = field(object, name, &Json::is_string, "a string");
        return value ? value->get<std::string>() : std::string();
    }

    std::optional<double> number(const Json& object, const char* name) {
        const Json* value = field(object, name, &Json::is_number, "a number");
        return value ? std::optional(value->get<double>()) : std::nullopt;
    }

    template <typename Integer>
    std::optional<Integer> count(const Json& object, const char* name, Integer least) {
        const Json* value = field(object, name, &Json::is_number_unsigned, "a whole number that is not negative");
        if (!value)
            return std::nullopt;
        const auto stated = value->get<std::uint64_t>();
        if (std::cmp_less(stated, least) || !std::in_range<Integer>(stated))
            source_.fail(inQuotes(name) + " must be from " + std::to_string(least) + " to " +
                         std::to_string(std::numeric_limits<Integer>::max()));
        return static_cast<Integer>(stated);
    }

    template <typename Enum>
    Enum choice(const Json& object, const char* name, Enum fallback) {
        const std::string spelling = text(object, name);
        const auto value = spelling.empty() ? fallback : fromName<Enum>(spelling);
        if (!value)
            source_.fail(inQuotes(spelling) + " is no known " + name);
        return *value;
    }

    const std::string& idIn(const Json& value) const {
        if (!value.is_string())
            source_.fail("a cell's id must be a string");
        return value.get_ref<const std::string&>();
    }

    std::vector<Cell> cells(const Json& object, const char* name) {
        std::vector<Cell> cells;
        if (const Json* ids = field(object, name, &Json::is_array, "a list of ids"))
            for (const Json& id : *ids)
                cells.push_back(builder_.mention(idIn(id)));
        return cells;
    }

    Polygon polygon(const Json& corners) const {
        Polygon polygon;
        for (const Json& corner : corners) {
            if (!corner.is_array() || corner.size() != 2 || !corner[0].is_number() || !corner[1].is_number())
                source_.fail("a corner must be a list of two numbers");
            polygon.push_back({corner[0].get<double>(), corner[1].get<double>()});
        }
        return polygon;
    }

    void readCell(const Json& item) {
        if (!item.is_object())
            source_.fail("a cell must be an object with an id");
        const Cell cell = builder_.declare(text(item, "id"));
        if (const auto x = number(item, "x"), y = number(item, "y"); x && y)
            builder_.position(cell) = {*x, *y};
        if (const Json* corners = field(item, "outline", &Json::is_array, "a list of corners"))
            builder_.outline(cell) = polygon(*corners);
    }

    void readLink(const Json& item) {
        if (!item.is_array() || item.size() != 2)
            source_.fail("a link must be a list of two ids");
        const Cell from = builder_.mention(idIn(item[0]));
        builder_.link(from, builder_.mention(idIn(item[1])));
    }

    void readProblem(const Json& top) {
        Problem& problem = builder_.problem();
        builder_.setLattice(choice(top, "lattice", Lattice::None));
        problem.leaf.scale = number(top, "scale").value_or(1);
        if (problem.leaf.scale <= 0)
            source_.fail("\"scale\" must be above 0");
        problem.leaf.unit = text(top, "unit");
        if (const Json* corners = field(top, "margin", &Json::is_array, "a list of corners"))
            problem.leaf.margin = polygon(*corners);
        if (const std::string root = text(top, "root"); !root.empty())
            builder_.setRoot(builder_.mention(root));
        problem.reach = count(top, "k", 1).value_or(problem.reach);
        problem.variant = choice(top, "variant", Variant::Rooted);
        for (const GoalInfo& info : goalsWithParameter) {
            const std::string key(info.parameter->key);
            info.parameter->setIn(problem, info.parameter->whole() ? std::optional<double>(count(top, key.c_str(), 0))
                                                                   : number(top, key.c_str()));
        }
        if (const std::string fault = goalFault(problem); !fault.empty())
            source_.fail(fault);
        problem.required = cells(top, "required");
        problem.forbidden = cells(top, "forbidden");
    }

    Result resultIn(const Json& saved) {
        const Json* approximate = field(saved, "approximate", &Json::is_boolean, "true or false");
        return {.status = choice(saved, "status", Status::Feasible),
                .vein = cells(saved, "vein"),
                .lowerBound = count(saved, "lower_bound", 0).value_or(0),
                .method = choice(saved, "method", Method::Auto),
                .seconds = number(saved, "seconds").value_or(0),
                .stoppedBy = choice(saved, "stopped_by", StopReason::Finished),
                .approximate = approximate && approximate->get<bool>(),
                .rowsAdded = count<std::int64_t>(saved, "rows_added", 0).value_or(0),
                .message = text(saved, "message"),
                .culprits = cells(saved, "culprits")};
    }

    Specimen specimenIn(const Json& saved) {
        const auto points = [&](const char* name) {
            const Json* corners = field(saved, name, &Json::is_array, "a list of points");
            return corners ? polygon(*corners) : Polygon();
        };
        const Polygon frame = points("frame");
        if (frame.size() != 4)
            source_.fail("the specimen's \"frame\" must be its origin, right, down and size");
        Specimen specimen{frame[0], frame[1], frame[2], frame[3]};
        specimen.stalk = points("stalk");
        for (const auto& [name, shapes] : specimenShapes)
            if (const Json* list = field(saved, name, &Json::is_array, "a list of shapes"))
                for (const Json& shape : *list)
                    (specimen.*shapes).push_back(polygon(shape));
        if (const Json* widths = field(saved, "traced_widths", &Json::is_array, "a list of widths"))
            for (const Json& width : *widths)
                specimen.tracedWidths.push_back(width.is_number() ? width.get<double>() : -1);
        if (const Json* base = field(saved, "base", &Json::is_array, "a point"))
            specimen.base = polygon(Json::array({*base})).front();
        if (const Json* turn = field(saved, "orientation", &Json::is_number_unsigned, "a number from 1 to 8"))
            specimen.orientation = static_cast<int>(std::min<std::uint64_t>(turn->get<std::uint64_t>(), 9));
        for (const auto& [name, flag] : specimenFlags)
            if (const Json* set = field(saved, name, &Json::is_boolean, "true or false"))
                specimen.*flag = set->get<bool>();
        specimen.name = text(saved, "name");
        specimen.doubts = text(saved, "doubts");
        specimen.seal = count<std::uint32_t>(saved, "seal", 0).value_or(0);
        if (const Json* pale = field(saved, "pale_veins", &Json::is_boolean, "true or false"))
            specimen.paleVeins = pale->get<bool>();
        if (const Json* marks = field(saved, "ranks", &Json::is_array, "a list of x, y and rank"))
            for (const Json& mark : *marks) {
                if (!mark.is_array() || mark.size() != 3 || !std::ranges::all_of(mark, &Json::is_number))
                    source_.fail("each of the \"ranks\" must be an x, a y and a rank");
                specimen.ranks.push_back({{mark[0].get<double>(), mark[1].get<double>()},
                                          static_cast<int>(std::clamp(mark[2].get<double>(), 0.0, 9.0))});
            }
        specimen.detail = number(saved, "detail");
        specimen.opacity = number(saved, "opacity").value_or(specimen.opacity);
        const auto checksum = count<std::uint32_t>(saved, "underlay_crc32", 0);
        auto bytes = fromBase64(text(saved, "underlay"));
        if (!bytes || (!bytes->empty() && checksum != underlayChecksum(*bytes)))
            source_.fail("the picture under the leaf is damaged; with \"underlay\": \"\" in its place, the rest opens");
        specimen.underlay = std::move(*bytes);
        if (const std::string fault = specimenFault(specimen); !fault.empty())
            source_.fail(fault);
        return specimen;
    }

    Milestone milestone(const Json& step) const {
        const auto amount = [](const Json& value) { return value.is_number() && value >= 0 && value <= 1e15; };
        if (!step.is_array() || step.size() < 3 || !std::all_of(step.begin(), step.end(), amount) ||
            step[1] > maxCells || step[2] > maxCells + 1)
            source_.fail("a step of the history must be a list of seconds, size and lower bound");
        return {step[0].get<double>(), step[1].get<int>(), step[2].get<int>(),
                step.size() > 3 ? std::optional(step[3].get<double>()) : std::nullopt};
    }

    Source& source_;
    LeafBuilder builder_;
    const char* lastRead_;
    std::string section_;
    std::map<std::string, std::size_t> keyOffsets_;
    bool isKnownVersion_ = false;
    bool isParsed_ = false;
    std::optional<std::string> heldFault_;
};

} // namespace

bool looksLikeJson(std::string_view start) {
    start = trimmed(start);
    return start.starts_with('{') && trimmed(start.substr(1)).starts_with('"');
}

LeafFile readLeafJson(Source& source) {
    return LeafJsonReader(source).read();
}

} // namespace midrib
