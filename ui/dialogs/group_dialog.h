#pragma once

#include "ui/dialogs/link_fill_dialog.h"
#include "ui/tables/sheet_view.h"

namespace stochtrans::ui {

/// Sorts the consumers into groups, and links every two of a group with one share.
class GroupDialog final : public LinkFillDialog {
    Q_OBJECT

public:
    GroupDialog(QWidget* parent, const Outline& outline, const TableField& field);

private:
    class Sheet;

    [[nodiscard]] Outlook outlook() const override;
    [[nodiscard]] std::vector<Link> links(double share) const override;

    Sheet* sheet_;
    SheetView* view_;
};

} // namespace stochtrans::ui
