// veins_benchmark [PHOTO]: finds and follows the veins of a photo, enlarged to 10 megapixels. By default it is the
// sample drawing. Before that it finds the minor veins of a field and of a leaf that are tiled with the drawn
// micrograph. A row with memory is all that `midrib-cli measure` does, in a process of its own.
#include "study/found_veins.hpp"
#include "study/opening.hpp"
#include "traits/venation.hpp"

#include <QImage>
#include <QPainter>
#include <QTemporaryDir>

#include <chrono>
#include <cstdio>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

namespace {

using namespace midrib;

double millisecondsOf(const auto& step) {
    const auto start = std::chrono::steady_clock::now();
    step();
    return std::chrono::duration<double, std::milli>(std::chrono::steady_clock::now() - start).count();
}

/// Returns its peak memory in MB.
long inOwnProcess(const std::function<bool()>& step) {
    if (::fork() == 0)
        ::_exit(step() ? 0 : 1);
    int status = 0;
    rusage usage{};
    if (::wait3(&status, 0, &usage) < 0 || status != 0)
        throw std::runtime_error("a step failed");
    return usage.ru_maxrss / 1024;
}

void printRow(const std::string& step, const std::vector<double>& times) {
    std::printf("| %s | %.1f | %.1f |\n", step.c_str(), median(times), std::ranges::max(times));
}

void timeWhole(const std::string& step, const std::filesystem::path& path, const ImportOptions& import, int runs) {
    std::vector<double> times(runs);
    long megabytes = 0;
    for (double& time : times)
        time = millisecondsOf([&] {
            megabytes = inOwnProcess([&] { return tracedVenation(openLeaf(path, import, {}).problem).has_value(); });
        });
    printRow(step + ", in " + std::to_string(megabytes) + " MB", times);
}

void timeMinorVeins(const std::filesystem::path& path, int megapixels, bool field) {
    inOwnProcess([&] {
        const QImage tile = QImage(MIDRIB_SOURCE_DIR "/samples/field-drawing.jpg").scaledToWidth(field ? 1200 : 600);
        const auto side = static_cast<int>(1000 * std::sqrt(megapixels));
        QImage picture(side, side, QImage::Format_RGB32);
        picture.fill(Qt::white);
        QPainter painter(&picture);
        painter.setPen(Qt::NoPen);
        painter.setBrush(tile);
        painter.drawRoundedRect(field ? picture.rect() : picture.rect().adjusted(200, 200, -200, -200), field ? 0 : 100,
                                field ? 0 : 100, Qt::RelativeSize);
        return picture.save(path.c_str(), "jpg", 90);
    });
    timeWhole(std::string("minor veins of a ") + (field ? "field" : "leaf") + " of " + std::to_string(megapixels) +
                  " megapixels",
              path, {.minorVeins = true}, field ? 5 : 2);
}

} // namespace

int main(int count, char** arguments) {
    const QTemporaryDir folder;
    const std::filesystem::path path = folder.filePath("photo.jpg").toStdString();
    std::puts("| step | median, ms | worst, ms |\n| --- | --- | --- |");
    timeMinorVeins(path, 5, true);
    timeMinorVeins(path, 25, false);
    timeMinorVeins(path, 100, false);
    inOwnProcess([&] {
        const QImage photo(count > 1 ? arguments[1] : MIDRIB_SOURCE_DIR "/samples/leaf-drawing.jpg");
        const double zoom = std::sqrt(1e7 / photo.width() / photo.height());
        return photo.scaled(photo.size() * zoom, Qt::IgnoreAspectRatio, Qt::SmoothTransformation)
            .save(path.c_str(), "jpg", 90);
    });
    timeWhole("open, find and measure the major veins", path, {.findVeins = true}, 5);

    const VeinFinder finder = veinFinderOf(openLeaf(path, {}, {}).problem);
    std::vector<double> drafts;
    for (int tenths = 0; tenths <= 10; ++tenths)
        drafts.push_back(millisecondsOf([&] { return finder.draft(tenths / 10.0); }));
    printRow("a draft at another detail", drafts);
    std::vector<VeinLine> main;
    for (const CentreLine& line : finder.draft(0.3))
        main.push_back(line.points);
    std::vector<double> follows;
    std::vector<double> leads;
    for (const CentreLine& found : finder.draft(0.7)) {
        const VeinLine& line = found.points;
        follows.push_back(millisecondsOf([&] { return finder.follow(Pixel(line.back()), main); }));
        leads.push_back(millisecondsOf([&] { return finder.between(Pixel(line.front()), Pixel(line.back()), main); }));
    }
    printRow("follow a vein from its tip", follows);
    printRow("lead it between two points", leads);
}
