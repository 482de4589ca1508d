#pragma once

#include <QHash>
#include <QString>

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

    void add(const QString& name);
    [[nodiscard]] std::optional<int> find(const QString& name) const;
    [[nodiscard]] int size() const { return static_cast<int>(names_.size()); }
    [[nodiscard]] const std::string& name(int row) const { return names_[row]; }
    /// " Did you mean ...?"
    [[nodiscard]] QString suggestionFor(const QString& name) const;

private:
    std::vector<std::string> names_;
    QHash<QString, int> exact_;
    QHash<QString, std::optional<int>> folded_; ///< None where two names fold alike.
};

} // namespace stochtrans
