// NumPy's .npy files: a line of Python that states the type and the shape, and then the numbers.
#include "image/files/image_file.hpp"
#include "image/files/samples.hpp"
#include "io/limits.hpp"
#include "io/text/text.hpp"

#include <bit>

namespace midrib {
namespace {

struct Axis {
    std::size_t length = 1;
    std::size_t stride = 0; ///< in samples
};

struct NpyLayout {
    SampleType type;
    std::size_t start = 0; ///< of the numbers
    std::size_t samples = 1;
    std::vector<Axis> pages;
    Axis rows, columns, channels;
};

const char* const damagedHeader = "The header of this NumPy file is damaged.";

std::string_view npyValue(std::string_view header, const std::string& key) {
    const std::size_t colon = header.find(':', header.find(key));
    if (colon == std::string_view::npos)
        throw InvalidProblem(damagedHeader);
    return trimmed(header.substr(colon + 1));
}

SampleType npyType(std::string_view text) {
    if (text.size() > 2 && text[2] == 'O')
        throw InvalidProblem(
            "This NumPy file is a pickle, as Cellpose's _seg.npy is. A pickle can run any code, so Midrib "
            "does not open it. In Cellpose, choose File > Save masks as PNG/tif, and open the file "
            "NAME_cp_masks.png or .tif.");
    if (text.size() < 5 || !isOneOf(text[0], "'\"") || !isOneOf(text[2], "buif") || !isDigit(text[3]) ||
        text[4] != text[0])
        throw InvalidProblem("This NumPy array does not hold plain numbers.");
    using enum SampleType::Kind;
    const SampleType type{text[2] == 'f'   ? Real
                          : text[2] == 'i' ? Signed
                                           : Unsigned,
                          8 * (text[3] - '0'), text[1] == (std::endian::native == std::endian::little ? '>' : '<')};
    if (!type.readable())
        throw InvalidProblem(damagedHeader);
    return type;
}

std::vector<Axis> npyAxes(std::string_view shape) {
    if (!shape.starts_with('(') || shape.find(')') == std::string_view::npos)
        throw InvalidProblem(damagedHeader);
    std::vector<Axis> axes;
    for (shape = shape.substr(1, shape.find(')') - 1); !trimmed(shape).empty();) {
        const std::size_t comma = std::min(shape.find(','), shape.size());
        std::string_view digits = trimmed(shape.substr(0, comma));
        digits.remove_suffix(digits.ends_with('L') ? 1 : 0);
        const std::int64_t length = parseInteger(digits).value_or(-1);
        if (length < 0)
            throw InvalidProblem(damagedHeader);
        axes.push_back({static_cast<std::size_t>(length)});
        shape.remove_prefix(std::min(comma + 1, shape.size()));
    }
    return axes;
}

NpyLayout npyLayout(std::string_view bytes) {
    constexpr std::size_t lengthAt = 8;
    if (bytes.size() < lengthAt + 4)
        throw InvalidProblem(damagedHeader);
    const SampleType length{.bits = bytes[6] == 1 ? 16 : 32, .swapped = std::endian::native == std::endian::big};
    const std::size_t headerAt = lengthAt + length.bits / 8;
    NpyLayout layout{.start = headerAt + length.at(bytes.data() + lengthAt, 0).bits()};
    if (layout.start > bytes.size())
        throw InvalidProblem(damagedHeader);
    const std::string_view header = bytes.substr(headerAt, layout.start - headerAt);
    layout.type = npyType(npyValue(header, "descr"));
    std::vector<Axis> axes = npyAxes(npyValue(header, "shape"));
    const bool fortran = npyValue(header, "fortran_order").starts_with("True");
    bool tooLong = false;
    for (std::size_t at = 0; at < axes.size(); ++at) {
        Axis& axis = axes[fortran ? at : axes.size() - 1 - at];
        axis.stride = layout.samples;
        tooLong |= __builtin_mul_overflow(layout.samples, axis.length, &layout.samples);
    }

    const auto takeLast = [&] {
        const Axis last = axes.back();
        axes.pop_back();
        return last;
    };
    if (axes.size() > 2 && axes.back().length <= 4) {
        const bool colours = axes.back().length >= 3 && layout.type.canBeColour();
        (colours ? layout.channels : layout.pages.emplace_back()) = takeLast();
    }
    if (axes.size() < 2)
        throw InvalidProblem("This NumPy array is no picture: it has fewer than two dimensions.");
    layout.columns = takeLast();
    layout.rows = takeLast();
    while (!axes.empty())
        layout.pages.push_back(takeLast());
    requirePixelCount(layout.columns.length, layout.rows.length);
    if (tooLong || layout.samples == 0 || layout.samples > maxFileBytes)
        throw InvalidProblem("This NumPy array is empty, or past the limit of 2 GB.");
    return layout;
}

} // namespace

void checkNpyHeader(std::string_view start) {
    npyLayout(start);
}

Image parseNpy(std::string_view bytes, int page, const Phase& phase) {
    NpyLayout layout = npyLayout(bytes);
    const auto& [type, start, samples, pages, rows, columns, channels] = layout;
    if (samples * (type.bits / 8) > bytes.size() - start)
        throw InvalidProblem("This NumPy file is cut short.");
    Image image{.coloured = channels.length > 1,
                .pages = static_cast<int>(samples / (rows.length * columns.length * channels.length))};
    requirePage(page, image.pages);
    std::size_t first = 0;
    for (std::size_t rest = page - 1; const Axis& axis : pages) {
        first += rest % axis.length * axis.stride;
        rest /= axis.length;
    }

    image.codes = {static_cast<int>(columns.length), static_cast<int>(rows.length)};
    std::vector<Number> pixel(layout.channels.length);
    const auto forEachPixel = [&](const Phase& pass, const auto& visit) {
        for (int y = 0; y < image.codes.height; ++y) {
            pass.reach(y, image.codes.height);
            for (int x = 0; x < image.codes.width; ++x) {
                const std::size_t at = first + y * layout.rows.stride + x * layout.columns.stride;
                for (std::size_t channel = 0; channel < pixel.size(); ++channel)
                    pixel[channel] = layout.type.at(bytes.data() + layout.start, at + channel * layout.channels.stride);
                visit(x, y);
            }
        }
    };
    if (image.coloured && type.kind == SampleType::Kind::Real)
        forEachPixel(phase.part(0, 0), [&](int, int) { layout.type.makeRoomFor(pixel); });
    Coder coder(image);
    forEachPixel(phase, [&](int x, int y) { image.codes(x, y) = codeOfSamples(coder, layout.type, pixel); });
    return image;
}

} // namespace midrib
