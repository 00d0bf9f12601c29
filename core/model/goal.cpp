#include "model/goal.hpp"

#include <charconv>

namespace midrib {

std::optional<double> GoalParameter::valueIn(const Problem& problem) const {
    return std::visit([&](auto member) { return std::optional<double>(problem.*member); }, field);
}

void GoalParameter::setIn(Problem& problem, std::optional<double> value) const {
    std::visit([&]<typename Field>(Field Problem::*member) { problem.*member = Field(value); }, field);
}

std::string Goal::valueText() const {
    if (!info().parameter)
        return {};
    if (info().parameter->whole())
        return std::to_string(static_cast<int>(value));
    std::array<char, 32> digits{};
    return {digits.data(), std::to_chars(digits.data(), digits.data() + digits.size(), value).ptr};
}

std::string Goal::setting(std::string_view before, std::string_view between) const {
    return info().parameter ? std::string(before).append(info().parameter->key).append(between) + valueText() : "";
}

Goal usualGoal(GoalKind kind) {
    const std::optional<GoalParameter>& parameter = Goal{kind}.info().parameter;
    return {kind, parameter ? parameter->usual : 0};
}

const GoalInfo* goalWithParameter(std::string_view key) {
    const auto found =
        std::ranges::find(goalsWithParameter, key, [](const GoalInfo& info) { return info.parameter->key; });
    return found == goalsWithParameter.end() ? nullptr : &*found;
}

Goal goalOf(const Problem& problem) {
    for (const GoalInfo& info : goalsWithParameter)
        if (const std::optional<double> value = info.parameter->valueIn(problem))
            return {info.kind, *value};
    return {};
}

void setGoal(Problem& problem, const Goal& goal) {
    for (const GoalInfo& info : goalsWithParameter)
        info.parameter->setIn(problem, info.kind == goal.kind ? std::optional(goal.value) : std::nullopt);
}

std::optional<double> costOf(const Problem& problem, std::span<const Cell> vein) {
    const auto cost = goalOf(problem).info().cost;
    return cost == nullptr || vein.empty() ? std::nullopt : std::optional(cost(problem, vein));
}

std::string goalPhrase(const Goal& goal) {
    std::string phrase(goal.info().name);
    if (goal.info().parameter)
        phrase.append(" with a ").append(goal.info().parameter->noun).append(" of ").append(goal.valueText());
    return phrase;
}

std::string goalFault(const Problem& problem) {
    const Goal goal = goalOf(problem);
    if (!goal.info().parameter)
        return {};
    const GoalParameter& own = *goal.info().parameter;
    const std::string noun(own.noun);
    for (const GoalInfo& other : goalsWithParameter)
        if (other.kind != goal.kind && other.parameter->valueIn(problem))
            return std::string(goal.info().title) + " and " + std::string(other.name) +
                   " are different goals. Give a " + noun + " or a " + std::string(other.parameter->noun) +
                   ", not both.";
    if (own.admits(goal.value))
        return {};
    return "The " + noun + " must be " + std::string(own.range) + (own.whole() ? ", not " + goal.valueText() : "") +
           ".";
}

} // namespace midrib
