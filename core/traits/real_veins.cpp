#include "traits/real_veins.hpp"

namespace midrib {

std::vector<Trait> RealVeins::measures() const {
    const auto count = [](const char* key, const char* label, std::optional<double> value, const char* unit = "") {
        return Trait{key, label, value, unit, true};
    };
    const auto ifSolved = [&](auto value) {
        return fewest.vein.empty() ? std::nullopt : std::optional(static_cast<double>(value));
    };
    return {count("size", "Real vein cells", std::ssize(cells)),
            count("pieces", "Pieces", likeness.pieces),
            count("loose", "Loose cells", std::ssize(likeness.loose)),
            count("reach", "Reach of the real veins", likeness.reach, "links"),
            count("fewest", "Fewest cells at that reach", ifSolved(fewest.vein.size())),
            count("fewest_lower_bound", "Lower bound at that reach", ifSolved(fewest.lowerBound)),
            count("excess", "Real cells over the fewest", ifSolved(std::ssize(cells) - std::ssize(fewest.vein))),
            {"distance", "Solved vein to real veins", likeness.distance, "links"},
            {"loaded_distance", "The same, weighted by load", likeness.loadedDistance, "links"},
            {"chance_distance", "The same, by chance", likeness.chanceDistance, "links"}};
}

} // namespace midrib
