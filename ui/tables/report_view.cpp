#include "ui/tables/report_view.h"

#include "core/io/export/csv_writer.h"
#include "core/presentation/figures.h"
#include "ui/dialogs/csv_dialog.h"
#include "ui/tables/sheet_model.h"
#include "ui/widgets/typed_numbers.h"

#include <QApplication>
#include <QClipboard>
#include <QHeaderView>
#include <Qt>

namespace stochtrans::ui {

class ReportView::Model final : public SheetModel {
public:
    void setTable(ReportTable newTable)
    {
        table = std::move(newTable);
        formatters_ = formattersOf(table);
        arrange();
    }

    ReportTable table;
    bool hasTwoLines = false;

private:
    [[nodiscard]] Shape shape() const override { return {table.rowCount, table.columnCount()}; }
    [[nodiscard]] QString rowName(int row) const override { return cell(row, 0, Qt::DisplayRole).toString(); }

    [[nodiscard]] QVariant columnHeading(int column, int role) const override
    {
        const ReportColumn& own = table.columns[column];
        if (role == Qt::TextAlignmentRole)
            return own.style == ReportColumn::Style::Text ? static_cast<int>(Qt::AlignLeft | Qt::AlignVCenter)
                                                          : numberAlignment;
        return role == Qt::DisplayRole
                   ? indent(column, role) +
                         (hasTwoLines ? QString(own.title).replace(u' ', u'\n') : own.title)
               : role == Qt::ToolTipRole ? own.help
                                         : QVariant();
    }

    [[nodiscard]] QVariant cell(int row, int column, int role) const override
    {
        if (role == Qt::ToolTipRole && table.tip)
            return table.tip(row);
        const ReportCell value = table.cell(row, column);
        const auto* estimate = std::get_if<Estimate>(&value);
        const double* number = estimate != nullptr ? &estimate->value : std::get_if<double>(&value);
        if (role == Qt::TextAlignmentRole)
            return columnHeading(column, role);
        if (number != nullptr && (role == sortRole || role == Qt::EditRole))
            return role == sortRole ? QVariant(*number) : editableText(*number);
        const bool isText =
            role == Qt::DisplayRole || role == Qt::EditRole || (role == Qt::ToolTipRole && number == nullptr);
        if (!isText)
            return {};
        return indent(column, role) + formatters_[column](value);
    }

    [[nodiscard]] QString indent(int column, int role) const
    {
        return table.followsNumbers(column) && role == Qt::DisplayRole ? "    " : "";
    }

    std::vector<CellFormatter> formatters_;
};

ReportView::ReportView(const QString& name) : SheetView(new Model, name), model_(static_cast<Model*>(model()))
{
    model_->setParent(this);
    verticalHeader()->hide();
    setTabKeyNavigation(false);
    setShowGrid(false);
    setAlternatingRowColors(true);

    setSortingEnabled(true);
    addAction(tr("Copy &Whole Table"), this, [this] {
        QApplication::clipboard()->setText(delimitedText(table(), {u'\t', localDecimalMark()}));
    });
    addAction(tr("&Export Table as CSV…"), this, [this] {
        exportAsCsv(this, accessibleName().toLower(), {{accessibleName(), table()}});
    });
}

void ReportView::setTable(ReportTable table)
{
    model_->setTable(std::move(table));
}

void ReportView::setFilter(const QString& text)
{
    model_->setFilter(text);
}

void ReportView::putHeadingsOnTwoLines()
{
    model_->hasTwoLines = true;
}

const ReportTable& ReportView::table() const
{
    return model_->table;
}

} // namespace stochtrans::ui
