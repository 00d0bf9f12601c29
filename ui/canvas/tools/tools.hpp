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
/// Carries the clip under the pointer until a click puts it down.
std::unique_ptr<Tool> makePasteTool(Canvas& canvas, CellClip clip);

} // namespace midrib
