#pragma once

#include "midrib/files.hpp"

#include <cmath>

namespace midrib {

/// Reports the progress of one stage of reading, and throws ReadCancelled after a stop.
struct Phase {
    const ReadOptions* options = nullptr;
    double from = 0;
    double to = 1;

    void reach(int row, int rows) const {
        if (options != nullptr && options->stop.stop_requested())
            throw ReadCancelled("Reading was cancelled.");
        if (options != nullptr && options->onProgress && row % (rows / 20 + 1) == 0)
            options->onProgress(std::lerp(from, to, static_cast<double>(row) / rows));
    }
    [[nodiscard]] std::stop_token stop() const { return options == nullptr ? std::stop_token() : options->stop; }
    [[nodiscard]] Phase part(double start, double end) const {
        return {options, std::lerp(from, to, start), std::lerp(from, to, end)};
    }
};

} // namespace midrib
