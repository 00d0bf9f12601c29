#include "panels/method_choices.hpp"

#include <QCoreApplication>

namespace midrib {
namespace {

struct Methods {
    Q_DECLARE_TR_FUNCTIONS(midrib::MethodChoice)
};

} // namespace

std::span<const MethodChoice> methodChoices() {
    static const std::vector<MethodChoice> choices{
        {Method::Auto, Methods::tr("Automatic"),
         Methods::tr("Picks and combines the engines that suit the leaf. Use it unless you study the methods.")},
        {Method::Sweep, Methods::tr("Sweep"),
         Methods::tr("Passes over the leaf cell by cell. The quickest proof for lattices and narrow leaves.")},
        {Method::Arborescence, Methods::tr("Arborescence"),
         Methods::tr("An integer program with flow cuts. Strong on real, irregular tissue.")},
        {Method::Separator, Methods::tr("Separator"),
         Methods::tr("The thesis's branch and cut, which adds vertex separators as it needs them.")},
        {Method::Mtz, Methods::tr("MTZ"), Methods::tr("The thesis's compact Miller-Tucker-Zemlin model.")},
        {Method::Bitset, Methods::tr("Bitset search"), Methods::tr("Branch and bound for dense and random graphs.")},
        {Method::Heuristic, Methods::tr("Heuristic"),
         Methods::tr("Good veins on very large leaves, with a lower bound but seldom a proof.")},
    };
    return choices;
}

std::span<const ThesisRows> thesisRows() {
    static const std::vector<ThesisRows> rows{
        {"imn", &Options::imn, Methods::tr("Intermediate-node rows (IMN)"),
         Methods::tr("Asks vein cells to have two vein neighbours. This can cut off the optimum, so the result is "
                     "approximate.")},
        {"rpl", &Options::rpl, Methods::tr("Path-length rows (RPL)"),
         Methods::tr("A vein that holds a cell is at least as large as that cell is far from the root.")},
        {"gaus", &Options::gaus, Methods::tr("Gaussian-sum row (GAUS)"),
         Methods::tr("Bounds the sum of the vein cells' distances to the root.")},
        {"pre", &Options::pre, Methods::tr("Separators in advance (PRE)"),
         Methods::tr("Adds separator rows before the search starts, and not only when they are violated.")},
    };
    return rows;
}

const MethodChoice& choiceOf(Method method) {
    return methodChoices()[static_cast<std::size_t>(method)];
}

} // namespace midrib
