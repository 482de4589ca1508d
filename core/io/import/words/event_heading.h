#pragma once

// In our own tables the column of an event is headed "Event: Holiday", and that of one consumer's own
// "Event: Promotion @ Elm".

#include "core/io/import/words/name_index.h"

#include <QString>

#include <optional>
#include <string>

namespace stochtrans {

struct EventHeading {
    std::string name;
    std::optional<int> consumer = {};
};

[[nodiscard]] QString eventHeading(const std::string& event, const std::string& consumer = {});
[[nodiscard]] bool isEventHeading(const QString& heading);
/// Any other heading is the name of an event for everyone.
[[nodiscard]] EventHeading readEventHeading(const QString& heading, const NameIndex& consumers);

} // namespace stochtrans
