// An integer program that minimises the number of vein cells, apart from any solver.
#pragma once

#include "solve/ilp/models/budget.hpp"
#include "solve/instance.hpp"

namespace midrib::ilp {

enum class Domain : char {
    Binary,
    Implied, ///< 0 or 1 in some best solution, so it may be fixed by its reduced cost, but needs no branching
    Real,
};

struct Column {
    Domain domain = Domain::Binary;
    double lower = 0;
    double upper = 1;
};

struct Term {
    int column = 0;
    int factor = 1;
    auto operator<=>(const Term&) const = default;
};

/// The sum of the terms is at least `least` or, if `exact`, equal to it. No column comes twice.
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

/// The row that asks for at least one of the columns.
inline Row anyOf(std::span<const int> columns) {
    return std::move(Row{.least = 1}.add(columns));
}

/// Column c below `cells` is x(c), which is 1 for a vein cell. These columns cost 1, and the others nothing.
struct LinearModel {
    LinearModel(const Instance& instance, Budget& budget) : cells(instance.size()), budget_(&budget) {
        for (Cell cell = 0; cell < cells; ++cell)
            addColumn({Domain::Binary, instance.required(cell) ? 1.0 : 0.0, instance.allowed(cell) ? 1.0 : 0.0});
    }

    int addColumn(Column column) {
        budget_->model(0);
        columns.push_back(column);
        return static_cast<int>(columns.size()) - 1;
    }
    void addRow(Row row) {
        budget_->model(row.terms.size());
        rows.push_back(std::move(row));
    }
    /// An inequality that the LP takes in only while it is needed.
    void addSpareRow(Row row) {
        budget_->model(row.terms.size());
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
