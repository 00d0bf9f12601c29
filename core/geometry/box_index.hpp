// Finds, among many things, those near a place: a bounding volume hierarchy. Boost.Geometry's R-tree takes a quarter
// longer to find the nearest side, and twice as long to tell whether a polygon holds a point.
#pragma once

#include "geometry/polygon.hpp"

namespace midrib {

/// A thing that is known by its box and its number.
struct Boxed {
    Box box;
    int number = 0;
};

inline Box boxAround(const Boxed& thing) {
    return thing.box;
}

/// `boxAround(item)` gives an item's box.
template <typename Item>
class BoxIndex {
public:
    explicit BoxIndex(std::vector<Item> items = {}) : items_(std::move(items)), boxes_(items_.size() + 2) {
        build(whole());
    }

    /// In an order of the index's own.
    [[nodiscard]] const std::vector<Item>& items() const { return items_; }
    [[nodiscard]] Box box() const { return boxes_[1]; }

    /// Calls `visit` with each item whose box meets this one.
    void near(const Box& box, const auto& visit) const { near(box, visit, whole()); }
    /// Calls `visit` with each item that may lie nearer to the place than the root of `squared`, which it may lower.
    void nearer(Point place, const double& squared, const auto& visit) const { nearer(place, squared, visit, whole()); }

private:
    /// A run of the items. The box of run n is boxes_[n], and its halves are the runs 2n and 2n + 1.
    struct Run {
        std::size_t number;
        std::size_t begin;
        std::size_t end;

        [[nodiscard]] bool small() const { return end - begin <= 4; }
        [[nodiscard]] Run lower() const { return {2 * number, begin, (begin + end) / 2}; }
        [[nodiscard]] Run upper() const { return {2 * number + 1, (begin + end) / 2, end}; }
    };

    [[nodiscard]] Run whole() const { return {1, 0, items_.size()}; }

    void build(Run run) {
        const std::span items = std::span(items_).subspan(run.begin, run.end - run.begin);
        Box centres;
        for (const Item& item : items) {
            const Box own = boxAround(item);
            boxes_[run.number].add(own.low);
            boxes_[run.number].add(own.high);
            centres.add(own.low + own.high);
        }
        if (run.small())
            return;
        std::ranges::nth_element(items, items.begin() + std::ssize(items) / 2, {},
                                 [wide = centres.width() > centres.height()](const Item& item) {
                                     const Box own = boxAround(item);
                                     return wide ? own.low.x + own.high.x : own.low.y + own.high.y;
                                 });
        build(run.lower());
        build(run.upper());
    }

    void near(const Box& box, const auto& visit, Run run) const {
        if (!boxes_[run.number].meets(box))
            return;
        if (!run.small()) {
            near(box, visit, run.lower());
            return near(box, visit, run.upper());
        }
        for (std::size_t at = run.begin; at < run.end; ++at)
            if (boxAround(items_[at]).meets(box))
                visit(items_[at]);
    }

    void nearer(Point place, const double& squared, const auto& visit, Run run) const {
        if (run.small()) {
            for (std::size_t at = run.begin; at < run.end; ++at)
                visit(items_[at]);
            return;
        }
        const auto withDistance = [&](Run half) {
            const Box& box = boxes_[half.number];
            const Point away{std::max({box.low.x - place.x, 0.0, place.x - box.high.x}),
                             std::max({box.low.y - place.y, 0.0, place.y - box.high.y})};
            return std::pair(dot(away, away), half);
        };
        std::pair first = withDistance(run.lower());
        std::pair second = withDistance(run.upper());
        if (second.first < first.first)
            std::swap(first, second);
        for (const auto& [away, half] : {first, second})
            if (away < squared)
                nearer(place, squared, visit, half);
    }

    std::vector<Item> items_;
    std::vector<Box> boxes_;
};

} // namespace midrib
