#pragma once

#include "ui/tables/project_sheet.h"

namespace stochtrans::ui {

/// The limits that all products share.
class LimitsSheet final : public ProjectSheet {
public:
    LimitsSheet(Document& document, QObject* parent) : ProjectSheet(document, parent) { followDocument(); }

private:
    [[nodiscard]] SheetLayout layOut() override;
};

} // namespace stochtrans::ui
