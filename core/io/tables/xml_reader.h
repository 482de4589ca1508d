#pragma once

#include <QIODevice>
#include <QString>
#include <QXmlStreamReader>

#include <functional>

namespace stochtrans {

/// Calls `onElement` at each start tag; it may read on to the matching end tag. Memory stays bounded whatever
/// the XML holds. Throws InputError, naming `source`.
void readXml(QIODevice& device, const QString& source,
             const std::function<void(QXmlStreamReader&)>& onElement);

} // namespace stochtrans
