#include "io/text/source.hpp"

#include "io/limits.hpp"
#include "io/text/decoding.hpp"
#include "io/text/text.hpp"
#include "system/system.hpp"

#include <algorithm>
#include <cerrno>
#include <cstdio>
#include <memory>

namespace midrib {
namespace {

constexpr std::size_t blockBytes = 1 << 18;

void throwIfStopped(const std::stop_token& stop, const std::string& name) {
    if (stop.stop_requested())
        throw ReadCancelled(name + ": reading was cancelled.");
}

[[noreturn]] void failToRead(const std::filesystem::path& path, const std::string& cause) {
    throw FileError(path.string() + ": can't be read: " + cause + ".");
}

void checkSize(const std::filesystem::path& path, std::uintmax_t size) {
    if (size > maxFileBytes)
        failToRead(path, "it is larger than the limit of " + counted(maxFileBytes, "byte"));
}

} // namespace

std::string loadBytes(const std::filesystem::path& path, const std::stop_token& stop) {
    const os::File file = os::openFile(path, "r");
    if (!file)
        failToRead(path, std::generic_category().message(errno));
    std::error_code isNoPlainFile;
    const std::uintmax_t size = std::filesystem::file_size(path, isNoPlainFile);
    std::string bytes;
    if (!isNoPlainFile) {
        checkSize(path, size);
        bytes.reserve(size);
    }
    std::vector<char> block(blockBytes);
    while (const std::size_t got = std::fread(block.data(), 1, block.size(), file.get())) {
        throwIfStopped(stop, path.string());
        checkSize(path, bytes.size() + got);
        bytes.append(block.data(), got);
    }
    if (std::ferror(file.get()))
        failToRead(path, std::generic_category().message(errno));
    return bytes;
}

Source::Source(std::string bytes, const std::filesystem::path& name, const ReadOptions& options)
    : text_(std::move(bytes)), name_(name.string()), options_(&options) {}

void Source::decode() {
    if (const auto kind = binaryKind(text_))
        refuse("this is " + *kind);
    Decoded decoded = decodeText(std::move(text_));
    text_ = std::move(decoded.text);
    if (!decoded.fault.empty()) {
        offset_ = text_.size();
        fail(decoded.fault);
    }
    if (decoded.guessed)
        note("Text that is not UTF-8 was read as Windows-1252.");
    if (trimmed(text_).empty())
        refuse("the file is empty");
}

void Source::startPass(double share) {
    passFrom_ = passTo_;
    passTo_ = std::max(share, passFrom_);
    nextReport_ = 0;
}

void Source::report() {
    nextReport_ = offset_ + blockBytes;
    const double done = std::min(1.0, static_cast<double>(offset_) / static_cast<double>(text_.size() + 1));
    if (options_->onProgress)
        options_->onProgress(passFrom_ + (passTo_ - passFrom_) * done);
    throwIfStopped();
}

void Source::throwIfStopped() const {
    midrib::throwIfStopped(options_->stop, name_);
}

std::string Source::place() const {
    if (offset_ >= binaryFrom_)
        return "byte " + std::to_string(offset_);
    const std::string_view before = text().substr(0, offset_);
    return "line " + std::to_string(std::count(before.begin(), before.end(), '\n') + 1);
}

void Source::fail(const std::string& cause) const {
    throw FileError(name_ + ", " + place() + ": " + cause + ".");
}

void Source::refuse(const std::string& cause) const {
    throw FileError(name_ + ": " + cause + ".");
}

void Source::checkCells(std::int64_t cells) const {
    if (cells > maxCells)
        fail("the leaf is past the limit of " + counted(maxCells, "cell"));
}

void Source::checkLinks(std::int64_t links) const {
    if (links > maxLinks)
        fail("the leaf is past the limit of " + counted(maxLinks, "link"));
}

void Source::checkNesting(std::size_t depth) const {
    if (depth > maxNesting)
        fail("the nesting is past the limit of " + counted(maxNesting, "level"));
}

void Tally::tell(Source& source, std::string_view before, std::string_view noun, std::string_view after,
                 bool doubtful) const {
    if (count_ == 0)
        return;
    const std::string sentence = std::string(before) + " " + counted(count_, noun) + (after.empty() ? "" : " ") +
                                 std::string(after) + (count_ > 1 ? " (first at " : " (") + first_ + ").";
    if (doubtful)
        source.warn(sentence);
    else
        source.note(sentence);
}

} // namespace midrib
