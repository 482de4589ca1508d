#pragma once

#include "ui/tables/project_sheet.h"

namespace stochtrans::ui {

/// One of the project's tables of routes, or of consumers by consumers.
class MatrixSheet final : public ProjectSheet {
public:
    MatrixSheet(Document& document, const TableField& field, QObject* parent);

    [[nodiscard]] const TableField& field() const { return *field_; }
    void setField(const TableField& field);
    /// For a table of consumers by consumers; beyond that it shows nothing.
    [[nodiscard]] int mostConsumers() const;
    [[nodiscard]] QString meaning(int row, int column) const override;

private:
    [[nodiscard]] SheetLayout layOut() override;
    void store(Project& project, std::span<const Entry> entries) const override;
    [[nodiscard]] CellContent content(int row, int column) const;
    [[nodiscard]] ProductView shown() const { return viewOf(project(), owner()); }

    const TableField* field_;
};

} // namespace stochtrans::ui
