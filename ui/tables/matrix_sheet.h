#pragma once

#include "core/project/fields.h"
#include "ui/document/document.h"
#include "ui/tables/project_sheet.h"

#include <stochtrans/validation.h>

#include <QObject>
#include <QString>
#include <QVariant>

#include <span>

namespace stochtrans::ui {

/// One of the project's tables of routes, or of consumers by consumers.
class MatrixSheet final : public ProjectSheet {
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
    void store(Project& project, std::span<const Entry> entries) const override;
    void appendRows(Project& project, int count) const override;
    void eraseRows(Project& project, std::span<const int> rows) const override;

    [[nodiscard]] ProductView shown() const { return viewOf(project(), owner()); }

    const TableField* field_;
};

} // namespace stochtrans::ui
