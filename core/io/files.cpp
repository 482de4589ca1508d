#include "core/io/files.h"

#include "core/io/scenario/read_file.h"
#include "core/scenario/limits.h"

#include <stochtrans/scenario_file.h>

#include <QDir>
#include <QFileInfo>
#include <QSaveFile>

namespace stochtrans {
namespace {

template <typename Read>
auto readNamingFile(const QString& path, Read read)
{
    try {
        return read(QFileInfo(path).filesystemFilePath());
    } catch (const InputError& error) {
        std::vector<Problem> problems = error.problems();
        for (Problem& problem : problems)
            problem.message = QFileInfo(path).fileName().toStdString() + ": " + problem.message;
        throw InputError(std::move(problems));
    }
}

/// QSaveFile::commit() overlooks a write that fails in its last flush, so that flush is done here.
bool writeAll(QFileDevice& file, QByteArrayView bytes)
{
    return file.open(QIODevice::WriteOnly) && file.write(bytes.data(), bytes.size()) == bytes.size() &&
           file.flush();
}

} // namespace

std::string readBytes(const QString& path)
{
    return readNamingFile(path, readFile);
}

Scenario openScenario(const QString& path)
{
    return readNamingFile(path, loadScenario);
}

void writeBytes(const QString& path, QByteArrayView bytes)
{
    const QFileInfo target(path);
    const auto fail = [&](const QFileDevice& file) {
        throw OutputError(QStringLiteral("%1 could not be written: %2.%3")
                              .arg(QDir::toNativeSeparators(path), file.errorString(),
                                   target.isFile() ? " The file that was there is unchanged." : "")
                              .toStdString());
    };
    if (target.exists() && !target.isFile() && !target.isDir()) { // A pipe or a device must not be replaced.
        QFile stream(path);
        if (!writeAll(stream, bytes))
            fail(stream);
        return;
    }
    QSaveFile file(path);
    if (!writeAll(file, bytes) || !file.commit())
        fail(file);
}

void saveScenario(const QString& path, const Scenario& scenario)
{
    const std::string text = formatScenario(scenario);
    if (std::ssize(text) > limits::fileBytes)
        throw OutputError("The file would be past the limit of " + std::to_string(limits::fileBytes >> 20) +
                          " MB, and so could not be opened again. Use fewer digits or less history.");
    writeBytes(path, text);
}

} // namespace stochtrans
