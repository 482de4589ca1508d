#pragma once

#include "ui/dialogs/link_fill_dialog.h"

#include <QSpinBox>

namespace stochtrans::ui {

/// Links each consumer with its nearest neighbours.
class NearnessDialog final : public LinkFillDialog {
    Q_OBJECT

public:
    /// The outline must outlive it.
    NearnessDialog(QWidget* parent, const Outline& outline, const TableField& field);

private:
    [[nodiscard]] Outlook outlook() const override;
    [[nodiscard]] std::vector<Link> links(double share) const override;

    const Outline& outline_;
    QSpinBox* neighbours_;
    QLineEdit* reach_;
};

} // namespace stochtrans::ui
