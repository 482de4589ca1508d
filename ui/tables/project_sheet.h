#pragma once

#include "core/io/import/import_source.h"
#include "core/io/tables/numbers.h"
#include "core/project/fields.h"
#include "core/project/product_view.h"
#include "ui/document/document.h"
#include "ui/tables/sheet_model.h"

#include <stochtrans/validation.h>

#include <QObject>
#include <QString>
#include <QStringList>
#include <QVariant>

#include <algorithm>
#include <optional>
#include <span>
#include <vector>

namespace stochtrans::ui {

/// A table of what the document shows. Entries become undo steps, and the cells of problems are marked.
class ProjectSheet : public SheetModel {
    Q_OBJECT

public:
    ProjectSheet(Document& document, QObject* parent);

    /// The project that the rows belong to.
    [[nodiscard]] const Project& project() const { return *snapshot_; }
    /// Whose stocks, demands and history it has. It is the first while the window shows all products.
    [[nodiscard]] int product() const { return product_.value_or(0); }
    [[nodiscard]] ProductView productView() const { return viewOf(project(), product()); }
    /// The row and column of the data that a problem points to, if it is in this table.
    [[nodiscard]] virtual std::optional<std::pair<int, int>> locate(const Place& place) const;
    /// What a row is called in "Add ..." and "Remove ...".
    [[nodiscard]] virtual QString rowNoun() const = 0;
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
    /// What a cell holds: text, or a number of which NaN is an empty cell or unreadable text.
    struct Content {
        std::variant<QString, double> value;
        QStringList choices = {};
        bool isSpread = false;  ///< A standard deviation, which may be shown as a variance.
        bool isMuted = false;   ///< A default, or an entry without effect.
        bool isDerived = false; ///< A figure that follows from others.
        QString whenEmpty = {}; ///< What an infinite number is shown as.
        QString formula = {};   ///< What is edited and copied in place of the number.
    };

    [[nodiscard]] virtual TableKind kind() const = 0;
    [[nodiscard]] virtual Content content(int row, int column) const = 0;
    [[nodiscard]] virtual Place placeOf(int row, int column) const = 0;
    virtual void store(Project& project, std::span<const Entry> entries) const = 0;
    virtual void appendRows(Project& project, int count) const = 0;
    virtual void eraseRows(Project& project, std::span<const int> rows) const = 0;
    /// Called after each change of the project, before the views hear of it.
    virtual void reread() {}

    /// Whose matrices it has. None for those that all products share.
    [[nodiscard]] std::optional<int> owner() const { return product_; }
    [[nodiscard]] bool showsVariance() const { return showsVariance_; }
    /// The number that a typed text stands for; text that is none is kept as it is.
    [[nodiscard]] double readNumber(Project& project, const QString& text, double blank,
                                    bool isSpread = false) const;
    template <typename Row>
    [[nodiscard]] bool hasColumn(const RowField<Row>& field, const std::vector<Row>& rows) const
    {
        return field.isUsedBy(project()) &&
               (!field.isRare || showsRareFields_ ||
                !std::ranges::all_of(rows, [&](const Row& row) { return field.isBlank(row); }));
    }
    template <typename Row>
    [[nodiscard]] Content fieldContent(const RowField<Row>& field, const Row& row) const
    {
        Content content = contentOf(field.get(row), field.isFlag());
        content.isSpread = field.measure == Measure::Spread;
        content.isMuted = field.isIdle != nullptr && field.isIdle(project(), row);
        return content;
    }
    /// `row` is one of the project's.
    template <typename Row>
    void storeField(Project& project, const RowField<Row>& field, Row& row, const QString& text) const
    {
        if (meansNothing(text))
            field.set(row, std::nullopt);
        else if (field.isFlag())
            field.set(row, readFlag(field.label, text));
        else
            field.set(row, readNumber(project, text, missing, field.measure == Measure::Spread));
    }
    [[nodiscard]] static QVariant heading(int role, const QString& title, std::string_view help = {});
    [[nodiscard]] static Content contentOf(std::optional<double> value, bool isFlag);
    /// Throws InputError.
    [[nodiscard]] static bool readFlag(std::string_view label, const QString& text);
    void followDocument();

    [[nodiscard]] QVariant cell(int row, int column, int role) const final;
    [[nodiscard]] bool isEditable(int /*row*/, int /*column*/) const override { return true; }
    void write(std::span<const Entry> entries, const QString& description) override;

private:
    [[nodiscard]] Grid forShownProduct(Grid pasted) const;
    [[nodiscard]] QString textOf(const Content& content, bool forEditing) const;

    Document& document_;
    Snapshot snapshot_; ///< What the views have been told of; other tables hear of a change before this one.
    std::optional<int> product_;
    bool showsVariance_ = false;
    bool showsRareFields_ = false;
};

} // namespace stochtrans::ui
