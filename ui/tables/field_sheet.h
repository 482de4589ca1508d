#pragma once

#include "core/project/fields.h"
#include "ui/document/document.h"
#include "ui/tables/project_sheet.h"

#include <vector>

namespace stochtrans::ui {

/// A table of rows that have nothing but a name and their fields.
template <typename Row>
class FieldSheet final : public ProjectSheet {
public:
    FieldSheet(Document& document, QObject* parent);

    [[nodiscard]] QString rowNoun() const override;

private:
    /// The fields follow it.
    static constexpr int nameColumn = 0;

    [[nodiscard]] Shape shape() const override;
    [[nodiscard]] QVariant columnHeading(int column, int role) const override;
    [[nodiscard]] QString rowName(int row) const override;
    [[nodiscard]] TableKind kind() const override;
    [[nodiscard]] Content content(int row, int column) const override;
    [[nodiscard]] Place placeOf(int row, int column) const override;
    void store(Project& project, std::span<const Entry> entries) const override;
    void appendRows(Project& project, int count) const override;
    void eraseRows(Project& project, std::span<const int> rows) const override;
    void reread() override;
    [[nodiscard]] const RowField<Row>& fieldOf(int column) const { return *fields_.at(column - 1); }

    std::vector<const RowField<Row>*> fields_; ///< Those that have a column.
};

using SuppliersSheet = FieldSheet<Supply>;
using ProductsSheet = FieldSheet<ProductInput>;

} // namespace stochtrans::ui
