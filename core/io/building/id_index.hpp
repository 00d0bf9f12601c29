#pragma once

#include "midrib/leaf.hpp"

#include <optional>
#include <string_view>

namespace midrib {

/// Finds cells by id. It holds no copy of the ids, and takes 16 to 32 bytes for each.
class IdIndex {
public:
    /// `ids` must outlive the index, and may grow. Of equal ids, the first is found.
    explicit IdIndex(const std::vector<std::string>& ids);

    [[nodiscard]] std::optional<Cell> find(std::string_view id) const;
    /// The first cell whose id an earlier one has too.
    [[nodiscard]] std::optional<Cell> firstRepeat() const { return firstRepeat_; }
    /// Takes in the ids that were appended since the last call.
    void update();

private:
    struct Slot {
        std::uint32_t hash = 0;
        Cell cell = -1;
    };
    [[nodiscard]] std::size_t slotFor(std::string_view id, std::uint32_t hash) const;

    const std::vector<std::string>* ids_;
    std::vector<Slot> slots_ = std::vector<Slot>(16);
    std::size_t indexed_ = 0;
    std::optional<Cell> firstRepeat_;
};

} // namespace midrib
