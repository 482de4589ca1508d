#pragma once

#include "core/io/tables/zip_archive.h"

#include <QIODevice>
#include <QString>
#include <QXmlStreamReader>

#include <functional>

namespace stochtrans {

/// Calls `onElement` at each start tag; it may read on to the matching end tag. Memory stays bounded whatever
/// the XML holds. Throws InputError, naming `source`.
void readXml(QIODevice& device, const QString& source,
             const std::function<void(QXmlStreamReader&)>& onElement);
/// The same for a part of an archive.
void readXml(ZipArchive& package, const QString& part,
             const std::function<void(QXmlStreamReader&)>& onElement);

/// An attribute of the present element, whatever its namespace; empty if there is none.
[[nodiscard]] QString attribute(const QXmlStreamReader& xml, QStringView name);

} // namespace stochtrans
