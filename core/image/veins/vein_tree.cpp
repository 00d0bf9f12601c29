#include "image/veins/vein_tree.hpp"

#include "image/veins/tuning.hpp"

namespace midrib {
namespace {

struct Tip {
    PixelNumber pixel;
    double gain;
};

/// Parts the paths into chains, each of which goes on where most is to be gained. Gives their ends, the best first.
std::vector<Tip> tipsOf(const LineField& field, const PathTree& paths) {
    std::vector<Tip> onward(paths.parents.size(), {noPixel, 0});
    std::vector<Tip> tips;
    for (std::size_t at = paths.order.size(); at-- > 0;) {
        const PixelNumber pixel = paths.order[at];
        Tip tip = onward[pixel].pixel == noPixel ? Tip{pixel, 0} : onward[pixel];
        if (const PixelNumber parent = paths.parents[pixel]; parent != noPixel) {
            tip.gain += (paths.strengths[pixel] / Evidence::unit - veins::faintestVein) *
                        length(placeOf(field, pixel) - placeOf(field, parent));
            if (tip.gain > onward[parent].gain)
                std::swap(tip, onward[parent]);
            else if (tip.gain <= 0)
                tip = onward[pixel];
        }
        if (tip.gain > veins::leastGain)
            tips.push_back(tip);
    }
    std::ranges::stable_sort(tips, std::greater(), &Tip::gain);
    return tips;
}

double distanceAlong(const VeinTree& tree, int from, int to) {
    double distance = 0;
    while (from != to) {
        int& later = from > to ? from : to;
        distance += tree[later].length;
        later = tree[later].parent;
    }
    return distance;
}

/// The paths that run round a loop both ways stop where they meet. So a loop shows as an end that faces another vein.
void findMeetings(VeinTree& tree, const LineField& field, std::span<const int> owners) {
    std::vector<bool> goesOn(tree.size());
    for (const VeinNode& node : std::span(tree).subspan(1))
        goesOn[node.parent] = true;
    for (int end = 1; end < std::ssize(tree); ++end) {
        if (goesOn[end])
            continue;
        const Point place = tree[end].place;
        const Point way = unitVector(place - tree[std::max(0, tree[tree[end].parent].parent)].place);
        double nearest = std::numeric_limits<double>::max();
        forPixelsAround(field, place + way * veins::loopGap, veins::loopGap, [&](PixelNumber pixel, double) {
            const int other = owners[pixel];
            if (other < 0)
                return;
            const Point gap = tree[other].place - place;
            const double cost = length(gap) + std::abs(cross(way, gap));
            if (cost < nearest && dot(gap, way) > 0 && distanceAlong(tree, end, other) > veins::shortestLoop) {
                nearest = cost;
                tree[end].meets = other;
            }
        });
    }
}

std::vector<bool> clearBranches(const VeinTree& tree, double level, double fee) {
    struct Worth {
        double branches = 0; ///< of those below that pay for their ends
        double best = std::numeric_limits<double>::lowest();
        int heir = -1; ///< the best child
        double own = 0;
    };
    std::vector<Worth> worths(tree.size());
    for (auto node = static_cast<int>(tree.size()) - 1; node > 0; --node) {
        Worth& worth = worths[node];
        worth.own = (tree[node].strength - level) * tree[node].length +
                    (worth.best > 0 ? worth.branches : std::max(worth.best, -fee));
        Worth& above = worths[tree[node].parent];
        above.branches += std::max(0.0, worth.own);
        if (worth.own > above.best) {
            above.best = worth.own;
            above.heir = node;
        }
    }
    std::vector<bool> kept(tree.size());
    kept[0] = true;
    for (int node = 1; node < std::ssize(tree); ++node) {
        const int parent = tree[node].parent;
        const bool goesOn = parent > 0 && worths[parent].heir == node && worths[node].own > -fee;
        kept[node] = kept[parent] && (worths[node].own > 0 || goesOn);
    }
    return kept;
}

/// Keeps what is missing of the loop at this end, if that pays. It saves the `fee` of a kept end that it goes on from.
bool closeLoop(const VeinTree& tree, int end, double level, double fee, const std::vector<bool>& keptEnds,
               std::vector<bool>& kept) {
    std::vector<int> added;
    double worth = 0;
    for (int node : {end, tree[end].meets})
        for (; !kept[node]; node = tree[node].parent) {
            kept[node] = true;
            added.push_back(node);
            worth += (tree[node].strength - level) * tree[node].length + (keptEnds[tree[node].parent] ? fee : 0);
        }
    const bool closed = added.empty() || worth > veins::loopCost * fee;
    for (const int node : added)
        kept[node] = closed;
    return closed;
}

} // namespace

VeinTree veinTree(const LineField& field, const PathTree& paths) {
    // A vein claims the pixels that it covers, so that no path beside it is taken for another vein.
    std::vector<int> owners(paths.parents.size(), -1);
    VeinTree tree;
    const auto add = [&](PixelNumber pixel, int parent) {
        const Point place = placeOf(field, pixel);
        const VeinNode node{place, parent, parent < 0 ? 0 : length(place - tree[parent].place),
                            paths.strengths[pixel] / Evidence::unit, 1.0 * field.values[pixel].width};
        forPixelsAround(field, place, veins::claim + veins::claimPerWidth * node.width,
                        [&](PixelNumber near, double distance) {
                            if (owners[near] < 0 || distance < length(placeOf(field, near) - tree[owners[near]].place))
                                owners[near] = static_cast<int>(tree.size());
                        });
        tree.push_back(node);
    };
    add(paths.order.front(), -1);
    for (const Tip& tip : tipsOf(field, paths)) {
        PixelNumber pixel = tip.pixel;
        while (pixel != noPixel && owners[pixel] >= 0)
            pixel = paths.parents[pixel];
        std::vector<PixelNumber> branch;
        double gain = 0;
        for (; pixel != noPixel && owners[pixel] < 0; pixel = paths.parents[pixel]) {
            branch.push_back(pixel);
            gain += (paths.strengths[pixel] / Evidence::unit - veins::faintestVein) *
                    length(placeOf(field, pixel) - placeOf(field, paths.parents[pixel]));
        }
        if (gain <= veins::leastGain)
            continue;
        std::ranges::reverse(branch);
        for (int parent = owners[pixel]; const PixelNumber next : branch) {
            add(next, parent);
            parent = static_cast<int>(tree.size()) - 1;
        }
    }
    findMeetings(tree, field, owners);
    return tree;
}

VeinTree clearPart(const VeinTree& tree, double level, double endCost) {
    const double fee = level * endCost;
    std::vector<bool> kept = clearBranches(tree, level, fee);
    std::vector<bool> keptEnds = kept;
    for (std::size_t node = 1; node < tree.size(); ++node)
        if (kept[node])
            keptEnds[tree[node].parent] = false;
    std::vector<int> closing;
    for (int node = 1; node < std::ssize(tree); ++node)
        if (tree[node].meets >= 0 && closeLoop(tree, node, level, fee, keptEnds, kept))
            closing.push_back(node);
    VeinTree part;
    std::vector<int> numbers(tree.size());
    for (std::size_t node = 0; node < tree.size(); ++node)
        if (kept[node]) {
            numbers[node] = static_cast<int>(part.size());
            part.push_back(tree[node]);
            part.back().parent = node == 0 ? -1 : numbers[tree[node].parent];
            part.back().meets = -1;
        }
    // Two ends that face each other close one loop.
    for (const int node : closing)
        if (const int other = numbers[tree[node].meets];
            part[other].meets < 0 || distanceAlong(part, part[other].meets, numbers[node]) > veins::shortestLoop)
            part[numbers[node]].meets = other;
    return part;
}

double strengthOver(VeinTree tree, double length) {
    std::ranges::sort(tree, std::greater(), &VeinNode::strength);
    // Strengths come in steps, so a mean around that place is steadier than the one at it.
    double way = 0;
    double sum = 0;
    const auto share = [&] { return std::clamp(2 * way / length - 1.5, 0.0, 1.0); };
    for (const VeinNode& node : tree) {
        const double before = share();
        way += node.length;
        sum += (share() - before) * node.strength;
    }
    return sum;
}

double clearestStretch(const VeinTree& tree, double stretch) {
    double best = 0;
    for (const VeinNode& end : tree) {
        double way = 0;
        double sum = 0;
        const VeinNode* node = &end;
        for (; node->parent >= 0 && way < stretch; node = &tree[node->parent]) {
            way += node->length;
            sum += node->length * node->strength;
        }
        best = std::max(best, sum * length(end.place - node->place) / std::pow(std::max(way, stretch), 2));
    }
    return best;
}

std::vector<std::vector<Point>> linesOf(const VeinTree& tree) {
    std::vector<std::pair<double, int>> longest(tree.size(), {0, -1}); // the length beyond each node, and through whom
    for (auto node = static_cast<int>(tree.size()) - 1; node > 0; --node)
        longest[tree[node].parent] =
            std::max(longest[tree[node].parent], {longest[node].first + tree[node].length, node});
    std::vector<std::vector<Point>> lines;
    for (int first = 1; first < std::ssize(tree); ++first) {
        const int parent = tree[first].parent;
        if (parent > 0 && longest[parent].second == first)
            continue;
        lines.push_back({tree[parent].place});
        for (int node = first; node >= 0; node = longest[node].second)
            lines.back().push_back(tree[node].place);
    }
    return lines;
}

} // namespace midrib
