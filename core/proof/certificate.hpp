// A file with a question, its vein and the proof of a lower bound, for midrib-check.
#pragma once

#include "midrib/files.hpp"
#include "midrib/solve.hpp"

namespace midrib {

/// Throws InvalidProblem if a certificate can't state the problem's goal.
void checkHasCertificate(const Problem& problem);

/// Proves the result's bound anew, within the options' limits, and saves what is proven by then or at a stop. Returns a
/// sentence or two on what that is, and for which goal. Throws FileError or InvalidProblem.
std::string writeCertificate(const std::filesystem::path& path, const Problem& problem, const Result& result,
                             const Options& options, const std::function<void(int bound)>& onBound = {},
                             const std::stop_token& stop = {});

} // namespace midrib
