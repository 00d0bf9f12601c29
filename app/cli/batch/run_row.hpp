// One run of a study, as one line of CSV.
#pragma once

#include "cli/batch/study.hpp"

#include <map>

namespace midrib::cli {

/// The columns of a study that solves, or of one that only measures.
const Columns& studyColumns(bool measures);
/// A table that an earlier Midrib began keeps its own columns, which may be as few as those up to `call`.
std::size_t releasedWidth(const Columns& columns);

class RunRow {
public:
    /// A row that names the run, and has no result yet.
    explicit RunRow(const Run& run);
    /// Nothing if the line does not fit the columns.
    static std::optional<RunRow> fromLine(std::string_view line, const Columns& columns);

    /// Line ends in the value become blanks, so that each row is one line.
    void set(const std::string& column, std::string value);
    void setFailure(const std::string& sentence);
    [[nodiscard]] std::string at(const std::string& column) const;
    [[nodiscard]] const RunFields& fields() const { return fields_; }
    [[nodiscard]] bool failed() const;
    /// The same for two rows exactly if they are about the same run.
    [[nodiscard]] std::string key() const;
    [[nodiscard]] std::string line(const Columns& columns) const;

private:
    RunRow() = default;
    RunFields fields_;
};

/// Solves or measures, and draws the pictures. Whatever fails is told in the row.
RunRow carryOut(const Run& run, const FigureChoices& figure);

} // namespace midrib::cli
