#pragma once

#include "ui/document/document.h"
#include "ui/inputs/matrix_page.h"
#include "ui/inputs/sheet_page.h"
#include "ui/tables/links_sheet.h"

#include <QComboBox>
#include <QPushButton>
#include <QStackedWidget>

namespace stochtrans::ui {

/// How corrections reach from one consumer to another: as a list of links, or for a small network as a
/// matrix.
class LinksTab : public QStackedWidget {
    Q_OBJECT

public:
    explicit LinksTab(Document& document);

    [[nodiscard]] SheetPage* currentPage() const { return static_cast<SheetPage*>(currentWidget()); }
    /// Goes to the link of a problem, if it has one.
    bool reveal(const Place& place);

private:
    void addFillMenu();
    void chooseGap(int index);
    void followDocument();
    void showPage(SheetPage* page);
    template <typename Dialog>
    void fillWith();

    Document& document_;
    LinksSheet* links_;
    SheetPage* list_;
    MatrixPage* matrix_;
    QComboBox* choice_;
    QPushButton* toMatrix_;
    QAction* copy_ = nullptr;
    QAction* nearness_ = nullptr;
};

} // namespace stochtrans::ui
