#pragma once

#include <QLineEdit>

namespace stochtrans::ui {

/// The rate and the detour, within a sentence that says what they are.
class TariffRow final : public QWidget {
public:
    TariffRow();

    QLineEdit* const rate;
    QLineEdit* const detour;
};

} // namespace stochtrans::ui
