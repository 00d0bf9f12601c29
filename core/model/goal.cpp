#include "model/goal.hpp"

namespace midrib {

std::string goalName(const Goal& goal) {
    return goal.detour ? "direct paths" : goal.transport ? "least transport" : "the fewest cells";
}

std::string goalFault(const Goal& goal) {
    if (goal.detour && goal.transport)
        return "Direct paths and least transport are different goals. Give a detour or a transport exponent, not both.";
    if (goal.detour && *goal.detour < 0)
        return "The detour must be 0 or more links, not " + std::to_string(*goal.detour) + ".";
    if (goal.transport && !(*goal.transport > 0 && *goal.transport <= 1))
        return "The transport exponent must be above 0 and at most 1.";
    return {};
}

} // namespace midrib
