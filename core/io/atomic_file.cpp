#include "io/atomic_file.hpp"

#include "midrib/files.hpp"
#include "system/system.hpp"

#include <system_error>

namespace midrib {

void writeFileAtomically(const std::filesystem::path& path, std::string_view bytes) {
    try {
        os::saveFile(path, bytes);
    } catch (const std::system_error& error) {
        throw FileError(path.string() + ": can't be saved: " + error.code().message() + ".");
    }
}

} // namespace midrib
