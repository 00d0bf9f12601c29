// What the user is told about the open leaf, and for how long that is true.
#pragma once

#include <QString>

#include <functional>
#include <span>

namespace midrib {

class Document;

struct Notice {
    QString text;
    std::function<bool()> holds = {}; ///< empty if it always does; true again after an undo
    QString offer = {};               ///< the words of a button, which does `take`
    std::function<void()> take = {};
};

/// Each of the core's notes or warnings holds while what it speaks of stays as it is now: the root, the cells, the
/// scale or the traced veins.
std::vector<Notice> noticesOf(const Document& document, std::span<const std::string> sentences);
/// Holds while the question and its answer stay as they are now.
Notice aboutAnswer(const Document& document, QString text);
/// Holds while the root stays where it is now, also on other cells for the same blade.
Notice aboutRoot(const Document& document, QString text);

} // namespace midrib
