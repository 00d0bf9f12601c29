#pragma once

#include "cli/batch/results_table.hpp"

namespace midrib::cli {

/// Makes the runs that the table lacks, `jobs` at a time, and appends each row as its run ends. Ctrl-C drops the runs
/// that are under way, so that they are made in full when the study resumes.
Exit runStudy(const std::vector<Run>& runs, const std::vector<std::string>& call, ResultsTable& table, std::size_t jobs,
              bool quiet);

} // namespace midrib::cli
