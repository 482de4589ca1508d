#pragma once

#include "core/scenario/field_types.h"
#include "ui/tables/sheet_view.h"

#include <QComboBox>
#include <QDialog>
#include <QDialogButtonBox>
#include <QLabel>
#include <QLineEdit>

namespace stochtrans::ui {

/// Sorts the consumers into groups, and links every two of a group with one share.
class GroupDialog : public QDialog {
    Q_OBJECT

public:
    GroupDialog(QWidget* parent, const Scenario& scenario, const TableField& field);

    /// To the scenario that the dialog was made for. Throws InputError.
    void apply(Scenario& scenario) const;

private:
    class Sheet;

    void showOutcome();

    Sheet* sheet_;
    SheetView* view_;
    QLineEdit* share_;
    QComboBox* gaps_;
    QLabel* outcome_;
    QDialogButtonBox* buttons_;
};

} // namespace stochtrans::ui
