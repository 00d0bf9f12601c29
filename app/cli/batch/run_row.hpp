// One run of a study, as one line of CSV.
#pragma once

#include "cli/batch/study.hpp"

#include <map>

namespace midrib::cli {

class RunRow {
public:
    /// A row that names the run, and has no result yet.
    explicit RunRow(const Run& run);
    /// Nothing if the line has another number of fields than the header.
    static std::optional<RunRow> fromLine(std::string_view line);
    static std::string header();

    /// Line ends in the value become blanks, so that each row is one line.
    void set(const std::string& column, std::string value);
    void setFailure(const std::string& sentence);
    [[nodiscard]] std::string at(const std::string& column) const;
    [[nodiscard]] bool failed() const;
    /// The same for two rows exactly if they are about the same run.
    [[nodiscard]] std::string key() const;
    [[nodiscard]] std::string line() const;

private:
    RunRow() = default;
    std::map<std::string, std::string> fields_;
};

/// Solves the run and draws its picture. Whatever fails is told in the row.
RunRow carryOut(const Run& run, const FigureChoices& figure);

} // namespace midrib::cli
