#include "system/system.hpp"
#include "window/main_window.hpp"

#include <QApplication>
#include <QCommandLineParser>
#include <QDir>

#include <algorithm>
#include <clocale>
#include <cstdio>

namespace {

bool hasDisplay() {
    return std::ranges::any_of(std::array{"DISPLAY", "WAYLAND_DISPLAY", "QT_QPA_PLATFORM"},
                               [](const char* name) { return !qEnvironmentVariableIsEmpty(name); });
}

bool hasWaylandPlugIn() {
    return std::ranges::any_of(QCoreApplication::libraryPaths(), [](const QString& folder) {
        return !QDir(folder + "/platforms", "*wayland*").isEmpty();
    });
}

/// Answers --help and --version, and ends the program after them.
QStringList filesToOpen(const QCoreApplication& application) {
    QCommandLineParser parser;
    parser.setApplicationDescription(QCoreApplication::translate(
        "main", "Draw or open a leaf, and find the fewest vein cells that supply it. For scripts, see midrib-cli."));
    parser.addHelpOption();
    parser.addVersionOption();
    parser.addPositionalArgument("FILE", QCoreApplication::translate("main", "A leaf, a graph or a picture to open."),
                                 "[FILE]");
    parser.process(application);
    return parser.positionalArguments();
}

} // namespace

int main(int argc, char** argv) {
    QCoreApplication::setOrganizationName("midrib");
    QCoreApplication::setApplicationName("midrib");
    QCoreApplication::setApplicationVersion(MIDRIB_VERSION);
    if (midrib::os::needsDisplay && !hasDisplay()) {
        filesToOpen(QCoreApplication(argc, argv));
        std::fputs("midrib: there is no display to open a window on. midrib-cli works without one.\n", stderr);
        return 2;
    }

    if (midrib::os::needsDisplay && qEnvironmentVariableIsEmpty("DISPLAY") &&
        qEnvironmentVariableIsEmpty("QT_QPA_PLATFORM")) {
        if (!hasWaylandPlugIn()) {
            filesToOpen(QCoreApplication(argc, argv));
            std::fputs("midrib: this desktop has Wayland and no X11, so Qt's plug-in for it is needed: qtwayland5 or "
                       "qt6-wayland.\n",
                       stderr);
            return 2;
        }
        qputenv("QT_QPA_PLATFORM", "wayland"); // on some desktops Qt would look for X11 all the same
    }

#if QT_VERSION_MAJOR == 5
    QCoreApplication::setAttribute(Qt::AA_EnableHighDpiScaling);
    QCoreApplication::setAttribute(Qt::AA_UseHighDpiPixmaps);
#endif
    QGuiApplication::setHighDpiScaleFactorRoundingPolicy(Qt::HighDpiScaleFactorRoundingPolicy::RoundPreferFloor);
    const QApplication application(argc, argv);
    std::setlocale(LC_NUMERIC, "C"); // Qt takes the user's, and C libraries would then read and write decimal commas
    QGuiApplication::setApplicationDisplayName("Midrib");
    const QStringList files = filesToOpen(application);

    midrib::MainWindow window;
    window.show();
    QTimer::singleShot(0, &window, [&] { window.start(files); });
    return QApplication::exec();
}
