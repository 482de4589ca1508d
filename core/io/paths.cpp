#include "core/io/paths.h"

#include <QByteArrayView>
#include <QRegularExpression>

namespace stochtrans {
namespace {

constexpr char16_t escapeBase = 0xDC00;

} // namespace

QString pathFromBytes(std::string_view bytes)
{
    constexpr std::size_t longestLetter = 4;
    QString path;
    while (!bytes.empty()) {
        const auto head = [&](std::size_t size) { return QByteArrayView(bytes.substr(0, size)); };
        std::size_t size = 1;
        while (size <= longestLetter && !head(size).isValidUtf8())
            ++size;
        if (size <= longestLetter)
            path += QString::fromUtf8(head(size));
        else
            path += QChar(escapeBase + static_cast<unsigned char>(bytes.front()));
        bytes.remove_prefix(size <= longestLetter ? size : 1);
    }
    return path;
}

std::filesystem::path nativePath(const QString& path)
{
#ifdef _WIN32
    return path.toStdWString();
#else
    std::string bytes;
    qsizetype done = 0;
    for (qsizetype k = 0; k < path.size(); ++k)
        if (path[k].isLowSurrogate() && (k == 0 || !path[k - 1].isHighSurrogate())) {
            bytes +=
                path.sliced(done, k - done).toStdString() + static_cast<char>(path[k].unicode() - escapeBase);
            done = k + 1;
        }
    return bytes + path.sliced(done).toStdString();
#endif
}

bool pathExists(const QString& path)
{
    std::error_code error;
    return std::filesystem::exists(nativePath(path), error);
}

bool isSameFile(const QString& first, const QString& second)
{
    std::error_code error;
    const auto resolved = [&](const QString& path) {
        return std::filesystem::weakly_canonical(std::filesystem::absolute(nativePath(path), error), error);
    };
    if (first.isEmpty() || second.isEmpty())
        return false;
    return pathExists(first) ? std::filesystem::equivalent(nativePath(first), nativePath(second), error)
                             : resolved(first) == resolved(second);
}

std::optional<int> descriptorNamed(const QString& path)
{
    static const QRegularExpression numbered(R"(^/(?:dev|proc/self)/fd/(\d{1,6})$)");
    constexpr int mostLinks = 8;
    std::filesystem::path link = nativePath(path);
    std::error_code error;
    for (int k = 0; k < mostLinks && !error; ++k) {
        if (const auto match = numbered.match(QString::fromStdString(link.lexically_normal().string()));
            match.hasMatch())
            return match.captured(1).toInt();
        link = link.parent_path() / std::filesystem::read_symlink(link, error);
    }
    return std::nullopt;
}

} // namespace stochtrans
