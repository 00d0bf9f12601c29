// One run of a study, as one line of CSV.
#pragma once

#include "cli/batch/study.hpp"

#include <map>

namespace midrib::cli {

class RunRow {
public:
    /// A row that names the run, and has no result yet.
    explicit RunRow(const Run& run);
    /// A table's width is its number of columns. One that an earlier Midrib began keeps its own, which may be as few as
    /// those up to `call`.
    static std::size_t fullWidth();
    static std::size_t releasedWidth();
    /// Nothing if the line does not fit the header.
    static std::optional<RunRow> fromLine(std::string_view line, std::size_t width = fullWidth());
    static std::string header(std::size_t width = fullWidth());

    /// Line ends in the value become blanks, so that each row is one line.
    void set(const std::string& column, std::string value);
    void setFailure(const std::string& sentence);
    [[nodiscard]] std::string at(const std::string& column) const;
    [[nodiscard]] bool failed() const;
    /// The same for two rows exactly if they are about the same run.
    [[nodiscard]] std::string key() const;
    [[nodiscard]] std::string line(std::size_t width = fullWidth()) const;

private:
    RunRow() = default;
    std::map<std::string, std::string> fields_;
};

/// Solves the run and draws its picture. Whatever fails is told in the row.
RunRow carryOut(const Run& run, const FigureChoices& figure);

} // namespace midrib::cli
