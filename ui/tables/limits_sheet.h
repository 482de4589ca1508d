#pragma once

#include "core/io/import/words/name_index.h"
#include "ui/tables/project_sheet.h"

#include <array>

namespace stochtrans::ui {

/// The limits that all products share.
class LimitsSheet final : public ProjectSheet {
    Q_OBJECT

public:
    LimitsSheet(Document& document, QObject* parent);

    [[nodiscard]] QString rowNoun() const override { return tr("limit"); }

private:
    enum Column { From, To, Load, ColumnCount };

    /// The suppliers or the consumers, after the word for all of them.
    struct Choices {
        QStringList texts;
        NameIndex index;
    };

    [[nodiscard]] Shape shape() const override;
    [[nodiscard]] QVariant columnHeading(int column, int role) const override;
    [[nodiscard]] QString rowName(int row) const override;
    [[nodiscard]] TableKind kind() const override { return TableKind::Limits; }
    [[nodiscard]] Content content(int row, int column) const override;
    [[nodiscard]] Place placeOf(int row, int column) const override;
    void store(Project& project, std::span<const Entry> entries) const override;
    void appendRows(Project& project, int count) const override;
    void eraseRows(Project& project, std::span<const int> rows) const override;
    void reread() override;

    std::array<Choices, 2> ends_; ///< By column.
};

} // namespace stochtrans::ui
