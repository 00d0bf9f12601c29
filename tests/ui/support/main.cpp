// window_tests [CLASS [Qt Test's arguments]]
#include "support/driver.hpp"

#include <QApplication>
#include <QDir>
#include <QSettings>
#include <QTemporaryDir>

namespace midrib {

std::vector<std::function<std::unique_ptr<QObject>()>>& testClasses() {
    static std::vector<std::function<std::unique_ptr<QObject>()>> classes;
    return classes;
}

namespace {

int paintForEver() {
    Driver driver;
    driver.openBlank();
    driver.drag({{0, 0}, {4, 0}});
    driver.press({0, 1});
    driver.hover({2, 1});
    QTimer::singleShot(120'000, qApp, &QApplication::quit); // in case the test died first
    return QApplication::exec();
}

int runTests(QStringList arguments) {
    const QString only = arguments.size() > 1 ? arguments.takeAt(1) : QString();
    int ran = 0;
    int failed = 0;
    for (const auto& make : testClasses())
        if (const std::unique_ptr<QObject> tests = make(); QString(tests->metaObject()->className()).endsWith(only)) {
            QSettings().clear();
            QDir(scratch({})).removeRecursively();
            QDir().mkpath(scratch({}));
            failed += QTest::qExec(tests.get(), arguments);
            ++ran;
        }
    return ran == 0 || failed > 0;
}

} // namespace
} // namespace midrib

int main(int argc, char** argv) {
    const bool isVictim = argc > 1 && std::string_view(argv[1]) == midrib::paintUntilKilled;
    std::optional<QTemporaryDir> home;
    if (!isVictim) {
        home.emplace();
        qputenv("XDG_CONFIG_HOME", home->filePath("config").toLocal8Bit());
        qputenv("XDG_DATA_HOME", home->filePath("data").toLocal8Bit());
        qputenv("XDG_RUNTIME_DIR", home->path().toLocal8Bit());
    }
    qputenv("QT_QPA_PLATFORM", "offscreen");
    const QApplication application(argc, argv);
    QApplication::setOrganizationName("midrib");
    QApplication::setApplicationName("midrib");
    QLocale::setDefault(QLocale::English);
    const int status = isVictim ? midrib::paintForEver() : midrib::runTests(QApplication::arguments());
    QSettings().sync();
    return status;
}
