#include "core/io/files.h"

#include "core/io/paths.h"
#include "core/io/scenario/project_file.h"
#include "core/io/scenario/read_file.h"
#include "core/project/size_caps.h"

#include <stochtrans/validation.h>

#include <QDir>
#include <QFileInfo>
#include <QScopeGuard>
#include <QUuid>
#include <fcntl.h>
#include <sys/stat.h>

#include <cerrno>
#ifdef _WIN32
#include <io.h>
#define fsync _commit
#else
#include <unistd.h>
#endif

namespace stochtrans {
namespace {

namespace fs = std::filesystem;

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

/// Throws the cause if a system call has failed. Qt's files lose it, and cannot pass on every name.
template <typename Number>
Number checked(Number result)
{
    if (result < 0)
        throw std::system_error(errno, std::generic_category());
    return result;
}

/// A file that is open for writing.
struct OpenFile {
    explicit OpenFile(const fs::path& path, int flags = 0)
#ifdef _WIN32
        : descriptor(checked(_wopen(path.c_str(), O_WRONLY | O_BINARY | flags, _S_IREAD | _S_IWRITE)))
#else
        : descriptor(checked(open(path.c_str(), O_WRONLY | O_CLOEXEC | flags, DEFFILEMODE)))
#endif
    {
    }
    Q_DISABLE_COPY_MOVE(OpenFile)
    ~OpenFile()
    {
        close(descriptor);
    }

    int descriptor;
};

void writeAll(int descriptor, QByteArrayView bytes)
{
    while (!bytes.empty())
        if (const auto count = write(descriptor, bytes.data(), bytes.size()); count >= 0 || errno != EINTR)
            bytes = bytes.sliced(checked(count));
}

/// Writes a draft beside the file, which takes its place once it is whole and on the disk.
void replaceFile(fs::path target, fs::file_status old, QByteArrayView bytes)
{
    while (fs::is_symlink(target))
        target = target.parent_path() / fs::read_symlink(target);
    if (exists(old))
        const OpenFile probe(target); // Renaming alone would replace a file that is protected from writing.
    const fs::path draft = target.parent_path() / QUuid::createUuid().toString(QUuid::Id128).toStdString();
    std::error_code unheard;
    const auto removeDraft = qScopeGuard([&] { fs::remove(draft, unheard); });
    {
        const OpenFile file(draft, O_CREAT | O_EXCL);
        if (exists(old))
            fs::permissions(draft, old.permissions(), unheard); // Not every file system has them.
        writeAll(file.descriptor, bytes);
        checked(fsync(file.descriptor));
    }
    fs::rename(draft, target);
}

} // namespace

void refuseFile(const QString& source, const QString& cause)
{
    throw InputError((source + ": " + cause + ".").toStdString());
}

std::string readBytes(const QString& path)
{
    return readNamingFile(path, readFile);
}

Project openProject(const QString& path)
{
    return readNamingFile(path, [](const fs::path& file) { return parseProject(readFile(file)); });
}

void writeBytes(const QString& path, QByteArrayView bytes)
{
    const fs::path target = nativePath(path);
    bool keepsOld = false;
    try {
        // A descriptor, a pipe or a device is written to as it stands, and must not be replaced.
        if (const auto descriptor = descriptorNamed(path)) {
            writeAll(*descriptor, bytes);
        } else if (const fs::file_status old = fs::status(target); is_other(old)) {
            writeAll(OpenFile(target).descriptor, bytes);
        } else {
            keepsOld = is_regular_file(old);
            replaceFile(target, old, bytes);
        }
    } catch (const std::system_error& error) {
        throw OutputError(QDir::toNativeSeparators(path).toStdString() +
                          " could not be written: " + error.code().message() +
                          (keepsOld ? ". The file that was there is unchanged." : "."));
    }
}

void saveProject(const QString& path, const Project& project)
{
    const std::string text = formatProject(project);
    const auto count = [&](char letter) { return std::ranges::count(text, letter); };
    if (std::ssize(text) > caps::fileBytes || count(',') >= caps::jsonValues ||
        count('"') / 2 + count('[') + count('{') > caps::jsonTexts)
        throw OutputError(
            std::string("The file would be too large to be opened again. ") +
            (project.pins.empty() ? "Use fewer digits or less history." : "Remove some of its pins."));
    writeBytes(path, text);
}

} // namespace stochtrans
