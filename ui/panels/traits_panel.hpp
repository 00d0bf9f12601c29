#pragma once

#include "document/background_task.hpp"
#include "traits/traits.hpp"

#include <QWidget>

class QComboBox;
class QDoubleSpinBox;
class QLabel;
class QPushButton;
class QTreeWidget;

namespace midrib {

class DistanceHistogram;
struct PictureStyle;

/// The traits of a vein, its histogram of distances, and the size of a cell that puts them in real units.
class TraitsPanel : public QWidget {
    Q_OBJECT
public:
    explicit TraitsPanel(QWidget* parent = nullptr);

    /// Measures the vein, or shows dashes for an empty one. It may be called for every incumbent: a large leaf is
    /// measured in the background, and only its latest vein.
    void setVein(const Problem& problem, std::span<const Cell> vein);
    /// The histogram takes the leaf's colours.
    void setPictureStyle(const PictureStyle& style);
    /// Has no rows while there is no vein.
    [[nodiscard]] const Traits& traits() const { return traits_; }
    [[nodiscard]] std::string csv() const;

signals:
    /// The values for Leaf::scale and Leaf::unit. The unit is empty when the size is no longer known.
    void cellSizeChanged(double scale, const QString& unit);

private:
    void measureWaiting();
    void showTraits(Traits traits);
    void showCellSize(const Leaf& leaf);
    void convertCellSize();
    void announceCellSize();

    QTreeWidget* table_;
    DistanceHistogram* histogram_;
    QDoubleSpinBox* cellSize_;
    QComboBox* unit_;
    QPushButton* export_;
    QLabel* whose_ = nullptr;
    Traits traits_;
    double cellWidth_ = 1; ///< in units of the leaf's positions
    std::string leafUnit_;
    std::function<Traits(const std::stop_token&)> waiting_;
    BackgroundTask measuring_;
};

} // namespace midrib
