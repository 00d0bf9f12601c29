#include "study/study_table.hpp"

#include "io/text/csv.hpp"
#include "io/text/text.hpp"
#include "study/study_folder.hpp"

namespace midrib {

const Columns& measuredColumns() {
    static const Columns columns = [] {
        Columns all{"file", "leaf", "status", "draft"};
        std::ranges::copy(networkColumns(""), std::back_inserter(all));
        all.insert(all.end(),
                   {"root_x", "root_y", "picture", "message", "notes", "warnings", "call", "pixel_size", "detail"});
        std::ranges::copy(laterNetworkColumns(""), std::back_inserter(all));
        all.insert(all.end(), {"name", "scaled"});
        return all;
    }();
    return columns;
}

RunFields fieldsOfFile(const LeafFile& file) {
    RunFields fields;
    if (const Leaf& leaf = file.problem.leaf; leaf.specimen) {
        fields["pixel_size"] =
            leaf.unit.empty() ? "" : formatNumber(roundedTo(12, leaf.scale * length(leaf.specimen->right)));
        fields["detail"] = leaf.specimen->detail ? formatNumber(*leaf.specimen->detail) : "";
    }
    for (const auto& [column, sentences] : {std::pair("notes", &file.notes), std::pair("warnings", &file.warnings)})
        for (std::string& text = fields[column]; const std::string& sentence : *sentences)
            text += (text.empty() ? "" : " ") + sentence;
    return fields;
}

RunFields measuredFields(const std::filesystem::path& path, const LeafFile& file,
                         const std::optional<Venation>& veins) {
    RunFields fields = fieldsOfFile(file);
    const Leaf& leaf = file.problem.leaf;
    fields["file"] = path.string();
    fields["name"] = leaf.specimen && !leaf.specimen->name.empty() ? leaf.specimen->name : studyNameOf(path);
    fields["scaled"] = leaf.unit.empty() ? "false" : "true";
    fields["status"] = veins ? "measured" : "no veins";
    if (!veins)
        return fields;
    fields.merge(networkFields(*veins, ""));
    fields["draft"] = veins->draft ? "true" : "false";
    if (const std::optional<Point> root = veins->root()) {
        fields["root_x"] = formatNumber(root->x);
        fields["root_y"] = formatNumber(root->y);
    }
    return fields;
}

std::vector<RunFields> meanRows(std::span<const RunFields> rows) {
    std::map<std::pair<std::string, std::string>, std::vector<const RunFields*>> groups;
    for (const RunFields& row : rows)
        if (row.contains("scaled") && row.contains("length_unit") && !row.at("length_unit").empty())
            groups[{row.at("name"), row.at("length_unit")}].push_back(&row);
    std::vector<RunFields> means;
    for (const auto& [key, members] : groups) {
        const auto wasNamed = [](const RunFields* row) { return row->at("name") != studyNameOf(row->at("file")); };
        if (members.size() < 2 || std::ranges::none_of(members, wasNamed))
            continue;
        const bool draft =
            std::ranges::any_of(members, [](const RunFields* row) { return row->at("draft") == "true"; });
        RunFields& mean =
            means.emplace_back(RunFields{{"status", "mean"},
                                         {"name", key.first},
                                         {"length_unit", key.second},
                                         {"scaled", members.front()->at("scaled")},
                                         {"draft", draft ? "true" : "false"},
                                         {"message", "The mean of " + counted(members.size(), "row") + "."}});
        for (const Trait& trait : Venation().rows()) {
            double sum = 0;
            int count = 0;
            for (const RunFields* row : members)
                if (const std::optional<double> value = parseNumber(row->at(trait.key))) {
                    sum += *value;
                    ++count;
                }
            mean[trait.key] = count > 0 ? formatNumber(roundedTo(12, sum / count)) : "";
        }
    }
    return means;
}

std::string measuredTable(std::span<const RunFields> rows, char separator) {
    std::string table = csvRow(measuredColumns(), separator);
    for (const RunFields& row : rows) {
        Columns texts;
        for (const std::string& column : measuredColumns())
            texts.push_back(row.contains(column) ? withBytesSpelled(row.at(column)) : "");
        table += csvRow(texts, separator);
    }
    return table;
}

} // namespace midrib
