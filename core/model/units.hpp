// Units of length, however people and programs spell them.
#pragma once

#include <optional>
#include <string_view>

namespace midrib {

struct LengthUnit {
    std::string_view name;
    double metres;
};

inline std::optional<LengthUnit> lengthUnit(std::string_view spelling) {
    const auto isOne = [&](std::initializer_list<std::string_view> spellings) {
        for (const std::string_view other : spellings)
            if (spelling == other)
                return true;
        return false;
    };
    // The micro sign, the Greek letter, Latin-1, and the escapes of ImageJ and XML.
    if (isOne({"µm", "μm", "\xb5m", "\\u00B5m", "\\u00b5m", "&#181;m", "&#xB5;m", "um", "micron", "microns",
               "micrometer", "micrometre"}))
        return LengthUnit{"µm", 1e-6};
    if (isOne({"nm", "nanometer", "nanometre"}))
        return LengthUnit{"nm", 1e-9};
    if (isOne({"mm", "millimeter", "millimetre"}))
        return LengthUnit{"mm", 1e-3};
    if (isOne({"cm", "centimeter", "centimetre"}))
        return LengthUnit{"cm", 1e-2};
    if (isOne({"m", "meter", "metre"}))
        return LengthUnit{"m", 1};
    if (isOne({"in", "inch", "inches"}))
        return LengthUnit{"in", 0.0254};
    return std::nullopt;
}

} // namespace midrib
