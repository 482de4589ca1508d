#pragma once

#include "core/project/product_view.h"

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

/// The open project, with its file, its problems and its undo history. Every change goes through edit().
class Document : public QObject {
    Q_OBJECT

public:
    Document();
    ~Document() override;

    [[nodiscard]] const Project& project() const { return *snapshot_; }
    [[nodiscard]] const Snapshot& snapshot() const { return snapshot_; }
    /// The product that the window shows. None for all products, where they are listed.
    [[nodiscard]] std::optional<int> product() const { return project().listsProducts ? chosen_ : 0; }
    void showProduct(std::optional<int> product);
    /// It holds until the next change.
    [[nodiscard]] ProductView shown() const { return viewOf(project(), product()); }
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
    void edit(const QString& description, const std::function<void(Project&)>& change);
    /// One undo step to another project, which has no file yet.
    void replace(const QString& description, const Project& project);

    /// Starts afresh, without an undo history.
    void reset(Project project, const QString& path = {});
    /// Throws OutputError.
    void save(const QString& path);

signals:
    void changed();
    /// Sent before changed(), and when another product is chosen.
    void shownChanged();
    /// Another project has taken the place of the last. Sent before changed().
    void replaced();
    /// The file or the modified state changed.
    void stateChanged();
    void saved();
    void refused(const QString& reason);

private:
    class Command;
    using PlaceKey = std::tuple<Section, std::string, std::optional<int>, std::optional<int>>;

    void publish(Project project, std::optional<int> product, bool isAnother);
    void choose(std::optional<int> product);

    Snapshot snapshot_;
    std::optional<int> chosen_; ///< None while no products are listed, so that a new list opens on all.
    QString path_;
    QUndoStack undoStack_;
    std::vector<Problem> problems_;
    std::map<PlaceKey, std::size_t> problemByPlace_;
};

} // namespace stochtrans::ui
