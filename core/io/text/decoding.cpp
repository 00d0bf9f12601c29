#include "io/text/decoding.hpp"

#include "io/text/text.hpp"
#include "system/system.hpp"

#include <algorithm>
#include <array>

namespace midrib {
namespace {

using namespace std::string_view_literals;

constexpr std::string_view utf8Mark = "\xEF\xBB\xBF";
constexpr std::string_view windows1252 = "WINDOWS-1252";

struct Signature {
    std::string_view start;
    std::string_view meaning;
};

constexpr std::array<Signature, 4> wideMarks{{{"\xFF\xFE\0\0"sv, "UTF-32LE"},
                                              {"\0\0\xFE\xFF"sv, "UTF-32BE"},
                                              {"\xFF\xFE", "UTF-16LE"},
                                              {"\xFE\xFF", "UTF-16BE"}}};

constexpr std::string_view heic = "a HEIC photo; save it as JPEG or PNG";
constexpr std::string_view picture = "a picture, not a graph or a table";
constexpr std::array<Signature, 13> binaryKinds{{
    {"\x89PNG", picture},
    {"\xFF\xD8\xFF", picture},
    {"II*\0"sv, picture},
    {"MM\0*"sv, picture},
    {"8BPS\0"sv, "a Photoshop document; save it as PNG or TIFF"},
    {"ZISRAWFILE", "a Zeiss CZI file; save it as TIFF"},
    {"\xDA\xCE\xBE\x0A", "a Nikon ND2 file; save it as TIFF"},
    {"\0\0\0\x0CjP"sv, "a JPEG 2000 picture; save it as PNG or TIFF"},
    {"\x89HDF", "an HDF5 file; save the picture in it as TIFF"},
    {"%PDF-", "a PDF document, not a graph or a table"},
    {"\x1F\x8B", "a compressed file; unpack it first"},
    {"PK\x03\x04", "a ZIP archive or a spreadsheet; unpack it, or save the sheet as CSV"},
    {"\xD0\xCF\x11\xE0", "an Office document; save the sheet as CSV"},
}};

std::optional<std::string> meaningOf(std::string_view bytes, const auto& signatures) {
    for (const Signature& signature : signatures)
        if (bytes.starts_with(signature.start))
            return std::string(signature.meaning);
    return std::nullopt;
}

// Graph files are mostly ASCII, so in UTF-16 every other byte is zero.
std::optional<std::string> unmarkedUtf16(std::string_view bytes) {
    bytes = bytes.substr(0, 1024);
    std::array<std::size_t, 2> zeros{};
    for (std::size_t at = 0; at < bytes.size(); ++at)
        zeros[at % 2] += bytes[at] == '\0';
    const auto [fewer, more] = std::minmax(zeros[0], zeros[1]);
    if (more * 4 <= bytes.size() || fewer * 8 > more)
        return std::nullopt;
    return zeros[0] > zeros[1] ? "UTF-16BE" : "UTF-16LE";
}

// A declared Unicode encoding is of no use here: the bytes have already failed to be one.
std::optional<std::string> declaredCodePage(std::string_view bytes) {
    if (!bytes.starts_with("<?xml"))
        return std::nullopt;
    bytes = bytes.substr(0, bytes.find("?>"));
    const std::size_t quote = bytes.find_first_of("\"'", bytes.find("encoding"));
    if (quote == std::string_view::npos)
        return std::nullopt;
    const std::string name = lowered(bytes.substr(quote + 1, bytes.find(bytes[quote], quote + 1) - quote - 1));
    const bool isName = std::all_of(name.begin(), name.end(), [](char c) { return isWordLetter(c) || c == '-'; });
    if (name.empty() || !isName || name.starts_with("utf") || name.ends_with("ascii"))
        return std::nullopt;
    return isAnyOf(name, {"iso-8859-1", "latin1"}) ? std::string(windows1252) : name;
}

Decoded convert(std::string_view bytes, const std::string& encoding) {
    std::optional<os::Converted> converted = os::toUtf8(bytes, encoding);
    if (!converted)
        return {.fault = "the encoding " + inQuotes(encoding) + " is unknown; save the file as UTF-8"};
    return {.text = std::move(converted->text),
            .fault = converted->whole ? "" : "the text is not valid " + encoding + "; save the file as UTF-8"};
}

// Files that were joined, or edited in two programs, are UTF-8 with a few stray bytes.
bool isMostlyUtf8(std::string_view bytes) {
    std::int64_t lead = 0;
    while (!bytes.empty()) {
        const auto letter = takeUtf8(bytes);
        lead += letter ? *letter >= 0x80 : -1;
    }
    return lead >= 0;
}

std::string fromWindows1252(std::string_view bytes) {
    std::array<std::string, 256> letters;
    for (char32_t code = 0; code < letters.size(); ++code) {
        const std::string byte(1, static_cast<char>(code));
        letters[code] = convert(byte, std::string(windows1252)).text;
        if (letters[code].empty()) // Windows reads the five unused codes as in ISO 8859-1
            appendUtf8(letters[code], code);
    }
    const bool keepUtf8 = isMostlyUtf8(bytes);
    std::string text;
    while (!bytes.empty()) {
        std::string_view rest = bytes;
        const std::size_t length = keepUtf8 && takeUtf8(rest) ? bytes.size() - rest.size() : 1;
        text += length > 1 ? bytes.substr(0, length) : letters[static_cast<unsigned char>(bytes.front())];
        bytes.remove_prefix(length);
    }
    return text;
}

// \r\r\n is what a program that writes \r\n leaves in a Windows text stream.
void unifyLineEnds(std::string& text) {
    std::size_t kept = text.find('\r');
    if (kept == std::string::npos)
        return;
    for (std::size_t at = kept; at < text.size(); ++at) {
        const std::string_view rest = std::string_view(text).substr(at);
        if (text[at] != '\r')
            text[kept++] = text[at];
        else if (!rest.starts_with("\r\n") && !rest.starts_with("\r\r\n"))
            text[kept++] = '\n';
    }
    text.resize(kept);
}

Decoded toUtf8(std::string bytes) {
    if (const auto marked = meaningOf(bytes, wideMarks))
        return convert(bytes, *marked);
    if (const auto unmarked = unmarkedUtf16(bytes))
        return convert(bytes, *unmarked);
    if (isUtf8(bytes))
        return {.text = std::move(bytes)};
    if (bytes.starts_with(utf8Mark))
        return convert(bytes, "UTF-8");
    if (const auto declared = declaredCodePage(bytes))
        return convert(bytes, *declared);
    return {.text = fromWindows1252(bytes), .guessed = true};
}

} // namespace

Decoded decodeText(std::string bytes) {
    Decoded decoded = toUtf8(std::move(bytes));
    std::string& text = decoded.text;
    std::size_t marks = 0;
    while (std::string_view(text).substr(marks).starts_with(utf8Mark))
        marks += utf8Mark.size();
    text.erase(0, marks);
    if (text.ends_with('\x1A')) // the end-of-file mark of DOS
        text.pop_back();
    unifyLineEnds(text);
    if (const std::size_t zero = text.find('\0'); zero != std::string::npos) {
        text.resize(zero);
        decoded.fault = "a zero byte shows that this is damaged, or is no format that Midrib reads";
    }
    return decoded;
}

std::optional<std::string> binaryKind(std::string_view bytes) {
    constexpr std::size_t boxLength = 4;
    constexpr std::array<Signature, 3> boxKinds{
        {{"ftyphe", heic}, {"ftypmif1", heic}, {"ftypavi", "an AVIF picture; save it as JPEG or PNG"}}};
    return bytes.starts_with("\0\0\0"sv) && bytes.size() > boxLength && bytes[boxLength] == 'f'
               ? meaningOf(bytes.substr(boxLength), boxKinds)
               : meaningOf(bytes, binaryKinds);
}

} // namespace midrib
