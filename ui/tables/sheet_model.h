#pragma once

#include <QAbstractTableModel>
#include <QModelIndex>
#include <QPoint>
#include <QSize>
#include <QString>
#include <QStringList>
#include <QVariant>
#include <Qt>

#include <span>
#include <vector>

namespace stochtrans::ui {

/// The base of every table in the window. It filters and sorts what is shown, so subclasses see only their
/// own rows and columns.
class SheetModel : public QAbstractTableModel {
    Q_OBJECT

public:
    /// The texts that a cell may hold, when it is a choice.
    static constexpr int choicesRole = Qt::UserRole;
    /// What a column sorts by: a number, or else the text shown.
    static constexpr int sortRole = Qt::UserRole + 1;

    struct Entry {
        int row = 0;
        int column = 0;
        QString text;
    };

    using QAbstractTableModel::QAbstractTableModel;

    /// Types into cells as they are shown, in one step. Rows past the end are added if the table can grow.
    void enter(std::vector<Entry> entries, const QString& description);
    /// enter() for a range of texts, from a corner given as (column, row).
    void paste(QPoint corner, const QList<QStringList>& rows);

    /// Returns whether pasted text is a table with its own headings, which is then dealt with in another way.
    virtual bool takeWholeTable(const QString& /*text*/) { return false; }

    void setFilter(const QString& text);
    /// A column of -1 restores the order of the data; -2 sorts by the names of the rows.
    void sort(int column, Qt::SortOrder order) override;
    static constexpr int byName = -2;

    [[nodiscard]] int dataRow(int shownRow) const { return rows_[shownRow]; }
    [[nodiscard]] int dataColumn(int shownColumn) const { return columns_[shownColumn]; }
    /// How many of the last columns and rows are totals.
    [[nodiscard]] QSize totals() const { return shape_.totals; }
    /// Invalid if the filter hides the cell.
    [[nodiscard]] QModelIndex shownIndex(int row, int column) const;

    [[nodiscard]] int rowCount(const QModelIndex& parent = {}) const final;
    [[nodiscard]] int columnCount(const QModelIndex& parent = {}) const final;
    [[nodiscard]] QVariant data(const QModelIndex& index, int role) const final;
    [[nodiscard]] QVariant headerData(int section, Qt::Orientation orientation, int role) const final;
    [[nodiscard]] Qt::ItemFlags flags(const QModelIndex& index) const final;
    bool setData(const QModelIndex& index, const QVariant& value, int role) final;

signals:
    /// An edit did less, or more, than its table shows.
    void remarked(const QString& message);

protected:
    struct Shape {
        int rows = 0;
        int columns = 0;
        bool columnsAreNames = false; ///< Whether the filter applies to them too.
        bool canGrow = false;
        QSize totals = {0, 0}; ///< So many of the last columns and rows. No filter or sort moves them.
    };

    [[nodiscard]] virtual Shape shape() const = 0;
    [[nodiscard]] virtual QVariant cell(int row, int column, int role) const = 0;
    [[nodiscard]] virtual QVariant columnHeading(int column, int role) const = 0;
    [[nodiscard]] virtual QVariant rowHeading(int row, int role) const;
    [[nodiscard]] virtual QString rowName(int row) const
    {
        return rowHeading(row, Qt::DisplayRole).toString();
    }
    /// In a table of groups, the row that heads this one, or itself. A heading stays above the rows of its
    /// group.
    [[nodiscard]] virtual std::optional<int> headingOf(int /*row*/) const { return std::nullopt; }
    [[nodiscard]] virtual bool isEditable(int /*row*/, int /*column*/) const { return false; }
    virtual void write(std::span<const Entry> /*entries*/, const QString& /*description*/) {}

    /// To be called whenever the data has changed.
    void refresh();
    /// Filters and sorts afresh.
    void arrange();

private:
    void filterRows();
    void sortRows();

    Shape shape_;
    std::vector<int> rows_;
    std::vector<int> columns_;
    QString filter_;
    int sortColumn_ = -1;
    Qt::SortOrder sortOrder_ = Qt::AscendingOrder;
};

inline constexpr int numberAlignment = Qt::AlignRight | Qt::AlignVCenter;

} // namespace stochtrans::ui
