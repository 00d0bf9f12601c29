// Pictures that are made in memory, and a folder to save them in.
#pragma once

#include "study/opening.hpp"

#include <gtest/gtest.h>

#include <fstream>
#include <unistd.h>

namespace midrib {

constexpr Codec noCodec{};

inline Image imageOf(int width, int height, const std::function<std::uint32_t(int, int)>& codeAt) {
    Image image{.codes = {width, height}};
    for (int y = 0; y < height; ++y)
        for (int x = 0; x < width; ++x)
            image.codes(x, y) = codeAt(x, y);
    return image;
}

/// In 70 x 60 pixels, 5 x 4 squares numbered from 1 on a background of 0. They have 31 links.
inline int squareAt(int x, int y) {
    return x >= 10 && x < 60 && y >= 10 && y < 50 ? (y / 10 - 1) * 5 + x / 10 : 0;
}

inline LeafFile leafOf(Image image, ImportOptions import = {}) {
    import.image = std::make_shared<Image>(std::move(image));
    return openLeaf("picture.png", import, noCodec);
}

inline bool says(const std::vector<std::string>& sentences, std::string_view words) {
    return std::ranges::any_of(sentences,
                               [&](const std::string& text) { return text.find(words) != std::string::npos; });
}

class WithFolder : public testing::Test {
protected:
    WithFolder() { create_directories(folder); }
    ~WithFolder() override { remove_all(folder); }

    [[nodiscard]] std::filesystem::path written(const std::string& name, const std::string& bytes) const {
        std::ofstream(folder / name, std::ios::binary) << bytes;
        return folder / name;
    }

    static std::vector<std::string> refusalOf(const std::filesystem::path& path, const ImportOptions& import = {}) {
        try {
            openLeaf(path, import, noCodec);
        } catch (const FileError& error) {
            return {error.what()};
        }
        return {};
    }

    static std::string npy(const std::string& type, const std::string& shape, const std::string& data,
                           bool fortran = false) {
        const std::string header = "{'descr': '" + type + "', 'fortran_order': " + (fortran ? "True" : "False") +
                                   ", 'shape': (" + shape + "), }\n";
        return std::string("\x93NUMPY\1", 7) + '\0' + static_cast<char>(header.size()) + '\0' + header + data;
    }

    std::filesystem::path folder = testing::TempDir() + "midrib-image-" + std::to_string(::getpid());
};

} // namespace midrib
