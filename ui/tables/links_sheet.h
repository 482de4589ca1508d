#pragma once

#include "ui/tables/project_sheet.h"

#include <span>
#include <vector>

namespace stochtrans::ui {

/// What a link does, in a sentence; empty while its share is no number.
[[nodiscard]] QString meaningOfLink(const Outline& outline, const TableField& field, const Link& link);

/// A correction matrix as a list of links, whichever form the project holds it in.
class LinksSheet final : public ProjectSheet {
public:
    LinksSheet(Document& document, QObject* parent) : ProjectSheet(document, parent) { followDocument(); }

    [[nodiscard]] const TableField& field() const { return *field_; }
    void setField(const TableField& field);
    [[nodiscard]] QString meaning(int row, int column) const override;
    [[nodiscard]] std::optional<std::pair<int, int>> locate(const Place& place) const override;

private:
    enum Column { From, To, Share };

    [[nodiscard]] SheetLayout layOut() override;
    [[nodiscard]] Place placeOf(int row, int column) const override;
    void store(Project& project, std::span<const Entry> entries) const override;
    void appendLinks(Project& project, int count) const;
    void eraseLinks(Project& project, std::span<const int> rows) const;
    void editLinks(Project& project, const std::function<void(std::vector<Link>&)>& change) const;

    const TableField* field_ = &fields::shortageCorrection;
    std::vector<Link> links_;
};

} // namespace stochtrans::ui
