#include "core/io/tables/table_file.h"

#include "core/io/files.h"
#include "core/io/tables/delimited.h"
#include "core/io/tables/ods_reader.h"
#include "core/io/tables/text_decoding.h"
#include "core/io/tables/xlsx_reader.h"

#include <stochtrans/validation.h>

#include <QFileInfo>

namespace stochtrans {

TableFile parseTableFile(const QByteArray& bytes, const QString& source, const QString& encoding)
{
    if (bytes.startsWith("\xD0\xCF\x11\xE0"))
        throw InputError(source.toStdString() +
                         ": this is an old .xls workbook, or one with a password. Save it as .xlsx or CSV.");
    TableFile file;
    if (bytes.startsWith("PK\x03\x04")) {
        ZipArchive package(bytes, source);
        WorkbookSheets sheets(source);
        (isOds(package) ? readOds : readXlsx)(package, sheets);
        file.grids = sheets.take();
    } else {
        const DecodedText decoded = decodeText(bytes, source, encoding);
        file = {{}, decoded.encoding, decoded.isGuess};
        file.grids.push_back(readDelimited(decoded.text, source));
    }
    if (file.grids.empty() || file.grids.front().rowCount() == 0)
        throw InputError(source.toStdString() + ": the file is empty.");
    return file;
}

TableFile readTableFile(const QString& path, const QString& encoding)
{
    const std::string bytes = readBytes(path);
    return parseTableFile(QByteArray::fromRawData(bytes.data(), std::ssize(bytes)),
                          QFileInfo(path).fileName(), encoding);
}

} // namespace stochtrans
