#include "window/files/samples.hpp"

#include "io/formats.hpp"
#include "study/opening.hpp"

#include <QCoreApplication>
#include <QFile>

namespace midrib {
namespace {

struct Samples {
    Q_DECLARE_TR_FUNCTIONS(midrib::Sample)
};

} // namespace

std::span<const Sample> samples() {
    static const std::vector<Sample> all{
        {"palmate.leaf", Samples::tr("Palmate, 250 irregular cells"), Samples::tr("Generated leaves")},
        {"ovate-1000.graphml", Samples::tr("Ovate, about 1,000 cells")},
        {drawingSample, Samples::tr("Drawing of a leaf, for finding veins"), Samples::tr("Pictures")},
        {"field-drawing.jpg", Samples::tr("Drawing of a micrograph, for minor veins")},
        {"maple.graphml", Samples::tr("Maple, 118 cells"), Samples::tr("Stand-ins for the thesis's leaves")},
        {"small-leaf.graphml", Samples::tr("Small leaf, 15 cells")},
        {"middle-leaf.graphml", Samples::tr("Middle leaf, 62 cells")},
        {"bigger-leaf.graphml", Samples::tr("Bigger leaf, 71 cells")},
        {"asymmetric.graphml", Samples::tr("Asymmetric, 378 cells")},
        {"grid-6x4.graphml", Samples::tr("Grid 6 × 4"), Samples::tr("The thesis's grids")},
        {"grid-8x8.graphml", Samples::tr("Grid 8 × 8")},
        {"grid-16x4.graphml", Samples::tr("Grid 16 × 4")},
        {"grid-18x2.graphml", Samples::tr("Grid 18 × 2")},
        {"grid-32x2.graphml", Samples::tr("Grid 32 × 2")},
    };
    return all;
}

LeafFile readSample(const Sample& sample) {
    QFile file(":/samples/" + sample.file);
    file.open(QFile::ReadOnly);
    const std::string bytes = file.readAll().toStdString();
    if (!hasImageExtension(sample.file.toStdString()))
        return parseLeaf(bytes, sample.file.toStdString());
    return openLeaf(file.fileName().toStdString(), {.image = std::make_shared<Image>(decodePicture(bytes))}, {});
}

} // namespace midrib
