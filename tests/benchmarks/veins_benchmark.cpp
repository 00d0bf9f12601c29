// veins_benchmark [PHOTO]: finds and follows the veins of a photo, enlarged to 10 megapixels. By default it is the
// sample drawing. The first row is all that `midrib-cli measure --find-veins` does, in a process of its own.
#include "study/found_veins.hpp"
#include "study/opening.hpp"
#include "traits/venation.hpp"

#include <QImage>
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

} // namespace

int main(int count, char** arguments) {
    const QTemporaryDir folder;
    const std::filesystem::path path = folder.filePath("photo.jpg").toStdString();
    inOwnProcess([&] {
        const QImage photo(count > 1 ? arguments[1] : MIDRIB_SOURCE_DIR "/samples/leaf-drawing.jpg");
        const double zoom = std::sqrt(1e7 / photo.width() / photo.height());
        return photo.scaled(photo.size() * zoom, Qt::IgnoreAspectRatio, Qt::SmoothTransformation)
            .save(path.c_str(), "jpg", 90);
    });
    std::puts("| step | median, ms | worst, ms |\n| --- | --- | --- |");
    std::vector<double> whole(5);
    long megabytes = 0;
    for (double& time : whole)
        time = millisecondsOf([&] {
            megabytes = inOwnProcess(
                [&] { return tracedVenation(openLeaf(path, {.findVeins = true}, {}).problem).has_value(); });
        });
    printRow("open, find and measure, in " + std::to_string(megabytes) + " MB", whole);

    const VeinFinder finder = veinFinderOf(openLeaf(path, {}, {}).problem);
    std::vector<double> drafts;
    for (int tenths = 0; tenths <= 10; ++tenths)
        drafts.push_back(millisecondsOf([&] { return finder.draft(tenths / 10.0); }));
    printRow("a draft at another detail", drafts);
    const std::vector<VeinLine> main = finder.draft(0.3);
    std::vector<double> follows;
    std::vector<double> leads;
    for (const VeinLine& line : finder.draft(0.7)) {
        follows.push_back(millisecondsOf([&] { return finder.follow(Pixel(line.back()), main); }));
        leads.push_back(millisecondsOf([&] { return finder.between(Pixel(line.front()), Pixel(line.back()), main); }));
    }
    printRow("follow a vein from its tip", follows);
    printRow("lead it between two points", leads);
}
