// The entry points of libFuzzer. The last argument is the folder of a corpus, named after its target.

#include "core/io/files.h"
#include "tests/fuzz/targets.h"

#include <QDir>
#include <QGuiApplication>

#include <algorithm>
#include <cstdint>
#include <cstdlib>
#include <iostream>

namespace {

const stochtrans::test::FuzzTarget* chosenTarget = nullptr;

} // namespace

extern "C" int LLVMFuzzerInitialize(int* argc, char*** argv)
{
    using namespace stochtrans;
    qputenv("QT_QPA_PLATFORM", "offscreen");
    static const QGuiApplication application(*argc, *argv);

    const QDir corpus((*argv)[*argc - 1]);
    const auto targets = test::fuzzTargets();
    const auto target = std::ranges::find(targets, corpus.dirName().toStdString(), &test::FuzzTarget::name);
    if (target == targets.end()) {
        std::cerr << "Usage: stochtrans-fuzzer [libFuzzer's options] FOLDER/scenario|table|workbook|paste\n";
        std::exit(2);
    }
    chosenTarget = &*target;
    corpus.mkpath(".");
    for (int number = 0; const QByteArray& seed : target->seeds())
        writeBytes(corpus.filePath(QStringLiteral("seed-%1").arg(++number)), seed);
    return 0;
}

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size)
{
    chosenTarget->run(QByteArray(reinterpret_cast<const char*>(data), static_cast<qsizetype>(size)));
    return 0;
}
