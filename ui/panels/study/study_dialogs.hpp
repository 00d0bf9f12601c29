// The two dialogs of a study: what holds for all of its leaves, and its plot.
#pragma once

#include "panels/study/study_model.hpp"

class QWidget;

namespace midrib {

struct ChoicesForAll {
    StudyChoices choices;
    std::string unit;
    LeafUpdate update;
};

/// `pixel` is the size that is proposed, such as the open leaf's. Nothing if it is cancelled.
std::optional<ChoicesForAll> askChoicesForAll(QWidget& parent, const StudyModel& study,
                                              const std::optional<Length>& pixel);

/// Returns the row whose point was clicked, if one was.
std::optional<int> showStudyPlot(QWidget& parent, const StudyModel& study);

} // namespace midrib
