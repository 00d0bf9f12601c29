#include "solve/ilp/lp/clp.hpp"

namespace midrib::ilp {
namespace {

class Interrupter : public ClpEventHandler {
public:
    explicit Interrupter(const Budget& budget) : budget_(&budget) {}
    int event(Event event) override { return event == endOfIteration && budget_->done() ? 0 : -1; }
    [[nodiscard]] ClpEventHandler* clone() const override { return new Interrupter(*this); }

private:
    const Budget* budget_;
};

} // namespace

void setUpClp(ClpSimplex& clp, const LinearModel& model, const Budget& budget, Silence& silence) {
    clp.passInMessageHandler(&silence);
    clp.setLogLevel(0);
    const Interrupter interrupter(budget);
    clp.passInEventHandler(&interrupter);

    const int columns = static_cast<int>(model.columns.size());
    const std::vector<CoinBigIndex> noEntries(columns + 1, 0);
    clp.loadProblem(columns, 0, noEntries.data(), nullptr, nullptr, nullptr, nullptr, nullptr, nullptr, nullptr);
    for (Cell cell = 0; cell < model.cells; ++cell)
        clp.setObjectiveCoefficient(cell, 1);
    clp.allSlackBasis(true);
}

void addClpRows(ClpSimplex& clp, std::span<const Row* const> rows) {
    std::vector<CoinBigIndex> starts{0};
    std::vector<int> columns;
    std::vector<double> factors;
    std::vector<double> least;
    std::vector<double> most;
    for (const Row* row : rows) {
        for (const Term term : row->terms) {
            columns.push_back(term.column);
            factors.push_back(term.factor);
        }
        starts.push_back(static_cast<CoinBigIndex>(columns.size()));
        least.push_back(row->least);
        most.push_back(row->exact ? row->least : COIN_DBL_MAX);
    }
    const int first = clp.numberRows();
    clp.addRows(static_cast<int>(rows.size()), least.data(), most.data(), starts.data(), columns.data(),
                factors.data());
    for (int row = first; row < clp.numberRows(); ++row)
        clp.setRowStatus(row, ClpSimplex::basic);
}

} // namespace midrib::ilp
