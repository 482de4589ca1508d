#pragma once

#include <QByteArray>
#include <QHash>
#include <QIODevice>
#include <QStringList>

#include <functional>
#include <memory>

struct zip;

namespace stochtrans {

/// Reads the parts of a ZIP file in memory, within caps::unpackedWorkbookBytes in all. Their names match in
/// any letter case and with either slash.
class ZipArchive {
public:
    /// Throws InputError, naming `source`, here and in read().
    ZipArchive(QByteArray bytes, QString source);

    [[nodiscard]] const QString& source() const { return source_; }
    [[nodiscard]] QStringList parts() const { return parts_.keys(); }
    [[nodiscard]] bool has(const QString& part) const;
    /// The part is unpacked as `onOpen` reads it.
    void read(const QString& part, const std::function<void(QIODevice&)>& onOpen);

private:
    QByteArray bytes_;
    QString source_;
    std::unique_ptr<zip, void (*)(zip*)> zip_;
    QHash<QString, quint64> parts_;
    quint64 unpacked_ = 0;
};

} // namespace stochtrans
