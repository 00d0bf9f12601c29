#include "cli/commands/commands.hpp"
#include "cli/pictures.hpp"
#include "system/system.hpp"

#include <algorithm>

namespace midrib::cli {
namespace {

using Arguments = std::vector<std::string>;

Program program() {
    return {"Finds the fewest vein cells that supply a leaf: a minimum rooted connected\nk-hop dominating set.",
            "Examples:\n"
            "  midrib-cli generate ovate --cells 150 -o ovate.leaf\n"
            "  midrib-cli solve ovate.leaf -k 2 -o ovate.png\n"
            "  midrib-cli measure photo.jpg --find-veins -o draft.png\n"
            "  midrib-cli solve --help\n\n"
            "The call of the thesis's program works too:\n"
            "  midrib-cli -g FILE -k K [-mtz] [-imn|-inm] [-rpl] [-gaus] [-pre]\n\n"
            "Exit codes: 0 done, 1 no vein or an invalid one, 2 a bad call or file.",
            {{"solve", "Find a smallest vein, and write pictures and tables", declareSolve},
             {"trade-off", "Solve under several goals, and plot size against directness", declareTradeOff},
             {"measure", "Measure the real veins of a photo, a mask or a tracing", declareMeasure},
             {"info", "Count a leaf's cells, links and pieces", declareInfo},
             {"convert", "Write a leaf as another format, picture or model", declareConvert},
             {"generate", "Make a leaf, a grid or a random graph", declareGenerate},
             {"verify", "Check a vein, and compare it with the best known", declareVerify},
             {"batch", "Solve files x reaches x goals x methods into one table", declareBatch}}};
}

bool isThesisCall(const Arguments& arguments) {
    return !arguments.empty() && arguments.front().starts_with('-') &&
           std::find(arguments.begin(), arguments.end(), "-g") != arguments.end();
}

// The thesis's program takes the separator method unless it is told otherwise, and spells -imn in two ways.
Arguments fromThesisCall(const Arguments& arguments) {
    Arguments call{"solve", "--method=separator"};
    for (const std::string& word : arguments) {
        if (word == "-mtz")
            call.emplace_back("--method=mtz");
        else if (word == "-inm")
            call.emplace_back("--imn");
        else if (word == "-imn" || word == "-rpl" || word == "-gaus" || word == "-pre")
            call.push_back('-' + word);
        else if (word != "-g")
            call.push_back(word);
    }
    return call;
}

Arguments inUsualSpelling(Arguments arguments) {
    // CLI11 would keep the sign as a part of the value.
    for (std::string& word : arguments)
        if (word.starts_with("-k=") || word.starts_with("-o=") || word.starts_with("-j="))
            word.erase(2, 1);
    if (isThesisCall(arguments))
        return fromThesisCall(arguments);
    if (!arguments.empty() && arguments.front() == "help") {
        arguments.erase(arguments.begin());
        arguments.emplace_back("--help");
    }
    return arguments;
}

} // namespace
} // namespace midrib::cli

int main(int argc, char** argv) {
    using namespace midrib::cli;
    Exit exit = Exit::BadInput;
    const std::string failure =
        failureOf([&] { exit = run(program(), inUsualSpelling(midrib::os::startConsole(argc, argv))); });
    if (!failure.empty())
        complain(failure);
    endPictures();
    return static_cast<int>(exit);
}
