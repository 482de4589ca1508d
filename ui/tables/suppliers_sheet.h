#pragma once

#include "core/scenario/fields.h"
#include "ui/document/document.h"
#include "ui/tables/scenario_sheet.h"

#include <stochtrans/validation.h>

#include <QObject>
#include <QString>
#include <QVariant>

#include <span>
#include <vector>

namespace stochtrans::ui {

class SuppliersSheet final : public ScenarioSheet {
    Q_OBJECT

public:
    SuppliersSheet(Document& document, QObject* parent);

    [[nodiscard]] QString rowNoun() const override { return tr("supplier"); }

private:
    /// The fields follow it.
    static constexpr int nameColumn = 0;

    [[nodiscard]] Shape shape() const override
    {
        return {.rows = scenario().supplierCount(),
                .columns = 1 + static_cast<int>(fields_.size()),
                .canGrow = true};
    }
    [[nodiscard]] QVariant columnHeading(int column, int role) const override;
    [[nodiscard]] QString rowName(int row) const override;
    [[nodiscard]] TableKind kind() const override { return TableKind::Suppliers; }
    [[nodiscard]] Content content(int row, int column) const override;
    [[nodiscard]] Place placeOf(int row, int column) const override;
    void store(Scenario& scenario, int row, int column, const QString& text) const override;
    void appendRows(Scenario& scenario, int count) const override;
    void eraseRows(Scenario& scenario, std::span<const int> rows) const override;
    void reread() override;
    [[nodiscard]] const RowField<Supplier>& fieldOf(int column) const { return *fields_.at(column - 1); }

    std::vector<const RowField<Supplier>*> fields_; ///< Those that the scenario uses.
};

} // namespace stochtrans::ui
