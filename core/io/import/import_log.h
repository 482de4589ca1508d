#pragma once

#include <QStringList>

#include <span>
#include <vector>

namespace stochtrans {

/// What a user can set to answer a message.
enum class ImportOption {
    Sheet,        ///< Of a file.
    Range,        ///< Of a sheet.
    CellsOfTable, ///< The value is the table's noun.
    MatrixOfCosts,
    ColumnMeaning, ///< The value is the meaning.
    IgnoredColumn,
    ColumnOfConsumers,
    DecimalMark,
    DateOrder,
    Period, ///< The value is one of periodKeys.
    Penalties,
    Rate,
    Detour,
    OneProduct,
    Merge,
    Replace,
};

struct OptionHint {
    ImportOption option;
    QString value = {};
    QString heading = {}; ///< Of the column that the option is about; empty if it could be one of several.

    bool operator==(const OptionHint&) const = default;
};

/// The text names no flag and no control. The window shows it as it is, and the command line adds the flags
/// for the hints.
struct ImportMessage {
    QString text;
    std::vector<OptionHint> hints = {};

    bool operator==(const ImportMessage&) const = default;
};

[[nodiscard]] QStringList textsOf(std::span<const ImportMessage> messages);

/// What an import has to tell, each thing once.
struct ImportLog {
    std::vector<ImportMessage> errors = {};
    std::vector<ImportMessage> warnings = {}; ///< Guesses that the user should check.
    QStringList notes = {};                   ///< Everything else that was assumed or left out.

    void error(const QString& text, std::vector<OptionHint> hints = {});
    void warn(const QString& text, std::vector<OptionHint> hints = {});
    void note(const QString& text);
    /// Throws InputError with their texts, if there are any.
    void throwErrors() const;
};

/// A user's text for a message.
[[nodiscard]] QString quotation(const QString& text);
/// The first few in quotes, and how many more there are.
[[nodiscard]] QString quotations(const QStringList& texts);

} // namespace stochtrans
