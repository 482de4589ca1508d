#include "core/io/import/import_source.h"

#include "core/io/paths.h"

#include <QFileInfo>

#include <algorithm>

namespace stochtrans {
namespace {

void narrow(ImportSource& source, const QString& part)
{
    const auto sheetNamed = [&](QString name) {
        if (name.size() > 1 && name.startsWith(u'\'') && name.endsWith(u'\''))
            name = name.sliced(1).chopped(1).replace("''", "'");
        return std::ranges::find_if(source.sheets, [&](const GridPointer& sheet) {
            return sheet->sheet.trimmed().compare(name.trimmed(), Qt::CaseInsensitive) == 0;
        });
    };
    const auto fail = [&](const QString& cause) {
        QStringList names;
        for (const GridPointer& sheet : source.sheets)
            names << sheet->sheet;
        const QString known =
            names.front().isEmpty() ? QString() : " Its sheets are " + quotations(names) + ".";
        throw InputError((source.name + ": " + cause + "." + known).toStdString());
    };
    source.isNarrowed = true;
    auto sheet = sheetNamed(part);
    if (sheet == source.sheets.end()) {
        const qsizetype mark = part.lastIndexOf(u'!');
        source.range = parseRange(part.sliced(mark + 1));
        if (!source.range)
            fail(quotation(part) + " is neither a sheet with cells nor a range such as B2:F9");
        if (mark < 0 && source.sheets.size() > 1)
            fail("the range needs its sheet, as in Sheet!" + part);
        sheet = mark < 0 ? source.sheets.begin() : sheetNamed(part.first(mark));
        if (sheet == source.sheets.end())
            fail("no sheet " + quotation(part.first(mark)) + " has any cells");
    }
    source.sheets = {*sheet};
}

} // namespace

ImportSource sourceOf(TableFile file, const QString& name, std::optional<TableKind> kind)
{
    ImportSource source{name, {}, kind};
    for (Grid& grid : file.grids)
        source.sheets.push_back(std::make_shared<const Grid>(std::move(grid)));
    if (!file.guessedEncoding.isEmpty())
        source.notes << QStringLiteral("%1: read as %2; check that the names look right.")
                            .arg(name, file.guessedEncoding);
    return source;
}

QString fileOfAddress(const QString& address)
{
    for (qsizetype end = address.size(); end > 0; end = address.lastIndexOf(u'#', end - 1))
        if (pathExists(address.first(end)))
            return address.first(end);
    return address;
}

ImportSource openSource(const QString& address, std::optional<TableKind> kind, const QString& encoding)
{
    const QString path = fileOfAddress(address);
    ImportSource source = sourceOf(readTableFile(path, encoding), QFileInfo(path).fileName(), kind);
    if (path.size() < address.size())
        narrow(source, address.sliced(path.size() + 1));
    return source;
}

QString addressOf(const ImportSource& source, const Grid& sheet, const QRect& range)
{
    return source.name + u'#' + (sheet.sheet.isEmpty() ? QString() : sheet.sheet + u'!') + rangeText(range);
}

} // namespace stochtrans
