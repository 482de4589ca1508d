#pragma once

#include <QByteArray>
#include <QString>

namespace stochtrans {

struct DecodedText {
    QString text;
    QString encoding;
    bool isGuess =
        false; ///< A legacy code page was chosen by the look of the words; the user should be told.
};

/// Follows a byte-order mark, and recognises UTF-8, UTF-16, Windows-1252 and Windows-1251 without one, unless
/// an encoding is named. Throws InputError, naming `source`.
[[nodiscard]] DecodedText decodeText(QByteArrayView bytes, const QString& source,
                                     const QString& encoding = {});

} // namespace stochtrans
