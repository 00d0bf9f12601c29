#pragma once

#include <filesystem>
#include <string_view>

namespace midrib {

/// Replaces the file in one step, so a failure or a crash leaves the old one whole. Its permissions are kept, and a
/// symbolic link is followed. Pipes and devices such as /dev/stdout are written directly. Throws FileError.
void writeFileAtomically(const std::filesystem::path& path, std::string_view bytes);

} // namespace midrib
