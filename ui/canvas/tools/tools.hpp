#pragma once

#include "canvas/tool.hpp"

namespace midrib {

struct CellClip;

std::unique_ptr<Tool> makeBrushTool(Canvas& canvas);
std::unique_ptr<Tool> makeEraserTool(Canvas& canvas);
std::unique_ptr<Tool> makeVeinTool(Canvas& canvas);
std::unique_ptr<Tool> makeRequireTool(Canvas& canvas);
std::unique_ptr<Tool> makeForbidTool(Canvas& canvas);
std::unique_ptr<Tool> makeFillTool(Canvas& canvas);
std::unique_ptr<Tool> makeOutlineTool(Canvas& canvas);
std::unique_ptr<Tool> makeRootTool(Canvas& canvas);
std::unique_ptr<Tool> makeLinkTool(Canvas& canvas);
std::unique_ptr<Tool> makeCellTool(Canvas& canvas);
std::unique_ptr<Tool> makeSelectTool(Canvas& canvas);
std::unique_ptr<Tool> makeTraceTool(Canvas& canvas);
std::unique_ptr<Tool> makeFollowTool(Canvas& canvas);
std::unique_ptr<Tool> makeRankTool(Canvas& canvas);
std::unique_ptr<Tool> makeLeaveOutTool(Canvas& canvas);
/// Has the canvas announce the length of a line that is dragged.
std::unique_ptr<Tool> makeRulerTool(Canvas& canvas);
/// Moves the underlay and, with the right button, resizes it.
std::unique_ptr<Tool> makeUnderlayTool(Canvas& canvas);
/// Carries the clip under the pointer until a click puts it down.
std::unique_ptr<Tool> makePasteTool(Canvas& canvas, CellClip clip);

} // namespace midrib
