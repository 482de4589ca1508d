#pragma once

#include "core/io/import/import_source.h"
#include "core/io/tables/numbers.h"
#include "core/presentation/qt_text.h"
#include "core/project/fields.h"
#include "core/project/product_view.h"
#include "ui/document/document.h"
#include "ui/tables/sheet_model.h"

#include <QStringList>

#include <algorithm>
#include <functional>
#include <optional>
#include <span>
#include <variant>
#include <vector>

namespace stochtrans::ui {

/// Text, or a number of which NaN is an empty cell or unreadable text.
struct CellContent {
    std::variant<QString, double> value;
    QStringList choices = {};
    bool isSpread = false;  ///< A standard deviation, which may be shown as a variance.
    bool isMuted = false;   ///< A default, or an entry without effect.
    bool isDerived = false; ///< A figure that follows from others.
    QString whenEmpty = {}; ///< What an infinite number is shown as.
    QString formula = {};   ///< What is edited and copied in place of the number.
};

[[nodiscard]] CellContent flagContent(bool isOn);

/// A text that is to go into a row of the project being edited.
struct TypedCell {
    Project& project;
    int product;
    int row;
    QString text;

    [[nodiscard]] ProductInput& input() const { return project.products[product]; }
};

/// The number that a typed text stands for; text that is none is kept as it is.
[[nodiscard]] double readNumber(Project& project, const QString& text, double blank, bool isVariance = false);
/// Throws InputError.
[[nodiscard]] bool readFlag(std::string_view label, const QString& text);

struct SheetColumn {
    std::string_view key; ///< As problems name it.
    QString title;
    std::string_view help = {};
    std::function<CellContent(int row)> content;
    std::function<void(const TypedCell&)> store = {}; ///< Not needed by a sheet that overrides store().
    std::optional<int> consumer = {};                 ///< If the whole column is one consumer's.
    std::function<bool(int row)> isEditable = [](int) { return true; };
};

/// What a sheet makes of one snapshot of the project, into which it may hold references.
struct SheetLayout {
    TableKind kind = {};
    Section section = {};
    QString rowNoun; ///< What a row is called in "Add ..." and "Remove ...".
    int rows = 0;
    std::vector<SheetColumn> columns = {};
    bool columnsAreNames = false;
    bool canGrow = true; ///< By a paste past the last row.
    std::optional<std::string_view> whyNotAdd = {};
    std::function<QString(int row)> rowName = {}; ///< Its number, if there is none.
    bool namesHeadRows = false;
    std::function<void(Project&, int count)> appendRows;
    std::function<void(Project&, std::span<const int> rows)> eraseRows;
};

/// A table of what the document shows. Entries become undo steps, and the cells of problems are marked.
class ProjectSheet : public SheetModel {
    Q_OBJECT

public:
    /// The constructor of a subclass must end with followDocument().
    ProjectSheet(Document& document, QObject* parent);

    [[nodiscard]] Document& document() const { return document_; }
    /// The project that the rows belong to.
    [[nodiscard]] const Project& project() const { return *snapshot_; }
    /// Whose stocks, demands and history it has. It is the first while the window shows all products.
    [[nodiscard]] int product() const { return product_.value_or(0); }
    [[nodiscard]] ProductView productView() const { return viewOf(project(), product()); }
    [[nodiscard]] const SheetLayout& layout() const { return layout_; }
    /// The row and column of the data that a problem points to, if it is in this table.
    [[nodiscard]] virtual std::optional<std::pair<int, int>> locate(const Place& place) const;
    /// What one entry says, in a sentence, if that needs saying.
    [[nodiscard]] virtual QString meaning(int /*row*/, int /*column*/) const { return {}; }
    void addRow();
    void dropRows(std::span<const int> rows);
    void setShowsVariance(bool showsVariance);
    /// A rare field has its column anyway once it has an entry.
    void setShowsRareFields(bool shows);
    [[nodiscard]] bool showsRareFields() const { return showsRareFields_; }
    bool takeWholeTable(const QString& text) final;

signals:
    /// Its rows and columns are to be matched by name, as in an import.
    void tablePasted(const stochtrans::ImportSource& table);

protected:
    /// Called after each change of the project, before the views hear of it.
    [[nodiscard]] virtual SheetLayout layOut() = 0;
    [[nodiscard]] virtual Place placeOf(int row, int column) const;
    /// Hands each entry to its column.
    virtual void store(Project& project, std::span<const Entry> entries) const;
    void write(std::span<const Entry> entries, const QString& description) override;
    void followDocument();

    /// Whose matrices it has. None for those that all products share.
    [[nodiscard]] std::optional<int> owner() const { return product_; }
    [[nodiscard]] bool showsVariance() const { return showsVariance_; }

    /// Adds a first column for the names in one of the project's lists, and names the rows by them.
    template <typename List>
    void addNames(SheetLayout& layout, const QString& title, List list) const
    {
        layout.rowName = [&rows = project().*list](int row) { return toQt(rows[row].name); };
        const auto content = [name = layout.rowName](int row) { return CellContent{name(row)}; };
        const auto set = [list](const TypedCell& cell) {
            (cell.project.*list)[cell.row].name = cell.text.trimmed().toStdString();
        };
        layout.columns.push_back({"name", title, {}, content, set});
    }

    /// Adds a column for each field in use. `rowOf` finds in the edited project the row that is typed into.
    template <typename Row>
    void addFields(SheetLayout& layout, const std::vector<Row>& rows, const auto& rowOf) const
    {
        for (const RowField<Row>& field : fields::of<Row>()) {
            const auto isBlank = [&](const Row& row) { return field.isBlank(row); };
            if (!field.isUsedBy(project()) ||
                (field.isRare && !showsRareFields_ && std::ranges::all_of(rows, isBlank)))
                continue;
            const bool isSpread = field.measure == Measure::Spread;
            const auto content = [=, this, &field, &rows](int row) {
                const std::optional<double> value = field.get(rows[row]);
                CellContent own =
                    field.isFlag() ? flagContent(value != 0) : CellContent{value.value_or(missing)};
                own.isSpread = isSpread;
                own.isMuted = field.isIdle != nullptr && field.isIdle(project(), rows[row]);
                return own;
            };
            const auto set = [=, this, &field](const TypedCell& cell) {
                if (meansNothing(cell.text))
                    field.set(rowOf(cell), std::nullopt);
                else if (field.isFlag())
                    field.set(rowOf(cell), readFlag(field.label, cell.text));
                else
                    field.set(rowOf(cell),
                              readNumber(cell.project, cell.text, missing, isSpread && showsVariance_));
            };
            layout.columns.push_back({field.key, toQt(field.label), field.help, content, set});
        }
    }

private:
    [[nodiscard]] Shape shape() const final;
    [[nodiscard]] QVariant cell(int row, int column, int role) const final;
    [[nodiscard]] QVariant columnHeading(int column, int role) const final;
    [[nodiscard]] QVariant rowHeading(int row, int role) const final;
    [[nodiscard]] QString rowName(int row) const final;
    [[nodiscard]] bool isEditable(int row, int column) const final
    {
        return layout_.columns[column].isEditable(row);
    }
    [[nodiscard]] Grid forShownProduct(Grid pasted) const;
    [[nodiscard]] QString textOf(const CellContent& content, bool forEditing) const;

    Document& document_;
    Snapshot snapshot_; ///< What the views have been told of; other tables hear of a change before this one.
    std::optional<int> product_;
    SheetLayout layout_;
    bool showsVariance_ = false;
    bool showsRareFields_ = false;
};

} // namespace stochtrans::ui
