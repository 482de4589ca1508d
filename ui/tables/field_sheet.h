#pragma once

// The tables of rows that have nothing but a name and their fields.

#include "ui/tables/project_sheet.h"

namespace stochtrans::ui {

class SuppliersSheet final : public ProjectSheet {
public:
    SuppliersSheet(Document& document, QObject* parent) : ProjectSheet(document, parent) { followDocument(); }

private:
    [[nodiscard]] SheetLayout layOut() override;
};

/// It has no rows unless the project lists its products.
class ProductsSheet final : public ProjectSheet {
public:
    ProductsSheet(Document& document, QObject* parent) : ProjectSheet(document, parent) { followDocument(); }

private:
    [[nodiscard]] SheetLayout layOut() override;
};

} // namespace stochtrans::ui
