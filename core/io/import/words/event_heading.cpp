#include "core/io/import/words/event_heading.h"

#include "core/presentation/qt_text.h"

namespace stochtrans {
namespace {

constexpr QStringView eventMark = u"Event: ";
constexpr QStringView consumerMark = u" @ ";

} // namespace

QString eventHeading(const std::string& event, const std::string& consumer)
{
    return eventMark.toString() + toQt(event) +
           (consumer.empty() ? QString() : consumerMark.toString() + toQt(consumer));
}

bool isEventHeading(const QString& heading)
{
    return heading.startsWith(eventMark);
}

EventHeading readEventHeading(const QString& heading, const NameIndex& consumers)
{
    const QString text = heading.mid(isEventHeading(heading) ? eventMark.size() : 0);
    for (qsizetype at = text.indexOf(consumerMark); at >= 0; at = text.indexOf(consumerMark, at + 1))
        if (const auto consumer = consumers.find(text.mid(at + consumerMark.size())))
            return {text.left(at).toStdString(), consumer};
    return {text.toStdString()};
}

} // namespace stochtrans
