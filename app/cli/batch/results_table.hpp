// A study's CSV file. Rows are only appended, each under a lock and through to the disk, so a killed study loses no
// row, and several shards can share one file.
#pragma once

#include "cli/batch/run_row.hpp"
#include "system/system.hpp"

namespace midrib::cli {

class ResultsTable {
public:
    /// Goes on with the file if it exists. An empty path prints the rows. Throws BadCall.
    ResultsTable(std::filesystem::path path, Columns columns);

    /// Whether the file is such a table, or could be the start of one.
    static bool isOne(const std::filesystem::path& path);

    /// The run's row, as of the last append(), or null.
    [[nodiscard]] const RunRow* find(const Run& run) const;
    /// Does nothing if another process has written the same run's row in the meantime.
    void append(const RunRow& row);
    /// Ends a table of measures with the means of the rows that share a name.
    void appendMeans();

private:
    void catchUp();
    void write(std::string_view text);
    void check(bool succeeded) const;

    std::filesystem::path path_;
    os::File file_;  ///< null for standard output
    long known_ = 0; ///< the bytes that are in `rows_`
    int lines_ = 0;
    Columns wanted_;
    Columns columns_; ///< those of `wanted_` that the file has
    std::map<std::string, RunRow> rows_;
};

} // namespace midrib::cli
