#pragma once

#include "core/io/import/layout.h"

#include <stochtrans/validation.h>

#include <QStringList>

namespace stochtrans {

/// What an import has to tell.
struct ImportLog {
    std::vector<Problem> errors;
    QStringList notes; ///< Everything that was assumed or left out.

    [[nodiscard]] bool isFull() const { return errors.size() >= 200; }
    void error(const QString& message);
    void throwErrors() const;
};

/// Reads typed values from one table, and logs each fault with its file, row and column.
class TableReader {
public:
    /// With `verbatim`, as for our own workbooks, names keep their spaces and none is taken for a total.
    TableReader(const ImportTable& table, const NameIndex& suppliers, const NameIndex& consumers,
                ImportLog& log, bool verbatim = false);

    [[nodiscard]] const Grid& grid() const { return grid_; }
    [[nodiscard]] const Layout& layout() const { return layout_; }
    [[nodiscard]] TableKind kind() const { return kind_; }
    [[nodiscard]] bool isVerbatim() const { return verbatim_; }
    /// False when the layout is so faulty that no row should be read.
    [[nodiscard]] bool isUsable() const { return usable_; }

    /// The rows below the header, without totals, repeated headers and footnotes.
    [[nodiscard]] std::vector<int> dataRows(std::optional<int> labelColumn, const NameIndex* known = nullptr);
    /// Logs an error if the table lacks the column.
    std::optional<int> require(std::string_view role);

    [[nodiscard]] QString name(int row, int column) const
    {
        return verbatim_ ? grid_.rawText(row, column) : grid_.text(row, column);
    }
    [[nodiscard]] bool isBlank(int row, std::optional<int> column) const;
    /// `blank` stands for an empty cell or an absent column; without it the number is required. A fault gives
    /// `missing`.
    double number(int row, std::optional<int> column, Range range, std::optional<double> blank = {});
    double number(int row, std::string_view role, Range range, std::optional<double> blank = {})
    {
        return number(row, layout_.column(role), range, blank);
    }
    /// Whether the cell, or the heading of its column in a list, has a percent sign. number() then gives a
    /// share.
    [[nodiscard]] bool isPercentage(int row, int column) const;
    /// The row whose label holds for `row`. Pivot tables leave out a label that repeats that of `rowAbove`.
    int labelRow(int row, int column, int rowAbove);
    bool flag(int row, std::optional<int> column, bool blank);
    /// The row of the scenario that a cell names.
    std::optional<int> lookUp(int row, int column, const NameIndex& names, const char* noun);

    void error(int row, int column, const QString& cause);
    void error(const QString& cause);
    void note(const QString& remark);

private:
    void checkLayout();
    [[nodiscard]] std::optional<DecimalMark> provenMark() const;
    std::optional<double> parse(int row, int column);
    void checkCurrency(int row, int column, const QString& text);

    const Grid& grid_;
    TableKind kind_;
    Layout layout_;
    std::optional<DecimalMark> chosenMark_;
    std::optional<std::optional<DecimalMark>> provenMark_; ///< Looked for when first needed.
    ImportLog& log_;
    bool verbatim_;
    bool usable_ = true;
    bool hasRepeatedLabel_ = false;
    std::optional<QChar> currency_;
};

} // namespace stochtrans
