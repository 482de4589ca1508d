#pragma once

#include <QObject>
#include <QString>

#include <cmath>
#include <functional>
#include <map>
#include <memory>

namespace stochtrans::test {

/// The test classes of one executable, by name. main() runs the one named by its first argument.
std::map<QString, std::function<std::unique_ptr<QObject>()>>& suites();

template <typename Suite>
bool registerSuite()
{
    const QString name = QString(Suite::staticMetaObject.className()).section("::", -1);
    return suites().emplace(name, [] { return std::make_unique<Suite>(); }).second;
}

/// The message of the InputError that the action throws; empty if it throws none.
[[nodiscard]] QString refusalOf(const std::function<void()>& action);

} // namespace stochtrans::test

#define VERIFY_NEAR(actual, expected, tolerance)                                                             \
    QVERIFY2(std::abs((actual) - (expected)) <= (tolerance),                                                 \
             qPrintable(QStringLiteral("%1 against %2")                                                      \
                            .arg(1.0 * (actual), 0, 'g', 14)                                                 \
                            .arg(1.0 * (expected), 0, 'g', 14)))
#define VERIFY_CONTAINS(text, part) QVERIFY2(QString(text).contains(part), qPrintable(QString(text)))
