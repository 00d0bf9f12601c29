#include "io/building/leaf_builder.hpp"

#include "io/building/placement.hpp"
#include "io/limits.hpp"
#include "io/saved_result.hpp"
#include "io/text/text.hpp"
#include "model/pieces.hpp"
#include "traits/results.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>

namespace midrib {
namespace {

/// Keeps the first of each set of equal links, in linear time. Returns the number that were dropped.
std::int64_t dropRepeats(std::vector<Link>& links, Cell cells) {
    std::vector<int> end(cells + 1);
    for (const Link& link : links)
        ++end[std::min(link.a, link.b) + 1];
    std::partial_sum(end.begin(), end.end(), end.begin());
    std::vector<int> byLowerCell(links.size());
    for (int at = 0; at < std::ssize(links); ++at)
        byLowerCell[end[std::min(links[at].a, links[at].b)]++] = at;

    constexpr Link repeat{-1, -1};
    std::vector<Cell> lastLinkedTo(cells, -1);
    for (const int at : byLowerCell) {
        const auto [low, high] = std::minmax({links[at].a, links[at].b});
        if (std::exchange(lastLinkedTo[high], low) == low)
            links[at] = repeat;
    }
    return static_cast<std::int64_t>(std::erase(links, repeat));
}

void sortAsSet(std::vector<Cell>& cells) {
    std::sort(cells.begin(), cells.end());
    cells.erase(std::unique(cells.begin(), cells.end()), cells.end());
}

template <typename Visit>
void forEachPoint(Leaf& leaf, const Visit& visit) {
    std::for_each(leaf.positions.begin(), leaf.positions.end(), visit);
    std::for_each(leaf.margin.begin(), leaf.margin.end(), visit);
    for (Polygon& outline : leaf.outlines)
        std::for_each(outline.begin(), outline.end(), visit);
}

} // namespace

Cell LeafBuilder::mention(std::string_view id) {
    if (const auto known = index_.find(id))
        return *known;
    if (id.empty())
        source_->fail("a cell's id is missing");
    source_->checkCells(size() + 1);
    file_.problem.leaf.ids.emplace_back(id);
    index_.update();
    mentionedAt_.push_back(source_->offset());
    return size() - 1;
}

void LeafBuilder::add(Cell cell) {
    if (std::exchange(mentionedAt_[cell], added) != added)
        order_.push_back(cell);
}

Cell LeafBuilder::add(std::string_view id) {
    const Cell cell = mention(id);
    add(cell);
    return cell;
}

Cell LeafBuilder::declare(std::string_view id) {
    const std::size_t before = order_.size();
    const Cell cell = add(id);
    if (order_.size() == before)
        source_->fail("there is already a cell with the id " + inQuotes(id));
    return cell;
}

void LeafBuilder::addNumbered(std::int64_t first, std::int64_t count) {
    source_->checkCells(count);
    for (std::int64_t number = first; number < first + count; ++number)
        add(std::to_string(number));
}

bool LeafBuilder::rename(std::vector<std::string> ids) {
    if (IdIndex(ids).firstRepeat())
        return false;
    file_.problem.leaf.ids = std::move(ids);
    index_ = IdIndex(file_.problem.leaf.ids);
    return true;
}

void LeafBuilder::declareGroup(std::string_view id) {
    source_->checkCells(std::ssize(groups_) + 1);
    groups_.emplace_back(id);
}

void LeafBuilder::addLinkedGroups() {
    for (const std::string& group : groups_)
        if (const auto cell = find(group))
            add(*cell);
    if (!groups_.empty())
        source_->note("Took the cells out of " + counted(std::ssize(groups_), "group") + ".");
}

void LeafBuilder::link(Cell a, Cell b) {
    std::vector<Link>& links = file_.problem.leaf.links;
    source_->checkLinks(std::ssize(links) + 1);
    links.push_back({a, b});
}

Point& LeafBuilder::position(Cell cell) {
    file_.problem.leaf.positions.resize(size(), nowhere);
    return file_.problem.leaf.positions[cell];
}

Polygon& LeafBuilder::outline(Cell cell) {
    file_.problem.leaf.outlines.resize(size());
    return file_.problem.leaf.outlines[cell];
}

void LeafBuilder::setLattice(Lattice lattice, double unit) {
    lattice_ = lattice;
    unit_ = unit;
}

void LeafBuilder::setRoot(Cell cell) {
    if (!file_.problem.root)
        file_.problem.root = cell;
    else if (file_.problem.root != cell)
        extraRoots_.add(*source_);
}

Result& LeafBuilder::result(bool solved) {
    std::optional<Result>& result = solved ? file_.solved : file_.result;
    return result ? *result : result.emplace(Result{.status = Status::Feasible});
}

void LeafBuilder::orderCells() {
    Leaf& leaf = file_.problem.leaf;
    for (Cell cell = 0; cell < size(); ++cell)
        if (mentionedAt_[cell] != added) {
            source_->moveTo(mentionedAt_[cell]);
            source_->fail("there is no cell with the id " + inQuotes(leaf.ids[cell]));
        }
    if (!leaf.positions.empty())
        leaf.positions.resize(size(), nowhere);
    if (!leaf.outlines.empty())
        leaf.outlines.resize(size());
    if (std::is_sorted(order_.begin(), order_.end()))
        return;

    file_.problem = keepCells(std::move(file_.problem), order_);
    std::vector<Cell> newCell(order_.size());
    for (Cell cell = 0; cell < size(); ++cell)
        newCell[order_[cell]] = cell;
    for (std::optional<Result>* result : {&file_.result, &file_.solved})
        if (*result)
            for (auto* cells : {&(*result)->vein, &(*result)->culprits})
                for (Cell& cell : *cells)
                    cell = newCell[cell];
}

void LeafBuilder::simplifyLinks() {
    std::vector<Link>& links = file_.problem.leaf.links;
    std::vector<std::string> changes;
    if (directed_ && !links.empty())
        changes.emplace_back("ignoring their direction");
    if (const auto loops = std::erase_if(links, [](Link link) { return link.a == link.b; }))
        changes.push_back("dropping " + counted(static_cast<std::int64_t>(loops), "self link"));
    if (const auto repeats = dropRepeats(links, size()))
        changes.push_back("merging " + counted(repeats, "repeated link"));
    if (!changes.empty())
        source_->note("The links were made a simple undirected graph by " + listed(changes) + ".");
}

void LeafBuilder::settleGeometry() {
    Leaf& leaf = file_.problem.leaf;
    forEachPoint(leaf, [&](Point& point) {
        point = {point.x / unit_, point.y / unit_};
        if (std::abs(point.x) > maxCoordinate || std::abs(point.y) > maxCoordinate)
            source_->refuse("a coordinate is past the limit of " + formatNumber(maxCoordinate));
    });
    completePositions(leaf, file_.notes);
    if (lattice_ == Lattice::None || (lattice_ && snapToLattice(leaf, *lattice_)))
        return;
    if (lattice_)
        file_.notes.emplace_back("The cells do not lie on the lattice that the file names.");
    recogniseLattice(leaf, file_.notes);
}

LeafFile LeafBuilder::finish() {
    orderCells();
    simplifyLinks();
    extraRoots_.tell(*source_, "Took the first root and ignored", "other");
    file_.notes = source_->notes();
    file_.warnings = source_->warnings();
    source_->throwIfStopped();
    settleGeometry();
    source_->throwIfStopped();
    for (std::optional<Result>* result : {&file_.result, &file_.solved})
        if (*result) {
            sortAsSet((*result)->vein);
            (*result)->transportCost = costOf(file_.problem, (*result)->vein);
        }
    // The history is that of the solver's result, and stands or falls with it.
    const bool resultStands = !source_->options().verifyResult || checkSavedResult(file_, file_.result, checksum_);
    if (file_.solved ? !checkSavedResult(file_, file_.solved, solvedChecksum_) : !resultStands || !file_.result)
        file_.history.clear();
    return std::move(file_);
}

void noteGraphs(Source& source, int graphs) {
    if (graphs == 0)
        source.refuse("the file holds no graph");
    if (graphs > 1)
        source.note("The file holds " + counted(graphs, "graph") + ". The first was read.");
}

} // namespace midrib
