#include "core/io/tables/table_file.h"

#include "core/io/files.h"
#include "core/io/tables/delimited.h"
#include "core/io/tables/workbook_sheets.h"

#include <QFileInfo>
#include <QStringDecoder>

#include <algorithm>
#include <array>

namespace stochtrans {

namespace {

/// Separators and digits are ASCII, so in UTF-16 many bytes are zero, mostly on one side.
QString unmarkedUtf16(QByteArrayView bytes)
{
    std::array<qsizetype, 2> zeros{};
    const qsizetype sampled = std::min<qsizetype>(bytes.size(), 4096);
    for (qsizetype k = 0; k < sampled; ++k)
        zeros.at(k % 2) += bytes[k] == 0 ? 1 : 0;
    if (std::abs(zeros[0] - zeros[1]) * 16 <= sampled)
        return {};
    return zeros[1] > zeros[0] ? "UTF-16LE" : "UTF-16BE";
}

// Statistical detectors need more text than a few names. But Cyrillic words consist of high bytes alone,
// while accented letters stand among plain ones.
QString legacyCodePage(QByteArrayView bytes)
{
    const auto isHighLetter = [](char byte) { return static_cast<unsigned char>(byte) >= 0xC0; };
    const auto isPlainLetter = [](char byte) { return (byte | 0x20) >= 'a' && (byte | 0x20) <= 'z'; };
    qsizetype balance = bytes.contains('\x88') ? 1 : 0; // The euro sign of Windows-1251.
    for (qsizetype k = 1; k < bytes.size(); ++k) {
        if (isHighLetter(bytes[k - 1]) && isHighLetter(bytes[k]))
            ++balance;
        else if ((isHighLetter(bytes[k - 1]) && isPlainLetter(bytes[k])) ||
                 (isPlainLetter(bytes[k - 1]) && isHighLetter(bytes[k])))
            --balance;
    }
    return balance > 0 ? "windows-1251" : "windows-1252";
}

/// Follows a byte-order mark, and recognises UTF-8, UTF-16, Windows-1252 and Windows-1251 without one, unless
/// an encoding is named.
TableFile parseText(QByteArrayView bytes, const QString& source, QString encoding)
{
    TableFile file;
    if (const auto marked = QStringConverter::encodingForData(bytes))
        encoding = QStringConverter::nameForEncoding(*marked);
    if (encoding.isEmpty())
        encoding = unmarkedUtf16(bytes);
    if (encoding.isEmpty() && !bytes.isValidUtf8())
        encoding = file.guessedEncoding = legacyCodePage(bytes);
    if (encoding.isEmpty())
        encoding = "UTF-8";

    QStringDecoder decoder(encoding.toLatin1().constData(), QStringDecoder::Flag::Stateless);
    if (!decoder.isValid())
        refuseFile(source, "the encoding \"" + encoding + "\" is not known");
    QString text = decoder.decode(bytes);
    while (text.endsWith(u'\x1A') || text.endsWith(u'\0')) // Old end-of-file marks.
        text.chop(1);
    if (text.contains(u'\0'))
        refuseFile(source, "this is not a text table. Save it as CSV or as .xlsx");
    if (decoder.hasError()) {
        const QStringView sound = QStringView(text).first(std::max<qsizetype>(0, text.indexOf(u'\uFFFD')));
        refuseFile(source, QStringLiteral("row %1 is not valid %2. Choose the file's encoding")
                               .arg(sound.count(u'\n') + 1)
                               .arg(encoding));
    }
    file.grids.push_back(readDelimited(text, source));
    return file;
}

TableFile parseWorkbook(const QByteArray& bytes, const QString& source)
{
    ZipArchive package(bytes, source);
    WorkbookSheets sheets(source);
    (isOds(package) ? readOds : readXlsx)(package, sheets);
    return {sheets.take()};
}

} // namespace

TableFile parseTableFile(const QByteArray& bytes, const QString& source, const QString& encoding)
{
    if (bytes.startsWith("\xD0\xCF\x11\xE0"))
        refuseFile(source, "this is an old .xls workbook, or one with a password. Save it as .xlsx or CSV");
    TableFile file =
        bytes.startsWith("PK\x03\x04") ? parseWorkbook(bytes, source) : parseText(bytes, source, encoding);
    if (file.grids.empty() || file.grids.front().rowCount() == 0)
        refuseFile(source, "the file is empty");
    return file;
}

TableFile readTableFile(const QString& path, const QString& encoding)
{
    const std::string bytes = readBytes(path);
    return parseTableFile(QByteArray::fromRawData(bytes.data(), std::ssize(bytes)),
                          QFileInfo(path).fileName(), encoding);
}

} // namespace stochtrans
