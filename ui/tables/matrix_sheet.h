#pragma once

#include "core/project/fields.h"
#include "ui/document/document.h"
#include "ui/tables/scenario_sheet.h"

#include <stochtrans/validation.h>

#include <QObject>
#include <QString>
#include <QVariant>

#include <span>

namespace stochtrans::ui {

/// One of the scenario's tables of routes, or of consumers by consumers.
class MatrixSheet final : public ScenarioSheet {
    Q_OBJECT

public:
    MatrixSheet(Document& document, const TableField& field, QObject* parent);

    [[nodiscard]] const TableField& field() const { return *field_; }
    void setField(const TableField& field);
    /// For a table of consumers by consumers; beyond that it shows nothing.
    [[nodiscard]] int mostConsumers() const;
    [[nodiscard]] QString rowNoun() const override
    {
        return field_->isSquare() ? tr("consumer") : tr("supplier");
    }
    [[nodiscard]] QString meaning(int row, int column) const override;

private:
    [[nodiscard]] Shape shape() const override;
    [[nodiscard]] QVariant columnHeading(int column, int role) const override;
    [[nodiscard]] QVariant rowHeading(int row, int role) const override;
    [[nodiscard]] bool isEditable(int row, int column) const override;
    [[nodiscard]] TableKind kind() const override;
    [[nodiscard]] Content content(int row, int column) const override;
    [[nodiscard]] Place placeOf(int row, int column) const override;
    void store(Scenario& scenario, int row, int column, const QString& text) const override;
    void appendRows(Scenario& scenario, int count) const override;
    void eraseRows(Scenario& scenario, std::span<const int> rows) const override;

    const TableField* field_;
};

} // namespace stochtrans::ui
