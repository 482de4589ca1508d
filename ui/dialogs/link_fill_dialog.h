#pragma once

#include "core/project/field_types.h"

#include <QComboBox>
#include <QDialog>
#include <QDialogButtonBox>
#include <QFormLayout>
#include <QLabel>
#include <QSpinBox>

namespace stochtrans::ui {

/// A way to make many links at once. It asks for their share and their kind of gap, and says what will
/// happen.
class LinkFillDialog : public QDialog {
    Q_OBJECT

public:
    /// To one product, or else to all, of the project that the dialog was made for. Throws InputError.
    void apply(Project& project, std::optional<int> product) const;

protected:
    /// How many links there would be, and in what, such as "in 3 groups". With none, the text says why.
    struct Outlook {
        std::int64_t count = 0;
        QString text;
    };

    LinkFillDialog(QWidget* parent, const TableField& field);

    /// Adds the common rows below those of the subclass.
    void finishLayout(QFormLayout& layout);
    void showOutcome();
    [[nodiscard]] virtual Outlook outlook() const = 0;
    [[nodiscard]] virtual std::vector<Link> links(double share) const = 0;

private:
    QLineEdit* share_;
    QComboBox* gaps_;
    QLabel* outcome_;
    QDialogButtonBox* buttons_;
};

/// Sorts the consumers into groups, and links every two of a group with one share.
class GroupDialog final : public LinkFillDialog {
    Q_OBJECT

public:
    GroupDialog(QWidget* parent, const Outline& outline, const TableField& field);

private:
    class Sheet;

    [[nodiscard]] Outlook outlook() const override;
    [[nodiscard]] std::vector<Link> links(double share) const override;

    Sheet* sheet_;
};

/// Links each consumer with its nearest neighbours.
class NearnessDialog final : public LinkFillDialog {
    Q_OBJECT

public:
    /// The outline must outlive it.
    NearnessDialog(QWidget* parent, const Outline& outline, const TableField& field);

private:
    [[nodiscard]] Outlook outlook() const override;
    [[nodiscard]] std::vector<Link> links(double share) const override;

    const Outline& outline_;
    QSpinBox* neighbours_;
    QLineEdit* reach_;
};

} // namespace stochtrans::ui
