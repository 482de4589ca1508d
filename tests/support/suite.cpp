#include "tests/support/suite.h"

#include <stochtrans/validation.h>

#include <QCoreApplication>
#include <QLocale>
#include <QTemporaryDir>
#include <QTest>

#ifdef QT_WIDGETS_LIB
#include <QApplication>
using TestApplication = QApplication;
#else
using TestApplication = QCoreApplication;
#endif

namespace stochtrans::test {

std::map<QString, std::function<std::unique_ptr<QObject>()>>& suites()
{
    static std::map<QString, std::function<std::unique_ptr<QObject>()>> all;
    return all;
}

QString refusalOf(const std::function<void()>& action)
{
    try {
        action();
    } catch (const InputError& error) {
        return error.what();
    }
    return {};
}

} // namespace stochtrans::test

int main(int argc, char** argv)
{
    // Settings and autosaves must not touch the user's own. A child process of a test shares its parent's.
    const QTemporaryDir home;
    if (qEnvironmentVariableIsEmpty("STOCHTRANS_TEST_CHILD"))
        for (const char* variable : {"XDG_CONFIG_HOME", "XDG_DATA_HOME", "XDG_RUNTIME_DIR"})
            qputenv(variable, home.path().toLocal8Bit());
    qputenv("QT_QPA_PLATFORM", "offscreen");
    const TestApplication application(argc, argv);
    QCoreApplication::setOrganizationName("StochTransTests");
    QLocale::setDefault(QLocale(QLocale::English, QLocale::UnitedStates));
    const QStringList arguments = QCoreApplication::arguments().mid(1);
    const auto suite = stochtrans::test::suites().find(arguments.value(0));
    return suite == stochtrans::test::suites().end() ? 1 : QTest::qExec(suite->second().get(), arguments);
}
