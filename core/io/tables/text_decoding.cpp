#include "core/io/tables/text_decoding.h"

#include <stochtrans/validation.h>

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

} // namespace

DecodedText decodeText(QByteArrayView bytes, const QString& source, const QString& encoding)
{
    const auto fail = [&](const QString& cause) { throw InputError((source + ": " + cause).toStdString()); };
    DecodedText decoded{.text = {}, .encoding = encoding};
    if (const auto marked = QStringConverter::encodingForData(bytes))
        decoded.encoding = QStringConverter::nameForEncoding(*marked);
    if (decoded.encoding.isEmpty())
        decoded.encoding = unmarkedUtf16(bytes);
    if (decoded.encoding.isEmpty()) {
        decoded.isGuess = !bytes.isValidUtf8();
        decoded.encoding = decoded.isGuess ? legacyCodePage(bytes) : "UTF-8";
    }
    QStringDecoder decoder(decoded.encoding.toLatin1().constData(), QStringDecoder::Flag::Stateless);
    if (!decoder.isValid())
        fail(QStringLiteral("the encoding \"%1\" is not known.").arg(decoded.encoding));
    decoded.text = decoder.decode(bytes);
    while (decoded.text.endsWith(u'\x1A') || decoded.text.endsWith(u'\0')) // Old end-of-file marks.
        decoded.text.chop(1);
    if (decoded.text.contains(u'\0'))
        fail("this is not a text table. Save it as CSV or as .xlsx.");
    if (decoder.hasError()) {
        const qsizetype line = QStringView(decoded.text)
                                   .first(std::max<qsizetype>(0, decoded.text.indexOf(u'\uFFFD')))
                                   .count(u'\n') +
                               1;
        fail(QStringLiteral("row %1 is not valid %2. Choose the file's encoding.")
                 .arg(line)
                 .arg(decoded.encoding));
    }
    return decoded;
}

} // namespace stochtrans
