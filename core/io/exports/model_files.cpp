#include "io/exports/model_files.hpp"

#include "model/names.hpp"
#include "solve/ground/cover.hpp"
#include "solve/ilp/models/arborescence.hpp"

#include <algorithm>
#include <cctype>

namespace midrib {
namespace {

using namespace ilp;

constexpr double mostBallCells = 160'000'000; // more would be past the limit of a model's entries anyway

Instance solvable(const Problem& problem) {
    checkHasModel(problem);
    Prepared prepared = prepare(problem);
    if (prepared.obstacle)
        throw InvalidProblem(prepared.obstacle->message);
    return std::move(prepared.instance);
}

std::string heading(const Problem& problem) {
    return " Midrib: the smallest vein of " + std::to_string(problem.leaf.size()) + " cells, variant " +
           nameOf(problem.variant) + ", k = " + std::to_string(problem.reach) + goalOf(problem).setting(", ") + "\n";
}

std::string quoted(std::string_view id) {
    std::string text = "\"";
    for (const char letter : id) {
        if (letter == '"' || letter == '\\' || letter == '\n')
            text += '\\';
        text += letter == '\n' ? 'n' : letter;
    }
    return text + '"';
}

// Depths rise along each arc, which rules out cycles with no need for lazy rows. Under a detour each arc has its own
// depth already.
LinearModel treeModel(const Instance& instance, const std::vector<Target>& targets, Budget& budget) {
    Arborescence tree(instance, targets, budget);
    LinearModel& model = tree.model;
    std::vector<int> columns(model.cells, -1);
    const auto depth = [&](Cell cell) {
        if (columns[cell] < 0)
            columns[cell] = model.addColumn({Domain::Real, 0, model.cells - 1});
        return columns[cell];
    };
    for (const Arc& arc : tree.arcs)
        if (arc.from != tree.source() && !instance.goal.detour())
            model.addRow({{{depth(arc.to), 1}, {depth(arc.from), -1}, {arc.column, -model.cells}}, 1 - model.cells});
    std::ranges::move(model.spareRows, std::back_inserter(model.rows));
    return std::move(model);
}

/// A model with the names and the notes that both matrix formats give it.
class NamedModel {
public:
    explicit NamedModel(const Problem& problem) : problem_(problem) {
        const Instance instance = solvable(problem);
        try {
            Budget budget;
            if (ballEntries(instance) > mostBallCells)
                throw Halt{StopReason::TooWide};
            const std::vector<Target> targets = supplyTargets(instance, budget);
            LinearModel model =
                instance.connected ? treeModel(instance, targets, budget) : coveringModel(instance, targets, budget);
            columns = std::move(model.columns);
            rows = std::move(model.rows);
        } catch (const Halt&) {
            throw InvalidProblem(
                "The model of this leaf is too large to write. Try a smaller reach, or the ASP format.");
        }
        namedById_ = std::all_of(problem.leaf.ids.begin(), problem.leaf.ids.end(), fitsInName);
    }

    [[nodiscard]] bool isCell(int column) const { return column < problem_.leaf.size(); }
    [[nodiscard]] bool isWhole(int column) const { return columns[column].domain != Domain::Real; }
    [[nodiscard]] int columnCount() const { return static_cast<int>(columns.size()); }
    [[nodiscard]] std::string lower(int column) const { return std::to_string(columns[column].lower); }
    [[nodiscard]] std::string upper(int column) const { return std::to_string(columns[column].upper); }

    [[nodiscard]] std::string name(int column) const {
        if (isCell(column))
            return namedById_ ? "x_" + problem_.leaf.ids[column] : "x" + std::to_string(column);
        return (isWhole(column) ? "y" : "d") + std::to_string(column);
    }

    [[nodiscard]] std::string notes(char comment) const {
        constexpr std::size_t longestId = 200; // readers have short line buffers
        std::string text =
            comment + heading(problem_) + comment + " x: vein cells; y: arcs of a tree; d: depths in it\n";
        for (Cell cell = 0; !namedById_ && cell < problem_.leaf.size(); ++cell)
            text += comment + (" " + name(cell)) + " is cell " + quoted(problem_.leaf.ids[cell].substr(0, longestId)) +
                    "\n";
        return text;
    }

    std::vector<Column> columns;
    std::vector<Row> rows;

private:
    static bool fitsInName(const std::string& id) {
        const auto plain = [](unsigned char letter) {
            return letter < 128 && (std::isalnum(letter) != 0 || letter == '_');
        };
        return id.size() <= 60 && std::all_of(id.begin(), id.end(), plain);
    }

    const Problem& problem_;
    bool namedById_ = false;
};

std::string rowName(std::size_t row) {
    return "r" + std::to_string(row);
}

// Fields start where fixed MPS has them, and a longer name pushes the rest along, as free MPS allows.
std::string mpsLine(std::string_view kind, const std::string& first, const std::string& second,
                    const std::string& value) {
    const auto padded = [](std::string field) { return field.append(field.size() < 8 ? 10 - field.size() : 2, ' '); };
    return " " + std::string(kind) + " " + padded(first) + padded(second) + value + "\n";
}

std::string writeMps(const Problem& problem) {
    const NamedModel model(problem);
    std::string text = model.notes('*') + "NAME          MIDRIB FREE\nROWS\n N  size\n";
    std::vector<std::vector<std::pair<std::size_t, int>>> entries(model.columns.size());
    for (std::size_t row = 0; row < model.rows.size(); ++row) {
        text += (model.rows[row].exact ? " E  " : " G  ") + rowName(row) + "\n";
        for (const Term term : model.rows[row].terms)
            entries[term.column].emplace_back(row, term.factor);
    }
    text += "COLUMNS\n" + mpsLine("  ", "first", "'MARKER'", "'INTORG'");
    for (int column = 0; column < model.columnCount(); ++column) {
        if (model.isCell(column) || entries[column].empty())
            text += mpsLine("  ", model.name(column), "size", model.isCell(column) ? "1" : "0");
        for (const auto& [row, factor] : entries[column])
            text += mpsLine("  ", model.name(column), rowName(row), std::to_string(factor));
        if (model.isWhole(column) && (column + 1 == model.columnCount() || !model.isWhole(column + 1)))
            text += mpsLine("  ", "last", "'MARKER'", "'INTEND'");
    }
    text += "RHS\n";
    for (std::size_t row = 0; row < model.rows.size(); ++row)
        if (model.rows[row].least != 0)
            text += mpsLine("  ", "rhs", rowName(row), std::to_string(model.rows[row].least));
    text += "BOUNDS\n";
    for (int column = 0; column < model.columnCount(); ++column)
        text += mpsLine(model.lower(column) == model.upper(column) ? "FX" : "UP", "bound", model.name(column),
                        model.upper(column));
    return text + "ENDATA\n";
}

std::string lpSum(const NamedModel& model, const std::vector<Term>& terms) {
    constexpr std::size_t termsPerLine = 6;
    std::string text;
    for (std::size_t index = 0; index < terms.size(); ++index) {
        const auto [column, factor] = terms[index];
        text += index > 0 && index % termsPerLine == 0 ? "\n   " : " ";
        text += factor < 0 ? "- " : "+ ";
        text += (std::abs(factor) == 1 ? "" : std::to_string(std::abs(factor)) + " ") + model.name(column);
    }
    return text;
}

std::string writeLp(const Problem& problem) {
    const NamedModel model(problem);
    std::vector<Term> size;
    for (Cell cell = 0; cell < problem.leaf.size(); ++cell)
        size.push_back({cell, 1});
    std::string text = model.notes('\\') + "Minimize\n size:" + lpSum(model, size) + "\nSubject To\n";
    for (std::size_t index = 0; index < model.rows.size(); ++index) {
        const Row& row = model.rows[index];
        text += " " + rowName(index) + ":" + lpSum(model, row.terms) + (row.exact ? " = " : " >= ") +
                std::to_string(row.least) + "\n";
    }
    text += "Bounds\n";
    for (int column = 0; column < model.columnCount(); ++column)
        text += " " + model.lower(column) + " <= " + model.name(column) + " <= " + model.upper(column) + "\n";
    text += "Generals\n";
    for (int column = 0; column < model.columnCount() && model.isWhole(column); ++column)
        text += " " + model.name(column) + "\n";
    return text + "End\n";
}

constexpr std::string_view supplyRules = R"(
#defined edge/2. #defined required/1. #defined forbidden/1.
link(U,V) :- edge(U,V).
link(V,U) :- edge(U,V).

% near(W,V): V is at most k links from W. Grounding works this out, so supply is one clause for each cell.
within(W,W,0) :- node(W).
within(W,V,D+1) :- within(W,U,D), link(U,V), D < k.
near(W,V) :- within(W,V,_).

{ vein(V) } :- node(V), not forbidden(V).
:- required(V), not vein(V).
:- node(W), not vein(V) : near(W,V).
#minimize { 1,V : vein(V) }.
#show vein/1.
)";

constexpr std::string_view rootRules = R"(
reached(V) :- root(V).
:- root(V), not vein(V).
)";

constexpr std::string_view anchorRules = R"(
% With no root, the vein starts at the first of its cells that supplies the anchor.
reached(V) :- anchor(W), near(W,V), vein(V), not vein(U) : near(W,U), U < V.
)";

constexpr std::string_view connectionRules = R"(reached(V) :- reached(U), link(U,V), vein(V).
:- vein(V), not reached(V).
)";

constexpr std::string_view detourRules = R"(
% shortest(V,D): V is D links from the root through the leaf. along(V,D): a path of D links along the vein reaches it.
along(V,0) :- root(V).
along(V,D+1) :- along(U,D), link(U,V), vein(V), shortest(V,S), D < S + detour.
:- vein(V), not along(V,_).
:- root(V), not vein(V).
)";

std::string writeAspProgram(const Problem& problem) {
    const Instance instance = solvable(problem);
    const auto id = [&](Cell cell) { return quoted(problem.leaf.ids[cell]); };
    std::string text = '%' + heading(problem) + "#const k=" + std::to_string(instance.reach) + ".\n";
    Cell anchor = 0;
    for (Cell cell = 0; cell < instance.size(); ++cell) {
        text += "node(" + id(cell) + ").\n";
        if (instance.graph.degree(cell) < instance.graph.degree(anchor))
            anchor = cell;
    }
    for (const Link link : problem.leaf.links)
        text += "edge(" + id(link.a) + "," + id(link.b) + ").\n";
    for (const Cell cell : problem.required)
        text += "required(" + id(cell) + ").\n";
    for (const Cell cell : problem.forbidden)
        text += "forbidden(" + id(cell) + ").\n";
    if (!instance.connected)
        return text.append(supplyRules);
    if (problem.detour) {
        text += "#const detour=" + std::to_string(std::min(*problem.detour, instance.size())) + ".\nroot(" +
                id(*instance.root) + ").\n";
        const std::vector<int> shortest = distancesFrom(instance.graph, {{*instance.root}});
        for (Cell cell = 0; cell < instance.size(); ++cell)
            text += "shortest(" + id(cell) + "," + std::to_string(shortest[cell]) + ").\n";
        return text.append(supplyRules).append(detourRules);
    }
    text += instance.root ? "root(" + id(*instance.root) + ").\n" : "anchor(" + id(anchor) + ").\n";
    return text.append(supplyRules).append(instance.root ? rootRules : anchorRules).append(connectionRules);
}

constexpr auto formats = std::to_array<ModelFormat>({
    {"mps", "MPS model", ".mps", writeMps},
    {"lp", "CPLEX LP model", ".lp", writeLp},
    {"asp", "ASP program for clingo", ".asp", writeAspProgram},
});

} // namespace

void checkHasModel(const Problem& problem) {
    if (const GoalInfo& goal = goalOf(problem).info(); !goal.provable)
        throw InvalidProblem(std::string(goal.title) +
                             " is no linear goal, so there is no model of it for other solvers.");
    if (problem.areole)
        throw InvalidProblem(
            "Small areoles have a row for each patch that is too large, which no model file can list.");
}

std::span<const ModelFormat> modelFormats() {
    return formats;
}

const ModelFormat* findModelFormat(std::string_view nameOrExtension) {
    for (const ModelFormat& format : formats)
        if (nameOrExtension == format.name || nameOrExtension == format.extension)
            return &format;
    return nullptr;
}

} // namespace midrib
