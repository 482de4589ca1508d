#pragma once

#include <QHash>
#include <QStringList>

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace stochtrans {

/// Finds rows by name: exactly, or else whatever the letter case and spacing.
class NameIndex {
public:
    NameIndex() = default;
    template <typename Row>
    explicit NameIndex(const std::vector<Row>& rows)
    {
        for (const Row& row : rows)
            add(QString::fromStdString(row.name));
    }

    explicit NameIndex(const QStringList& names)
    {
        for (const QString& name : names)
            add(name);
    }

    void add(const QString& name);
    [[nodiscard]] std::optional<int> find(const QString& name) const;
    [[nodiscard]] bool has(const QString& name) const { return size() > 0 && find(name).has_value(); }
    [[nodiscard]] int size() const { return static_cast<int>(names_.size()); }
    [[nodiscard]] const std::string& name(int row) const { return names_[row]; }
    /// Whether a name is so like one of these that it is likely misspelt.
    [[nodiscard]] bool hasNear(const QString& name) const { return suggestionFor(name).startsWith(u" Did"); }
    /// " Did you mean ...?"
    [[nodiscard]] QString suggestionFor(const QString& name) const;

private:
    std::vector<std::string> names_;
    QHash<QString, int> exact_;
    QHash<QString, std::optional<int>> folded_; ///< None where two names fold alike.
};

/// The names by which the contents of a table are recognised.
struct KnownNames {
    NameIndex suppliers;
    NameIndex consumers;
    NameIndex products = {};

    /// Whether it is a site.
    [[nodiscard]] bool has(const QString& name) const { return suppliers.has(name) || consumers.has(name); }
};

} // namespace stochtrans
