#pragma once

#include <QFrame>
#include <QLabel>
#include <QPaintEvent>
#include <QPushButton>
#include <QString>

#include <functional>

namespace stochtrans::ui {

/// A strip that tells the user something without standing in the way. Hidden until it has something to say.
class Banner : public QFrame {
    Q_OBJECT

public:
    Banner();

    /// With an `offer`, a button of that name calls `onAccept`.
    void tell(const QString& message, const QString& offer = {}, std::function<void()> onAccept = {});

    /// A message that moveOn() takes away.
    void tellInPassing(const QString& message);
    void moveOn();

protected:
    void paintEvent(QPaintEvent* event) override;

private:
    QLabel* message_;
    QPushButton* offer_;
    std::function<void()> onAccept_;
    bool isPassing_ = false;
};

} // namespace stochtrans::ui
