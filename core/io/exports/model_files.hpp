// A problem as a self-contained model for other solvers. Its optimum is the size of the smallest vein.
#pragma once

#include "midrib/problem.hpp"

#include <string_view>

namespace midrib {

struct ModelFormat {
    std::string_view name;      ///< as the command line spells it: "mps", "lp" or "asp"
    std::string_view title;     ///< for a menu or a file dialog
    std::string_view extension; ///< with its dot; clingo's programs get ".asp", since ".lp" is CPLEX's too
    /// The file's text. Throws InvalidProblem, also when there is no vein or the model would be too large.
    std::string (*write)(const Problem& problem);
};

/// Throws InvalidProblem if no format can state the goal.
void checkHasModel(const Problem& problem);

std::span<const ModelFormat> modelFormats();

/// The format with this name or extension, or null.
const ModelFormat* findModelFormat(std::string_view nameOrExtension);

} // namespace midrib
