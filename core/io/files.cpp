#include "core/io/files.h"

#include "core/io/paths.h"
#include "core/io/scenario/read_file.h"
#include "core/project/size_caps.h"

#include <stochtrans/scenario_file.h>

#include <QDir>
#include <QFileInfo>
#include <QSaveFile>
#include <QUuid>

#include <cerrno>
#include <fstream>

namespace stochtrans {
namespace {

template <typename Read>
auto readNamingFile(const QString& path, Read read)
{
    try {
        return read(nativePath(path));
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
    return file.write(bytes.data(), bytes.size()) == bytes.size() && file.flush();
}

/// For a name that Qt cannot pass on. Returns the cause of a failure.
std::error_code replaceNatively(const std::filesystem::path& named, QByteArrayView bytes)
{
    namespace fs = std::filesystem;
    std::error_code error;
    const fs::path target = fs::weakly_canonical(named, error);
    const fs::path draft = target.parent_path() / QUuid::createUuid().toString(QUuid::Id128).toStdString();
    std::ofstream file(draft, std::ios::binary);
    file.write(bytes.data(), bytes.size());
    file.close();
    if (file.fail())
        error = {errno, std::generic_category()};
    if (!error && fs::exists(target, error))
        fs::permissions(draft, fs::status(target).permissions(), error);
    if (!error)
        fs::rename(draft, target, error);
    std::error_code unheard;
    fs::remove(draft, unheard);
    return error;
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
    std::error_code error;
    const std::filesystem::file_status target = std::filesystem::status(nativePath(path), error);
    const auto fail = [&](const QString& cause, bool isUnchanged) {
        throw OutputError(QStringLiteral("%1 could not be written: %2.%3")
                              .arg(QDir::toNativeSeparators(path), cause,
                                   isUnchanged ? " The file that was there is unchanged." : "")
                              .toStdString());
    };
    // A descriptor, a pipe or a device is written to as it stands, and must not be replaced.
    if (const auto descriptor = descriptorNamed(path); descriptor || is_other(target)) {
        QFile stream(path);
        const bool isOpen =
            descriptor ? stream.open(*descriptor, QIODevice::WriteOnly) : stream.open(QIODevice::WriteOnly);
        if (!isOpen || !writeAll(stream, bytes))
            fail(stream.errorString(), false);
    } else if (!path.isValidUtf16()) {
        if (const std::error_code cause = replaceNatively(nativePath(path), bytes))
            fail(QString::fromStdString(cause.message()), is_regular_file(target));
    } else if (QSaveFile file(path);
               !file.open(QIODevice::WriteOnly) || !writeAll(file, bytes) || !file.commit()) {
        fail(file.errorString(), is_regular_file(target));
    }
}

void saveScenario(const QString& path, const Scenario& scenario)
{
    const std::string text = formatScenario(scenario);
    const auto count = [&](char letter) { return std::ranges::count(text, letter); };
    if (std::ssize(text) > caps::fileBytes || count(',') >= caps::jsonValues ||
        count('"') / 2 + count('[') + count('{') > caps::jsonTexts)
        throw OutputError(
            std::string("The file would be too large to be opened again. ") +
            (scenario.pins.empty() ? "Use fewer digits or less history." : "Remove some of its pins."));
    writeBytes(path, text);
}

} // namespace stochtrans
