#pragma once

#include "midrib/solve.hpp"

#include <QString>

namespace midrib {

struct MethodChoice {
    Method method;
    QString name;
    QString purpose;
};

/// In the order of Method.
std::span<const MethodChoice> methodChoices();
const MethodChoice& choiceOf(Method method);

/// One family of the thesis's extra rows.
struct ThesisRows {
    QString key;
    bool Options::*option;
    QString name;
    QString purpose;
};

std::span<const ThesisRows> thesisRows();
inline bool takesThesisRows(Method method) {
    return method == Method::Separator || method == Method::Mtz;
}

} // namespace midrib
