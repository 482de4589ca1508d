#include "core/io/files.h"
#include "core/presentation/qt_text.h"
#include "tests/fuzz/targets.h"
#include "tests/support/networks.h"
#include "tests/support/suite.h"

#include <QDir>
#include <QTest>

#include <vector>

namespace stochtrans::test {

class FuzzReplayTest : public QObject {
    Q_OBJECT

private slots:
    /// The seeds, and each input in tests/data/faults that once broke a target's promises.
    void knownInputsKeepThePromises()
    {
        for (const FuzzTarget& target : fuzzTargets()) {
            std::vector<QByteArray> inputs = target.seeds();
            for (const QFileInfo& file :
                 QDir(toQt(sourcePath("tests/data/faults"))).entryInfoList({toQt(target.name) + "-*"}))
                inputs.push_back(QByteArray::fromStdString(readBytes(file.filePath())));
            for (const QByteArray& input : inputs)
                QVERIFY_THROWS_NO_EXCEPTION(target.run(input));
        }
    }
};

const bool hasFuzzReplayTest = registerSuite<FuzzReplayTest>();

} // namespace stochtrans::test

#include "replay_test.moc"
