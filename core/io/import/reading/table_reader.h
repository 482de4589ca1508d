#pragma once

#include "core/io/import/import_table.h"
#include "core/io/import/reading/import_options.h"
#include "core/io/import/words/name_index.h"

#include <QSet>

namespace stochtrans {

/// Reads typed values from one table, and logs each fault with its file, row and column.
class TableReader {
public:
    /// The table and the log must outlive it.
    TableReader(const ImportTable& table, const ImportOptions& options, ImportLog& log);

    [[nodiscard]] const Grid& grid() const { return grid_; }
    [[nodiscard]] const Layout& layout() const { return layout_; }
    [[nodiscard]] std::optional<int> column(std::string_view role) const { return layout_.column(role); }
    [[nodiscard]] TableKind kind() const { return table_.kind; }
    [[nodiscard]] const ImportOptions& options() const { return options_; }
    [[nodiscard]] bool merges() const { return options_.update == Update::Merge; }
    [[nodiscard]] bool isMargin() const { return table_.isMargin; }
    [[nodiscard]] bool hasProducts() const { return table_.products != nullptr; }

    [[nodiscard]] bool isExactName(const QString& name) const { return table_.exactNames.contains(name); }
    /// False when the layout is so faulty that no row should be read.
    [[nodiscard]] bool isUsable() const { return usable_; }

    [[nodiscard]] bool hasErrors() const { return hasErrors_; }

    /// The rows below the header, without totals, repeated headers and footnotes.
    [[nodiscard]] std::vector<int> dataRows(std::optional<int> labelColumn, const NameIndex* known = nullptr);
    /// Logs one error for all of these columns that the table lacks. Returns whether it is usable.
    bool require(std::initializer_list<std::string_view> wanted);

    [[nodiscard]] bool isBlank(int row, std::optional<int> column) const;
    [[nodiscard]] bool has(int row, std::string_view role) const { return !isBlank(row, column(role)); }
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
    /// The row of the scenario that a cell names. An unknown name is reported once.
    std::optional<int> lookUp(int row, std::optional<int> column, const NameIndex& names, const char* noun);

    void error(int row, std::optional<int> column, const QString& cause, std::vector<OptionHint> hints = {});
    void error(const QString& cause, std::vector<OptionHint> hints = {});
    void note(const QString& remark);
    void warn(const QString& doubt, std::vector<OptionHint> hints = {});

private:
    void checkLayout();
    void noteHiddenCells();
    [[nodiscard]] bool isNoData(int row, const QString& label, bool isApart, bool hasPeriods) const;

    [[nodiscard]] std::optional<DecimalMark> provenMark() const;
    std::optional<double> parse(int row, int column);
    void checkCurrency(int row, int column, const QString& text);

    const ImportTable& table_;
    const Grid& grid_;
    const Layout& layout_;
    ImportOptions options_;
    std::optional<std::optional<DecimalMark>> provenMark_; ///< Looked for when first needed.
    ImportLog& log_;
    QSet<QString> unknownNames_;
    bool usable_ = true;
    bool hasErrors_ = false;
    bool hasRepeatedLabel_ = false;
    std::optional<QChar> currency_;
};

} // namespace stochtrans
