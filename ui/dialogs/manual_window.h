#pragma once

#include <QDialog>
#include <QString>
#include <QWidget>

#include <vector>

namespace stochtrans::ui {

/// Shows the pages under docs/.
class ManualWindow : public QDialog {
    Q_OBJECT

public:
    /// The index and the pages that it lists, each as the file's name without extension and a title.
    [[nodiscard]] static std::vector<std::pair<QString, QString>> pages();

    ManualWindow(QWidget* parent, const QString& page);
};

} // namespace stochtrans::ui
