#include "io/building/id_index.hpp"

#include <bit>

namespace midrib {
namespace {

std::uint32_t hashOf(std::string_view id) {
    return static_cast<std::uint32_t>(std::hash<std::string_view>()(id));
}

} // namespace

IdIndex::IdIndex(const std::vector<std::string>& ids) : ids_(&ids) {
    update();
}

std::size_t IdIndex::slotFor(std::string_view id, std::uint32_t hash) const {
    const std::size_t mask = slots_.size() - 1;
    std::size_t at = hash & mask;
    while (slots_[at].cell >= 0 && (slots_[at].hash != hash || (*ids_)[slots_[at].cell] != id))
        at = (at + 1) & mask;
    return at;
}

std::optional<Cell> IdIndex::find(std::string_view id) const {
    const Cell cell = slots_[slotFor(id, hashOf(id))].cell;
    return cell >= 0 ? std::optional(cell) : std::nullopt;
}

void IdIndex::update() {
    if (2 * ids_->size() > slots_.size()) {
        slots_.assign(std::bit_ceil(2 * ids_->size()), {});
        indexed_ = 0;
    }
    for (; indexed_ < ids_->size(); ++indexed_) {
        const std::string& id = (*ids_)[indexed_];
        const std::uint32_t hash = hashOf(id);
        if (Slot& slot = slots_[slotFor(id, hash)]; slot.cell < 0)
            slot = {hash, static_cast<Cell>(indexed_)};
        else if (!firstRepeat_)
            firstRepeat_ = static_cast<Cell>(indexed_);
    }
}

} // namespace midrib
