#include "app/report_mode.h"
#include "core/io/paths.h"
#include "core/presentation/figures.h"
#include "ui/window/main_window.h"

#include <QApplication>
#include <QIcon>
#include <QLoggingCategory>

#include <iostream>
#include <string_view>

namespace {

/// Qt would abort with a long list of plugins.
bool hasDisplay()
{
#ifdef Q_OS_LINUX
    return !qEnvironmentVariableIsEmpty("DISPLAY") || !qEnvironmentVariableIsEmpty("WAYLAND_DISPLAY") ||
           !qEnvironmentVariableIsEmpty("QT_QPA_PLATFORM");
#else
    return true;
#endif
}

} // namespace

int main(int argc, char** argv)
{
    // These must work without a display, so they are read before QApplication exists.
    const std::string_view first = argc > 1 ? argv[1] : "";
    if (first == "--version") {
        std::cout << "stochtrans " STOCHTRANS_VERSION "\n";
        return 0;
    }
    if (first == "--help" || first == "-h") {
        std::cout
            << "Plans shipments when demand and freight costs are uncertain.\n"
               "Usage: stochtrans [FILE...]\n\nGive a scenario to open, or tables and workbooks to import. "
               "For scripts, see stochtrans-cli --help.\n";
        return 0;
    }
    const bool isForReport = first == "--write-report";
    if (isForReport) {
        qputenv("QT_QPA_PLATFORM", "offscreen");
        QLoggingCategory::setFilterRules(
            "default.warning=false"); // Qt would remark on the lack of a desktop.
    }
    if (!hasDisplay()) {
        std::cerr << "There is no display for the window. stochtrans-cli works without one.\n";
        return 1;
    }
    const QApplication application(argc, argv);
    QApplication::setOrganizationName("StochTrans");
    QApplication::setApplicationName("StochTrans");
    QApplication::setApplicationDisplayName("StochTrans");
    QApplication::setDesktopFileName("stochtrans");
    QApplication::setWindowIcon(QIcon(":/icons/stochtrans.svg"));
    stochtrans::writeMessagesInLocale();
    if (isForReport)
        return stochtrans::writeReport(QApplication::arguments());
    stochtrans::ui::MainWindow window;
    window.show();
#ifdef _WIN32
    window.begin(QApplication::arguments().mid(1));
#else
    QStringList paths;
    for (int k = 1; k < argc; ++k)
        paths << stochtrans::pathFromBytes(argv[k]);
    window.begin(paths);
#endif
    return QApplication::exec();
}
