// What every use of Clp needs: rows in its form, silence, and a way to stop.
#pragma once

#include "solve/ilp/models/linear_model.hpp"

#include <ClpEventHandler.hpp>
#include <ClpSimplex.hpp>

namespace midrib::ilp {

/// Clp and Cbc print some messages even at log level 0.
class Silence : public CoinMessageHandler {
public:
    int print() override { return 0; }
    [[nodiscard]] CoinMessageHandler* clone() const override { return new Silence(*this); }
};

/// Gives an empty LP the model's columns and costs, and makes it stop when the budget is done. The budget and the
/// silence must outlive it.
void setUpClp(ClpSimplex& clp, const LinearModel& model, const Budget& budget, Silence& silence);

void addClpRows(ClpSimplex& clp, std::span<const Row* const> rows);

} // namespace midrib::ilp
