#pragma once

#include "picture/style.hpp"

#include <QWidget>

namespace midrib {

/// A bar for the number of cells at each distance from the vein.
class DistanceHistogram : public QWidget {
    Q_OBJECT
public:
    explicit DistanceHistogram(QWidget* parent = nullptr);
    void setCounts(std::vector<int> counts);
    void setPictureStyle(const PictureStyle& style);

protected:
    void paintEvent(QPaintEvent* event) override;

private:
    std::vector<int> counts_;
    PictureStyle style_;
};

} // namespace midrib
