#include "solve/ground/mesophyll.hpp"

#include <bit>
#include <numeric>

namespace midrib {
namespace {

// Looking at more cells of balls takes over a second, and listing them over 200 MB.
constexpr std::size_t mostBallCells = 30'000'000;
// A loop round an areole is far shorter. More finds the loops of a vein with next to none, and slows every move there.
constexpr std::size_t longestLoopSearch = 2000;
constexpr int widestMask = 32;

} // namespace

std::optional<Lists> smallBallsOf(const Instance& instance) {
    const auto most = static_cast<std::size_t>(instance.goal.value);
    const std::vector<Cell> anchors = nearestRequired(instance);
    BallFinder finder(instance.graph);
    Lists balls;
    std::size_t seen = 0;
    for (Cell centre = 0; centre < instance.size(); ++centre) {
        if (anchors[centre] != outside)
            continue;
        const auto ball = finder.around(centre, instance.reach, most + 1);
        if ((seen += ball.size()) > mostBallCells)
            return std::nullopt;
        if (ball.size() > most)
            continue;
        for (const Cell cell : ball)
            balls.push(cell);
        balls.close();
    }
    return balls.transposed(instance.size());
}

Mesophyll::Mesophyll(const Instance& instance, const std::optional<Lists>& ballsOf, std::span<const Cell> vein)
    : graph_(&instance.graph), ballsOf_(&ballsOf), most_(static_cast<int>(instance.goal.value)), free_(instance.size()),
      alsoLinked_(instance.graph.arcCount(), 0), suppliers_(instance.size(), 0),
      veinSize_(static_cast<int>(vein.size())), finder_(instance.graph) {
    std::vector<char> mesophyll(instance.size(), 1);
    for (const Cell cell : vein) {
        mesophyll[cell] = 0;
        for (const int ball : balls(cell))
            ++suppliers_[ball];
    }
    for (Cell cell = 0; cell < instance.size(); ++cell) {
        free_[cell] = static_cast<char>(instance.pins[cell] == Pin::Free && (ballsOf || mesophyll[cell] != 0));
        const auto around = graph_->neighbours(cell);
        for (std::size_t a = 0; a < around.size() && around.size() <= widestMask; ++a)
            for (std::size_t b = 0; b < a; ++b)
                if (graph_->linked(around[a], around[b])) {
                    alsoLinked_[graph_->firstArc(cell) + a] |= 1U << b;
                    alsoLinked_[graph_->firstArc(cell) + b] |= 1U << a;
                }
    }
    Pieces patches = findPieces(*graph_, mesophyll);
    static_assert(Pieces::none == ofVein);
    patchOf_ = std::move(patches.of);
    sizes_ = std::move(patches.sizes);
    for (const int size : sizes_)
        faults_.excess += over(size);
}

bool Mesophyll::touchesVein(Cell cell) const {
    return std::ranges::any_of(graph_->neighbours(cell), [&](Cell next) { return isVein(next); });
}

std::vector<Cell> Mesophyll::vein() const {
    std::vector<Cell> cells;
    for (Cell cell = 0; cell < graph_->size(); ++cell)
        if (isVein(cell))
            cells.push_back(cell);
    return cells;
}

int Mesophyll::excessWithout(Cell cell, Cell instead) const {
    const int shrunk = instead == outside ? ofVein : patchOf_[instead];
    int growth = shrunk == ofVein ? 0 : over(sizes_[shrunk] - 1) - over(sizes_[shrunk]);
    int merged = 1;
    const auto around = graph_->neighbours(cell);
    for (auto next = around.begin(); next != around.end(); ++next) {
        const int patch = patchOf_[*next];
        if (patch == ofVein || *next == instead ||
            std::any_of(around.begin(), next, [&](Cell seen) { return seen != instead && patchOf_[seen] == patch; }))
            continue;
        const int size = sizes_[patch] - (patch == shrunk ? 1 : 0);
        merged += size;
        growth -= over(size);
    }
    return growth + over(merged);
}

int Mesophyll::dryWithout(Cell cell, Cell instead) {
    const std::span<const int> gained = instead == outside ? std::span<const int>() : balls(instead);
    int growth = 0;
    for (const int ball : gained)
        growth -= suppliers_[ball]++ == 0 ? 1 : 0;
    for (const int ball : balls(cell))
        growth += suppliers_[ball] == 1 ? 1 : 0;
    for (const int ball : gained)
        --suppliers_[ball];
    return growth;
}

Mesophyll::Faults Mesophyll::mendedBy(Cell cell) const {
    const int excess = over(patchSize(cell));
    return {faults_.dry == 0
                ? 0
                : static_cast<int>(std::ranges::count_if(balls(cell), [&](int ball) { return suppliers_[ball] == 0; })),
            excess > 1 && oneGroupAround(cell, false) ? 1 : excess};
}

std::uint32_t Mesophyll::neighboursThatAre(Cell cell, bool vein) const {
    std::uint32_t found = 0;
    for (int at = 0; const Cell next : graph_->neighbours(cell))
        found |= static_cast<std::uint32_t>(isVein(next) == vein) << at++;
    return found;
}

// Takes out the first of them, with all that their own links join it to. Returns the neighbours that are linked to
// those.
std::uint32_t Mesophyll::takeGroup(Cell cell, std::uint32_t& left) const {
    std::uint32_t linked = 0;
    for (std::uint32_t open = left & -left; open != 0; open = linked & left) {
        left ^= open & -open;
        linked |= alsoLinked_[graph_->firstArc(cell) + std::countr_zero(open)];
    }
    return linked;
}

// This spares nearly every search.
bool Mesophyll::oneGroupAround(Cell cell, bool ofVeins) const {
    if (graph_->degree(cell) > widestMask)
        return false;
    std::uint32_t left = neighboursThatAre(cell, ofVeins);
    takeGroup(cell, left);
    return left == 0;
}

Cell Mesophyll::substituteFor(Cell cell, Random& random) const {
    const auto around = graph_->neighbours(cell);
    // Where neighbours are not linked, as among squares, a corner moves to the opposite one.
    if (around.size() > widestMask || alsoLinked_[graph_->firstArc(cell)] == 0) {
        const auto further = graph_->neighbours(around[random.below(around.size())]);
        const Cell other = further[random.below(further.size())];
        const auto joined = [&](Cell next) { return !isVein(next) || graph_->linked(other, next); };
        return !isVein(other) && std::ranges::all_of(around, joined) ? other : outside;
    }
    std::uint32_t left = neighboursThatAre(cell, true);
    std::uint32_t fitting = left == 0 ? 0 : ~left;
    while (left != 0 && fitting != 0)
        fitting &= takeGroup(cell, left);
    if (fitting == 0)
        return outside;
    for (int skipped = random.below(std::popcount(fitting)); skipped > 0; --skipped)
        fitting &= fitting - 1;
    return around[std::countr_zero(fitting)];
}

bool Mesophyll::holdsWithout(Cell cell) {
    if (oneGroupAround(cell, true))
        return true;
    const auto isOther = [&](Cell next) { return next != cell && isVein(next); };
    around_.clear();
    std::ranges::copy_if(graph_->neighbours(cell), std::back_inserter(around_), isOther);
    return finder_.find(around_, isOther, longestLoopSearch) <= 1;
}

void Mesophyll::resize(int patch, int size) {
    faults_.excess += over(size) - over(std::exchange(sizes_[patch], size));
    if (size == 0)
        unusedPatches_.push_back(patch);
}

int Mesophyll::newPatch() {
    if (unusedPatches_.empty()) {
        sizes_.push_back(0);
        return static_cast<int>(sizes_.size()) - 1;
    }
    const int patch = unusedPatches_.back();
    unusedPatches_.pop_back();
    return patch;
}

// Moves the cell to the patch, with all of its old patch that it is joined to.
void Mesophyll::relabel(Cell first, int patch) {
    const int old = std::exchange(patchOf_[first], patch);
    queue_.assign(1, first);
    for (std::size_t at = 0; at < queue_.size(); ++at)
        for (const Cell next : graph_->neighbours(queue_[at]))
            if (patchOf_[next] == old) {
                patchOf_[next] = patch;
                queue_.push_back(next);
            }
    resize(patch, sizes_[patch] + static_cast<int>(queue_.size()));
    resize(old, sizes_[old] - static_cast<int>(queue_.size()));
}

void Mesophyll::add(Cell cell) {
    ++veinSize_;
    for (const int ball : balls(cell))
        faults_.dry -= suppliers_[ball]++ == 0 ? 1 : 0;
    const int patch = std::exchange(patchOf_[cell], ofVein);
    resize(patch, sizes_[patch] - 1);
    if (oneGroupAround(cell, false))
        return;
    const auto isMesophyll = [&](Cell next) { return !isVein(next); };
    around_.clear();
    std::ranges::copy_if(graph_->neighbours(cell), std::back_inserter(around_), isMesophyll);
    if (finder_.find(around_, isMesophyll) > 1)
        for (const Cell next : around_)
            if (patchOf_[next] == patch && finder_.pieceOf(next) != finder_.lastPiece())
                relabel(next, newPatch());
}

void Mesophyll::drop(Cell cell) {
    --veinSize_;
    for (const int ball : balls(cell))
        faults_.dry += --suppliers_[ball] == 0 ? 1 : 0;
    int largest = ofVein;
    for (const Cell next : graph_->neighbours(cell))
        if (!isVein(next) && (largest == ofVein || patchSize(next) > sizes_[largest]))
            largest = patchOf_[next];
    largest = largest == ofVein ? newPatch() : largest;
    for (const Cell next : graph_->neighbours(cell))
        if (!isVein(next) && patchOf_[next] != largest)
            relabel(next, largest);
    patchOf_[cell] = largest;
    resize(largest, sizes_[largest] + 1);
}

void Mesophyll::carve(std::span<const Cell> cells) {
    std::vector<char> open(graph_->size(), 0);
    for (const Cell cell : cells)
        open[cell] = 1;
    std::vector<Cell> patch;
    for (const Cell seed : cells) {
        patch.assign(1, seed);
        for (std::size_t at = 0; at < patch.size(); ++at)
            if (const Cell cell = patch[at]; open[cell] != 0 && isVein(cell) && spare(cell)) {
                drop(cell);
                patch.insert(patch.end(), graph_->neighbours(cell).begin(), graph_->neighbours(cell).end());
            }
    }
}

std::vector<Cell> withSmallAreoles(const Instance& instance, std::span<const Cell> vein) {
    const std::optional<Lists> balls = smallBallsOf(instance);
    Mesophyll leaf(instance, balls, vein);
    std::vector<Cell> filled;
    BallFinder outwards(instance.graph);
    for (const Cell cell : outwards.around(*instance.root, instance.size()))
        if (!leaf.isVein(cell) && leaf.mayChange(cell) && leaf.patchSize(cell) > instance.goal.value)
            filled.push_back(cell);
    for (const Cell cell : filled)
        leaf.flip(cell);
    leaf.carve(filled);
    leaf.carve(leaf.vein());
    return leaf.vein();
}

} // namespace midrib
