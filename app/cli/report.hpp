// What is said about a search, to programs and to people.
#pragma once

#include "cli/json.hpp"
#include "cli/search.hpp"

namespace midrib::cli {

Json outcomeJson(const Problem& problem, const Outcome& outcome);

} // namespace midrib::cli
