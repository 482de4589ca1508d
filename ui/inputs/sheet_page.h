#pragma once

#include "ui/tables/project_sheet.h"
#include "ui/tables/sheet_view.h"

#include <stochtrans/validation.h>

#include <QHBoxLayout>
#include <QLabel>
#include <QLineEdit>
#include <QMenu>
#include <QPushButton>
#include <QString>
#include <QVBoxLayout>
#include <QWidget>

namespace stochtrans::ui {

/// A table of the scenario with its filter and its buttons to add and remove rows.
class SheetPage : public QWidget {
    Q_OBJECT

public:
    /// `name` is the table's; `help` stands above it.
    SheetPage(ProjectSheet* sheet, const QString& name, const QString& help = {});

    [[nodiscard]] ProjectSheet& sheet() const { return *sheet_; }
    [[nodiscard]] SheetView& view() const { return *view_; }
    /// Puts a control before the filter.
    void addControl(QWidget* control);
    /// The same with a button that opens the menu, which is still empty.
    [[nodiscard]] QMenu* addMenu(const QString& title);
    void setHelp(const QString& help);
    void addRow();
    void removeSelectedRows();
    void focusFilter();
    /// Takes in what is being typed.
    virtual void finishEditing() { view_->finishEditing(); }
    /// Goes to the cell of a problem, if it is on this page.
    virtual bool reveal(const Place& place);

protected:
    [[nodiscard]] Document& document() const { return sheet_->document(); }
    /// The table has a stretch of 3.
    void addBelow(QWidget* widget, int stretch = 0) { layout_->addWidget(widget, stretch); }
    /// For a table whose rows come from elsewhere.
    void hideRowButtons();
    /// For a table whose rows are not what the user thinks of first.
    void sayWhatIsRemoved() { remove_->setText(tr("Remove %1").arg(sheet_->layout().rowNoun)); }
    void setStretch(QWidget* below, int stretch) { layout_->setStretchFactor(below, stretch); }

private:
    void explainEntry();
    void greyAddButton();

    ProjectSheet* sheet_;
    SheetView* view_;
    QLabel* help_;
    QLabel* meaning_;
    QLineEdit* filter_;
    QPushButton* add_;
    QPushButton* remove_;
    QHBoxLayout* controls_;
    QVBoxLayout* layout_;
};

} // namespace stochtrans::ui
