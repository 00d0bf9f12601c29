#include "cli/importing.hpp"

#include "cli/pictures.hpp"
#include "io/text/text.hpp"
#include "model/limits.hpp"

namespace midrib::cli {
namespace {

constexpr auto imageKinds = std::to_array<std::string_view>({"labels", "photo", "veins", "field", "leaf-veins"});

constexpr auto veinShades = std::to_array<std::string_view>({"dark", "pale"});

Length pixelSizeIn(const std::string& text) {
    try {
        return parseLength(text);
    } catch (const InvalidProblem& error) {
        throw BadCall(error.what());
    }
}

std::string flagFor(Correction correction, const std::string& value) {
    switch (correction) {
    case Correction::Root:
        return "Choose another with --root ID.";
    case Correction::Leaf:
        return "Take another with --leaf N, or all with batch.";
    case Correction::Outline:
        return "To fill it with cells, add --outline.";
    case Correction::Page:
        return "Choose one with --page N.";
    case Correction::Field:
        return "If it is a whole leaf, add --image " + value + ".";
    case Correction::MinorVeins:
        return "To find them, add --minor-veins.";
    case Correction::PixelSize:
        return value.empty() ? "Correct it with --pixel-size." : "To apply it, add --pixel-size " + value + ".";
    }
    return {};
}

} // namespace

void declareImport(Command& command, ImportOptions& import, bool& matchCells) {
    import.leavesOnly = true;
    import.advise = flagFor;
    command.option({"--image", "KIND",
                    "What a picture shows: labels, photo (a whole leaf), field (a piece of one), veins (a mask of "
                    "either) or leaf-veins (default: one of the first three, by its content)"},
                   [&import](const std::string& value) { import.kind = ImageKind(indexAmong(value, imageKinds)); });
    command.whole({"--page", "N", "The page of a stack, from 1 (default: the first that is not blank)"}, import.page,
                  1);
    command.whole({"--leaf", "N", "Which of a photo's leaves, from 1 for the largest (default: 1; in batch, all)"},
                  import.leaf, 1);
    command.whole(
        {"--threshold", "LEVEL", "How far a photo's leaf is from its background, 1 to 255 (default: automatic)"},
        import.threshold, 1, 255);
    command.flag("--outline", "The file is the edge of a leaf: x and y, an ImageJ .roi or GeoJSON", import.outline);
    command.option({"--cells", "N",
                    "Fill a photo's leaf or an outline with about N cells (default: 300); 'match' takes so many that "
                    "the solved vein is about as long as the traced ones"},
                   [&import, &matchCells](const std::string& text) {
                       matchCells = text == "match";
                       if (!matchCells)
                           import.fill.cells = static_cast<int>(wholeNumber(text, 1, maxCells));
                   });
    declareLattice(command, "The cells that fill it", import.fill.lattice);
    command.option({"--pixel-size", "LENGTH", "The real width of a pixel, such as 0.05mm (default: the file's)"},
                   [&import](const std::string& text) { import.pixelSize = pixelSizeIn(text); });
    command.text({"--underlay", "FILE", "A picture to put under the leaf"}, import.underlay);
    command.option({"--traced", "FILE",
                    "The leaf's real veins, as an outline, lines or a mask in its own pixels; can be repeated", false,
                    true},
                   [&import](const std::string& path) { import.traced.push_back({path}); });
    command.flag("--find-veins", "The veins that the picture shows become the traced veins, as a draft",
                 import.findVeins);
    command.flag("--minor-veins", "Find all veins of a whole leaf, at the picture's own resolution", import.minorVeins);
    command.option({"--vein-shade", "SHADE", "Whether minor veins are dark or pale (default: by the picture)"},
                   [&import](const std::string& value) { import.paleVeins = indexAmong(value, veinShades) == 1; });
    command.option({"--leave-out", "FILE", "Shapes or a mask that count for neither area nor length; can be repeated",
                    false, true},
                   [&import](const std::string& path) { import.leftOut.push_back({path}); });
    command.option({"--detail", "SHARE", "Find veins, from 0 for the main ones to 1 for the finest (default: 0.5)"},
                   [&import](const std::string& text) {
                       import.detail = realNumber(text, 0, 1);
                       import.findVeins = true;
                   });
    command.option(
        {"--follow", "FILE", "Points in pixels, the root and then tips, from which the picture's veins are followed"},
        [&import](const std::string& path) { import.follow = Material{path}; });
}

std::string optionsOf(const ImportOptions& import) {
    const FillOptions usual;
    std::string text;
    if (import.kind)
        text.append(" --image ").append(imageKinds[static_cast<std::size_t>(*import.kind)]);
    if (import.fill.cells != usual.cells)
        text += " --cells " + std::to_string(import.fill.cells);
    if (import.fill.lattice != usual.lattice)
        text += " --lattice " + latticeWord(import.fill.lattice);
    for (const auto& [flag, number] : {std::pair(" --threshold ", import.threshold), std::pair(" --page ", import.page),
                                       std::pair(" --leaf ", import.leaf)})
        if (number)
            text += flag + std::to_string(*number);
    if (import.outline)
        text += " --outline";
    if (import.pixelSize)
        text += " --pixel-size " + formatNumber(import.pixelSize->amount) + import.pixelSize->unit;
    for (const Material& traced : import.traced)
        text += " --traced " + traced.path.string();
    if (import.findVeins)
        text += " --find-veins";
    if (import.minorVeins)
        text += " --minor-veins";
    if (import.paleVeins)
        text.append(" --vein-shade ").append(veinShades.at(*import.paleVeins ? 1 : 0));
    for (const Material& part : import.leftOut)
        text += " --leave-out " + part.path.string();
    if (import.detail)
        text += " --detail " + formatNumber(*import.detail);
    if (import.follow)
        text += " --follow " + import.follow->path.string();
    return text;
}

} // namespace midrib::cli
