#pragma once

#include "core/io/tables/zip_archive.h"

#include <QXmlStreamReader>

#include <functional>

namespace stochtrans {

using OnElement = std::function<void(QXmlStreamReader&)>;

/// Calls `onElement` at each start tag; it may read on to the matching end tag. Memory stays bounded whatever
/// the XML holds. Throws InputError, naming `source` or else the package.
void readXml(ZipArchive& package, const QString& part, const OnElement& onElement,
             const QString& source = {});

/// An attribute of the present element, whatever its namespace; empty if there is none.
[[nodiscard]] QString attribute(const QXmlStreamReader& xml, QStringView name);

} // namespace stochtrans
