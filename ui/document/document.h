#pragma once

#include <stochtrans/scenario.h>
#include <stochtrans/validation.h>

#include <QObject>
#include <QString>
#include <QUndoStack>

#include <functional>
#include <map>
#include <memory>
#include <optional>
#include <tuple>
#include <vector>

namespace stochtrans::ui {

/// A scenario that never changes, and so can be read from any thread.
using Snapshot = std::shared_ptr<const Scenario>;

/// The open scenario, with its file, its problems and its undo history. Every change goes through edit().
class Document : public QObject {
    Q_OBJECT

public:
    Document();
    ~Document() override;

    [[nodiscard]] const Scenario& scenario() const { return *snapshot_; }
    [[nodiscard]] const Snapshot& snapshot() const { return snapshot_; }
    /// The product that the tables show. None for all products, and in a scenario without any.
    [[nodiscard]] std::optional<int> product() const { return product_; }
    void showProduct(std::optional<int> product);
    /// The scenario of that product, or else the whole.
    [[nodiscard]] const Snapshot& shown() const { return shown_; }
    /// Whether the inputs are now as they were in a snapshot, as after an undo.
    [[nodiscard]] bool matches(const Snapshot& earlier) const;
    [[nodiscard]] const QString& path() const { return path_; }
    [[nodiscard]] QString title() const;
    [[nodiscard]] bool isModified() const { return !undoStack_.isClean(); }
    [[nodiscard]] QUndoStack& undoStack() { return undoStack_; }

    [[nodiscard]] const std::vector<Problem>& problems() const { return problems_; }
    /// In the tables that are shown.
    [[nodiscard]] const Problem* problemAt(const Place& place) const;

    /// Makes one undo step of whatever `change` does. If it throws InputError, nothing changes and refused()
    /// is sent.
    void edit(const QString& description, const std::function<void(Scenario&)>& change);
    /// The same for a change of what is shown, which then sees that as the scenario.
    void editShown(const QString& description, const std::function<void(Scenario&)>& change);
    /// One undo step to another scenario, which has no file yet.
    void replace(const QString& description, const Scenario& scenario);

    /// Starts afresh, without an undo history.
    void reset(Scenario scenario, const QString& path = {});
    /// Throws OutputError.
    void save(const QString& path);

signals:
    void changed();
    /// Sent before changed(), and when another product is chosen.
    void shownChanged();
    /// Another scenario has taken the place of the last. Sent before changed().
    void replaced();
    /// The file or the modified state changed.
    void stateChanged();
    void saved();
    void refused(const QString& reason);

private:
    class Command;
    using PlaceKey = std::tuple<Section, std::string, std::optional<int>, std::optional<int>>;

    void publish(Scenario scenario, std::optional<int> product, bool isAnother);
    void prepareShown();

    Snapshot snapshot_;
    std::optional<int> product_;
    Snapshot shown_;
    QString path_;
    QUndoStack undoStack_;
    std::vector<Problem> problems_;
    std::map<PlaceKey, std::size_t> problemByPlace_;
};

} // namespace stochtrans::ui
