// A study: every file at every reach, under every goal, with every method.
#pragma once

#include "cli/batch/sources.hpp"
#include "cli/input.hpp"
#include "study/study_table.hpp"

namespace midrib::cli {

/// Part `index` of `count`, from 1.
struct Shard {
    int index = 1;
    int count = 1;
};

struct Study {
    std::vector<std::filesystem::path> files; ///< files and folders
    std::vector<int> reaches;                 ///< empty for each file's own
    std::vector<Goal> goals;                  ///< empty for each file's own
    std::vector<std::string> methods;         ///< such as "auto" or "separator+rpl"; empty for auto
    Input input;                              ///< all but the path, the reach and the goal
    Options options;
    Shard shard;
    Pairing pairing;
    std::filesystem::path table;         ///< empty for standard output
    std::filesystem::path pictureFolder; ///< empty for no pictures
    std::filesystem::path draftFolder;   ///< for the pictures of found veins
    bool measures = false;               ///< the traced veins, and solves nothing
    std::string unit{usualUnit};         ///< of those measures
    std::string pictureFormat = "png";
    std::shared_ptr<const FigureChoices> figure;
};

struct Run {
    Input input;
    Options options;
    std::string method; ///< with its extra rows, such as "separator+rpl"
    /// The command and the options that ask the same question with the same method. With the file, they identify the
    /// run.
    std::string call;
    std::filesystem::path picture;
    std::filesystem::path draftPicture; ///< of the found veins, which the runs of a leaf share
    bool drawsDraft = false;
    bool measures = false;
    std::string unit;
    std::vector<std::string> job; ///< the words from which a worker knows this run
};

// Each of these reads the value of an option, or throws BadCall.
/// "auto,separator+rpl".
std::vector<std::string> parseMethods(std::string_view text);
/// "2/8".
Shard parseShard(std::string_view text);

/// The runs of the study's shard. Every shard of a study numbers the runs in the same way. Throws BadCall, also
/// if the table or a picture would replace a file that the study reads.
std::vector<Run> planRuns(const Study& study, const std::vector<std::string>& call);
Run runOfJob(const Study& study, std::vector<std::string> job);

} // namespace midrib::cli
