#include "core/io/import/import_table.h"

#include "core/io/import/blocks/cell_kind.h"
#include "core/presentation/qt_text.h"
#include "core/project/input_error.h"
#include "core/support/text.h"

#include <QRegularExpression>

namespace stochtrans {
namespace {

void addOnce(QStringList& messages, const QString& message)
{
    constexpr qsizetype mostMessages = 200;
    if (messages.size() < mostMessages && !messages.contains(message))
        messages.append(message);
}

} // namespace

void ImportLog::error(const QString& message)
{
    // A table that holds for every product is read once for each.
    if (!isFull() && std::ranges::count(errors, message.toStdString(), &Problem::message) == 0)
        errors.push_back(generalProblem(message.toStdString()));
}

void ImportLog::warn(const QString& message)
{
    addOnce(warnings, message);
}

void ImportLog::note(const QString& message)
{
    addOnce(notes, message);
}

void ImportLog::throwErrors() const
{
    if (!errors.empty())
        throw InputError(errors);
}

int firstBodyRow(const Grid& grid, int header)
{
    int row = header + 1;
    const auto isTitle = [&] { return grid.cells(row).size() == 1 && !hasNumber(grid, grid.cells(row)); };
    while (header < 0 && grid.bounds().width() > 1 && row + 1 < grid.rowCount() && isTitle())
        ++row;
    return row;
}

QString withoutFlags(QString message)
{
    static const QRegularExpression flags(R"( \((--|FILE#).*\)(?=\.$))");
    return message.remove(flags);
}

QString quotation(const QString& text)
{
    return toQt(inQuotes(text.toStdString()));
}

QString quotations(const QStringList& texts)
{
    constexpr qsizetype mostQuoted = 12;
    QStringList first = texts.mid(0, mostQuoted);
    std::ranges::transform(first, first.begin(), quotation);
    return first.join(", ") + (texts.size() > mostQuoted
                                   ? QStringLiteral(" and %1 more").arg(texts.size() - mostQuoted)
                                   : QString());
}

bool ImportTable::listsOnlyStockOnHand() const
{
    return kind == TableKind::Consumers && layout.column("on_hand") &&
           std::ranges::all_of(layout.roles, [](std::string_view role) {
               return role == roles::ignored || role == roles::consumer || role == "on_hand" ||
                      tellsLocation(role);
           });
}

bool ImportTable::listsOnlyLocations() const
{
    return givesLocations() && std::ranges::all_of(layout.roles, [this](std::string_view role) {
               return role == roles::ignored || role == describe(kind).list.front().key ||
                      tellsLocation(role);
           });
}

bool ImportTable::givesLocations() const
{
    return layout.column(roles::town) || layout.column("latitude") || layout.column("longitude");
}

} // namespace stochtrans
