#pragma once

#include "core/io/import/reading/location_import.h"
#include "core/io/towns/gazetteer.h"

#include <QDialog>
#include <QLabel>
#include <QLineEdit>
#include <QListWidget>

namespace stochtrans::ui {

/// Asks which town is meant, for each site whose town is unknown or ambiguous. It chooses none by itself.
class TownDialog : public QDialog {
    Q_OBJECT

public:
    TownDialog(QWidget* parent, const Outline& outline, std::span<const TownQuestion> questions);

    /// To the sites that the dialog was made for. A site without an answer stays as it is.
    void applyTo(Outline& outline) const;

private:
    struct Entry {
        TownQuestion question;
        QString siteName;
        std::vector<Town> candidates = {};
        std::optional<Town> answer = {};
        bool areElsewhere = false;
    };

    void search(Entry& entry) const;
    void showEntries();
    void showCandidates();

    std::vector<Entry> entries_;
    QLineEdit* country_;
    QListWidget* sites_;
    QLineEdit* town_;
    QListWidget* candidates_;
    QLabel* remark_;
};

} // namespace stochtrans::ui
