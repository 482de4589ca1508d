#include "core/io/files.h"
#include "core/presentation/qt_text.h"
#include "tests/support/networks.h"
#include "tests/support/suite.h"

#include <QCoreApplication>
#include <QDir>
#include <QJsonArray>
#include <QJsonDocument>
#include <QJsonObject>
#include <QProcess>
#include <QSet>
#include <QTemporaryDir>
#include <QTest>

namespace stochtrans::test {

/// Holds the JSON of each command to the list in contract/keys.txt, which describes its own form.
class JsonKeysTest : public QObject {
    Q_OBJECT

    static bool isEstimate(const QJsonValue& value)
    {
        return value.toObject().keys() == QStringList{"confidence", "estimate", "lower", "samples", "upper"};
    }

    static void collectKeys(const QJsonValue& value, const QString& path, QSet<QString>& keys)
    {
        if (isEstimate(value)) {
            keys << path + u'*';
            return;
        }
        for (const QJsonValue entry : value.toArray())
            collectKeys(entry, path + "[]", keys);
        const QJsonObject object = value.toObject();
        for (const QString& key : object.keys()) {
            if (!isEstimate(object[key]))
                keys << path + u'.' + key;
            collectKeys(object[key], path + u'.' + key, keys);
        }
    }

    /// The commands run in order, as evaluate reads the plans that solve has written here.
    QTemporaryDir folder_;

private slots:
    void eachCommandPrintsTheListedKeysAndNoOthers_data()
    {
        const QDir contract(toQt(sourcePath("tests/app/contract")));
        for (const QString& name : contract.entryList({"*.json"}))
            QVERIFY(QFile::copy(contract.filePath(name), folder_.filePath(name)));
        QTest::addColumn<QSet<QString>>("listed");
        for (const QString& section : toQt(readBytes(contract.filePath("keys.txt"))).split("\n$ ").mid(1)) {
            QStringList lines = section.split(u'\n', Qt::SkipEmptyParts);
            const QString command = lines.takeFirst();
            QSet<QString> listed;
            for (const QString& line : lines)
                for (const QString& key : line.split(u' ').mid(1))
                    listed << line.section(u' ', 0, 0) + key;
            QTest::newRow(qPrintable(command)) << listed;
        }
    }

    void eachCommandPrintsTheListedKeysAndNoOthers()
    {
        QFETCH(QSet<QString>, listed);
        QProcess process;
        process.setWorkingDirectory(folder_.path());
        process.start(QCoreApplication::applicationDirPath() + "/stochtrans-cli",
                      QString(QTest::currentDataTag()).split(u' ') << "--json");
        process.waitForFinished(-1);
        QVERIFY2(process.exitCode() == 0, process.readAllStandardError().constData());
        QSet<QString> printed;
        collectKeys(QJsonDocument::fromJson(process.readAllStandardOutput()).object(), {}, printed);
        QVERIFY2(printed == listed, qPrintable("Dropped: " + (listed - printed).values().join(u' ') +
                                               "\nNot listed: " + (printed - listed).values().join(u' ')));
    }
};

const bool hasJsonKeysTest = registerSuite<JsonKeysTest>();

} // namespace stochtrans::test

#include "json_keys_test.moc"
