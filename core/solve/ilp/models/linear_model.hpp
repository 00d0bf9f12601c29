// An integer program that minimises the number of vein cells, apart from any solver.
#pragma once

#include "model/random.hpp"
#include "solve/ground/instance.hpp"
#include "solve/ilp/models/budget.hpp"
#include "solve/support/thread_pool.hpp"

namespace midrib::ilp {

enum class Domain : char {
    Binary,
    Implied, ///< 0 or 1 in some best solution, so it may be fixed by its reduced cost, but needs no branching
    Real,
};

struct Column {
    Domain domain = Domain::Binary;
    int lower = 0;
    int upper = 1;
    int place = 0; ///< from 0 to the number of cells; columns at near places share rows
};

struct Term {
    int column = 0;
    int factor = 1;
    auto operator<=>(const Term&) const = default;
};

/// The sum of the terms is at least `least` or, if `exact`, equal to it. Only a half cut may have a column in
/// several terms.
struct Row {
    std::vector<Term> terms;
    int least = 0;
    bool exact = false;

    Row& add(std::span<const int> columns, int factor = 1) {
        for (const int column : columns)
            terms.push_back({column, factor});
        return *this;
    }
    /// By how much the point falls short of the row.
    [[nodiscard]] double violation(std::span<const double> point) const {
        double missing = least;
        for (const Term term : terms)
            missing -= term.factor * point[term.column];
        return missing;
    }
    auto operator<=>(const Row&) const = default;
};

/// Calls take(index, rowAt(index)) for each index below `count`. Rows lie all over the memory, so the next ones are
/// fetched ahead.
void forEachRow(std::size_t count, const auto& rowAt, const auto& take) {
    constexpr std::size_t ahead = 6;
    for (std::size_t index = 0; index < count; ++index) {
        if (index + 2 * ahead < count) {
            __builtin_prefetch(&rowAt(index + 2 * ahead));
            const std::vector<Term>& terms = rowAt(index + ahead).terms;
            for (std::size_t quarter = 0; quarter < 4; ++quarter)
                __builtin_prefetch(terms.data() + terms.size() * quarter / 4);
        }
        take(index, rowAt(index));
    }
}

/// A row that holds for all veins, and joins the LP when a point violates it.
struct Cut : Row {
    /// Of a flow cut: the nodes on one of its sides, and the number of a target that it parts from the source. The
    /// target's own nodes need not be listed.
    std::vector<int> side = {};
    int target = 0;
    std::vector<Cut> members = {}; ///< of a half cut: the flow cuts that it is made of
    std::uint64_t hash = 0;        ///< of the row, once it is in a pool

    [[nodiscard]] std::size_t bytesHeld() const;
};

struct CutRequest {
    std::span<const double> point;
    std::vector<const Cut*> tight; ///< earlier cuts that the point only just meets
    Random& random;
    ThreadPool& pool;
    bool brisk = false; ///< the LP still rises fast, so that cheap cuts will do if there are many
};

/// Finds cuts that a point of the LP violates. Several threads may call it at once.
using Separation = std::function<std::vector<Cut>(const CutRequest&)>;

/// The row that asks for at least one of the columns.
inline Row anyOf(std::span<const int> columns) {
    return std::move(Row{.least = 1}.add(columns));
}

/// The cells that are connected to the first, in compact patches one after another.
std::vector<Cell> byPatches(const Graph& graph);

/// Column c below `cells` is x(c), which is 1 for a vein cell. These columns cost 1, and the others nothing.
struct LinearModel {
    LinearModel(const Instance& instance, Budget& budget) : cells(instance.size()), budget_(&budget) {
        for (Cell cell = 0; cell < cells; ++cell)
            addColumn({Domain::Binary, instance.required(cell) ? 1 : 0, instance.allowed(cell) ? 1 : 0});
        for (int place = 0; const Cell cell : byPatches(instance.graph))
            columns[cell].place = place++;
    }

    int addColumn(Column column) {
        budget_->model(0);
        columns.push_back(column);
        return static_cast<int>(columns.size()) - 1;
    }
    void addRow(Row row) {
        budget_->model(row.terms.size());
        row.terms.shrink_to_fit();
        rows.push_back(std::move(row));
    }
    /// An inequality that the LP takes in only while it is needed.
    void addSpareRow(Row row) {
        budget_->model(row.terms.size());
        row.terms.shrink_to_fit();
        spareRows.push_back(std::move(row));
    }

    Cell cells;
    std::vector<Column> columns;
    std::vector<Row> rows;
    std::vector<Row> spareRows;

private:
    Budget* budget_;
};

} // namespace midrib::ilp
