#pragma once

#include "core/io/import/words/name_index.h"
#include "ui/tables/project_sheet.h"

#include <QStringList>

#include <span>
#include <vector>

namespace stochtrans::ui {

/// What a link does, in a sentence; empty while its share is no number.
[[nodiscard]] QString meaningOfLink(const Outline& outline, const TableField& field, const Link& link);

/// A correction matrix as a list of links, whichever form the project holds it in.
class LinksSheet final : public ProjectSheet {
    Q_OBJECT

public:
    LinksSheet(Document& document, QObject* parent);

    [[nodiscard]] const TableField& field() const { return *field_; }
    void setField(const TableField& field);
    [[nodiscard]] QString rowNoun() const override { return tr("link"); }
    [[nodiscard]] QString meaning(int row, int column) const override;
    [[nodiscard]] std::optional<std::pair<int, int>> locate(const Place& place) const override;

private:
    enum Column { From, To, Share, ColumnCount };

    [[nodiscard]] Shape shape() const override;
    [[nodiscard]] QVariant columnHeading(int column, int role) const override;
    [[nodiscard]] QString rowName(int row) const override;
    [[nodiscard]] TableKind kind() const override { return kindOf(*field_); }
    [[nodiscard]] Content content(int row, int column) const override;
    [[nodiscard]] Place placeOf(int row, int column) const override;
    void store(Project& project, std::span<const Entry> entries) const override;
    void appendRows(Project& project, int count) const override;
    void eraseRows(Project& project, std::span<const int> rows) const override;
    void reread() override;
    void editLinks(Project& project, const std::function<void(std::vector<Link>&)>& change) const;

    const TableField* field_ = &fields::shortageCorrection;
    std::vector<Link> links_;
    QStringList names_;
    NameIndex consumers_;
};

} // namespace stochtrans::ui
