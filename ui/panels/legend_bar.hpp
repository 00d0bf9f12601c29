#pragma once

#include <QWidget>

namespace midrib {

class LivePicture;

/// The legend in a strip below the leaf, so that it covers none of it. Its height does not depend on its entries.
class LegendBar : public QWidget {
public:
    /// While `notice` is shown, it takes the legend's place.
    LegendBar(LivePicture& picture, QWidget* notice);

protected:
    void paintEvent(QPaintEvent* event) override;

private:
    LivePicture* picture_;
    QWidget* notice_;
};

} // namespace midrib
