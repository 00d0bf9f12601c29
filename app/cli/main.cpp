#include "cli/commands/commands.hpp"

int main(int argc, char** argv) {
    using namespace midrib::cli;
    const Program program{"Finds the fewest vein cells that supply a leaf.",
                          "",
                          {{"solve", "Find a smallest vein", declareSolve},
                           {"info", "Count a leaf's cells, links and pieces", declareInfo}}};
    Exit exit = Exit::BadInput;
    const std::string failure = failureOf([&] { exit = parse(program, {argv + 1, argv + argc})(); });
    if (!failure.empty())
        complain(failure);
    return static_cast<int>(exit);
}
