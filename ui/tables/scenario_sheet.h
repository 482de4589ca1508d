#pragma once

#include "core/io/import/import_source.h"
#include "core/io/tables/numbers.h"
#include "core/project/fields.h"
#include "ui/document/document.h"
#include "ui/tables/sheet_model.h"

#include <stochtrans/validation.h>

#include <QObject>
#include <QString>
#include <QStringList>
#include <QVariant>

#include <optional>
#include <span>

namespace stochtrans::ui {

/// A table of what the document shows. Entries become undo steps, and the cells of problems are marked.
class ScenarioSheet : public SheetModel {
    Q_OBJECT

public:
    ScenarioSheet(Document& document, QObject* parent);

    /// The scenario that the rows belong to.
    [[nodiscard]] const Scenario& scenario() const { return *snapshot_; }
    /// The row and column of the data that a problem points to, if it is in this table.
    [[nodiscard]] virtual std::optional<std::pair<int, int>> locate(const Place& place) const;
    /// What a row is called in "Add ..." and "Remove ...".
    [[nodiscard]] virtual QString rowNoun() const = 0;
    /// What one entry says, in a sentence, if that needs saying.
    [[nodiscard]] virtual QString meaning(int /*row*/, int /*column*/) const { return {}; }
    void addRow();
    void dropRows(std::span<const int> rows);
    void setShowsVariance(bool showsVariance);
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
    virtual void store(Scenario& scenario, int row, int column, const QString& text) const = 0;
    virtual void appendRows(Scenario& scenario, int count) const = 0;
    virtual void eraseRows(Scenario& scenario, std::span<const int> rows) const = 0;
    /// Called after each change of the scenario, before the views hear of it.
    virtual void reread() {}

    [[nodiscard]] bool showsVariance() const { return showsVariance_; }
    /// The number that a typed text stands for; text that is none is kept as it is.
    [[nodiscard]] double readNumber(Scenario& scenario, const QString& text, double blank,
                                    bool isSpread = false) const;
    template <typename Row>
    [[nodiscard]] Content fieldContent(const RowField<Row>& field, const Row& row) const
    {
        Content content = contentOf(field.get(row), field.isFlag());
        content.isSpread = field.measure == Measure::Spread;
        content.isMuted = field.isIdle != nullptr && field.isIdle(scenario(), row);
        return content;
    }
    /// `row` is one of the scenario's.
    template <typename Row>
    void storeField(Scenario& scenario, const RowField<Row>& field, Row& row, const QString& text) const
    {
        if (meansNothing(text))
            field.set(row, std::nullopt);
        else if (field.isFlag())
            field.set(row, readFlag(field.label, text));
        else
            field.set(row, readNumber(scenario, text, missing, field.measure == Measure::Spread));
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
    bool showsVariance_ = false;
};

} // namespace stochtrans::ui
