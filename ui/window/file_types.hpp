// What the file dialogs offer, from the core's tables.
#pragma once

#include "window/prompts.hpp"

#include <string_view>

namespace midrib {

QList<FileType> readableTypes();
FileType leafType();
/// All but Midrib's own.
QList<FileType> writableGraphTypes();

inline QString toString(std::string_view text) {
    return QString::fromUtf8(text.data(), static_cast<int>(text.size()));
}
QStringList toStrings(const std::vector<std::string>& texts);

} // namespace midrib
