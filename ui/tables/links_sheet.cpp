#include "ui/tables/links_sheet.h"

#include "core/io/import/meaning/findings.h"
#include "core/io/import/words/name_index.h"
#include "core/io/import/words/table_kind.h"
#include "core/presentation/figures.h"
#include "core/presentation/qt_text.h"
#include "core/project/links.h"
#include "core/project/products.h"
#include "core/project/size_caps.h"

#include <algorithm>
#include <cmath>
#include <set>

namespace stochtrans::ui {
namespace {

/// A plausible share to start from, and weak enough for any few links to hold together.
constexpr double firstShare = 0.2;

} // namespace

QString meaningOfLink(const Outline& outline, const TableField& field, const Link& link)
{
    // Ten units make whole numbers of the usual shares.
    constexpr double units = 10;
    if (std::isnan(link.value))
        return {};
    const bool isShortage = &field == &fields::shortageCorrection;
    const QString action =
        (isShortage ? QObject::tr("%1 units rushed to %2") : QObject::tr("%1 units cleared at %2"))
            .arg(figure(units), toQt(outline.consumers[link.column].name));
    const QString size = figure(units * std::abs(link.value));
    if (link.row == link.column)
        return QObject::tr("%1 close %2 of its own %3.")
            .arg(action, figure(units * link.value), toQt(field.key));
    const QString gap =
        QObject::tr("the %1 at %2").arg(toQt(field.key), toQt(outline.consumers[link.row].name));
    if (link.value == 0)
        return QObject::tr("%1 have no effect on %2.").arg(action, gap);
    return (link.value > 0 ? QObject::tr("%1 also close %2 of %3, if it has one.")
                           : QObject::tr("%1 add %2 to %3, if it has one."))
        .arg(action, size, gap);
}

void LinksSheet::setField(const TableField& field)
{
    field_ = &field;
    followDocument();
    arrange();
}

SheetLayout LinksSheet::layOut()
{
    links_ = linksOf(field_->of(viewOf(project(), owner())));
    const QStringList names = links_.empty() ? QStringList() : namesOf(project().consumers);
    const bool isShortage = field_ == &fields::shortageCorrection;
    const auto from = [=, this](int row) { return CellContent{names[links_[row].column], names}; };
    const auto to = [=, this](int row) { return CellContent{names[links_[row].row], names}; };
    const auto share = [this](int row) { return CellContent{links_[row].value}; };
    const auto name = [=, this](int row) {
        return tr("%1 to %2").arg(names[links_[row].column], names[links_[row].row]);
    };
    const std::vector<SheetColumn> columns{
        {field_->key, isShortage ? tr("A rush delivery to") : tr("Clearing at"),
         "Where the action is taken: the column of the paper's matrix B.", from},
        {field_->key, isShortage ? tr("Also covers") : tr("Also clears"),
         "Whose gap it closes too: the row of the paper's matrix B.", to},
        {field_->key, tr("Share"),
         "The part of each unit that reaches the neighbour, such as 30%. Below zero, the action widens the "
         "neighbour's gap.",
         share}};
    return {.kind = kindOf(*field_),
            .section = field_->section,
            .rowNoun = tr("link"),
            .rows = static_cast<int>(links_.size()),
            .columns = columns,
            .rowName = name,
            .appendRows = std::bind_front(&LinksSheet::appendLinks, this),
            .eraseRows = std::bind_front(&LinksSheet::eraseLinks, this)};
}

Place LinksSheet::placeOf(int row, int /*column*/) const
{
    return {field_->section, std::string(field_->key), links_[row].row, links_[row].column};
}

std::optional<std::pair<int, int>> LinksSheet::locate(const Place& place) const
{
    if (place.section != field_->section || place.key != field_->key)
        return std::nullopt;
    const auto found = std::ranges::find_if(
        links_, [&](const Link& link) { return link.row == place.row && link.column == place.column; });
    return std::pair<int, int>(found == links_.end() ? 0 : found - links_.begin(), Share);
}

QString LinksSheet::meaning(int row, int /*column*/) const
{
    return meaningOfLink(project(), *field_, links_[row]);
}

void LinksSheet::editLinks(Project& project, const std::function<void(std::vector<Link>&)>& change) const
{
    editMatrix(project, owner(), *field_, [&](Matrix& matrix) { change(listedLinks(matrix)); });
}

void LinksSheet::store(Project& project, std::span<const Entry> entries) const
{
    const bool namesSites = std::ranges::count(entries, Share, &Entry::column) < std::ssize(entries);
    const NameIndex consumers = namesSites ? NameIndex(project.consumers) : NameIndex();
    editLinks(project, [&](std::vector<Link>& links) {
        for (const auto& [row, column, text] : entries) {
            Link& link = links[row];
            if (column == Share)
                link.value = readNumber(project, text, missing);
            else if (const std::optional<int> consumer = consumers.find(text))
                (column == From ? link.column : link.row) = *consumer;
            else if (!text.trimmed().isEmpty())
                throw InputError(tr("Nothing was changed: there is no consumer %1.%2")
                                     .arg(quotation(text), consumers.suggestionFor(text))
                                     .toStdString());
        }
    });
}

// New links go on from the last one, between consumers that have none yet.
void LinksSheet::appendLinks(Project& project, int count) const
{
    const int consumers = project.consumerCount();
    if (consumers < 2)
        throw InputError("Nothing was changed: a link needs two consumers.");
    editLinks(project, [&](std::vector<Link>& links) {
        caps::requireLinksFit(std::ssize(links) + count);
        std::set<std::pair<int, int>> taken;
        for (const Link& link : links)
            taken.emplace(link.row, link.column);
        Link next = links.empty() ? Link{} : links.back();
        next.value = firstShare;
        for (std::int64_t untried = std::int64_t{consumers} * consumers; count > 0; --untried) {
            next.row = (next.row + 1) % consumers;
            next.column = (next.column + (next.row == 0 ? 1 : 0)) % consumers;
            if (next.row != next.column && (untried <= 0 || !taken.contains({next.row, next.column}))) {
                links.push_back(next);
                --count;
            }
        }
    });
}

void LinksSheet::eraseLinks(Project& project, std::span<const int> rows) const
{
    static constexpr int gone = -1;
    editLinks(project, [&](std::vector<Link>& links) {
        for (const int row : rows)
            links[row].row = gone;
        std::erase_if(links, [](const Link& link) { return link.row == gone; });
    });
}

} // namespace stochtrans::ui
