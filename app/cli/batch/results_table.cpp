#include "cli/batch/results_table.hpp"

#include "cli/outputs.hpp"
#include "io/text/csv.hpp"
#include "io/text/text.hpp"

#include <cerrno>
#include <fstream>

namespace midrib::cli {
namespace {

constexpr std::string_view byteOrderMark = "\xEF\xBB\xBF";

// Where a file system has no locks, a table still works for one process.
class FileLock {
public:
    explicit FileLock(std::FILE* file) : file_(file) { os::lockFile(file_, true); }
    FileLock(const FileLock&) = delete;
    FileLock& operator=(const FileLock&) = delete;
    ~FileLock() { os::lockFile(file_, false); }

private:
    std::FILE* file_;
};

// The width of the header that the text starts with or, if it is cut short, could start with.
std::optional<std::size_t> widthOfHeader(std::string_view text, const Columns& columns) {
    if (text.starts_with(byteOrderMark))
        text.remove_prefix(byteOrderMark.size());
    const bool wholeLine = text.find('\n') != std::string_view::npos;
    const std::string line = std::string(takeLine(text)) + (wholeLine ? "\n" : "");
    for (std::size_t width = columns.size(); width >= releasedWidth(columns); --width)
        if (csvRow(std::span(columns).first(width)).starts_with(line))
            return width;
    return std::nullopt;
}

} // namespace

ResultsTable::ResultsTable(std::filesystem::path path, Columns columns)
    : path_(std::move(path)), wanted_(std::move(columns)) {
    if (path_.empty() || path_ == standardOutput || path_ == "/dev/stdout") {
        print(csvRow(wanted_));
        return;
    }
    checkWritable(path_);
    if (exists(path_) && !is_regular_file(path_))
        throw BadCall(path_.string() + " is no plain file. Leave -o out to print the table.");
    file_ = os::openFile(path_, "a+");
    check(file_ != nullptr);
    std::setbuf(file_.get(), nullptr);
    const FileLock lock(file_.get());
    catchUp();
    if (lines_ == 0)
        write(csvRow(wanted_));
}

bool ResultsTable::isOne(const std::filesystem::path& path) {
    std::string start(byteOrderMark.size() + csvRow(studyColumns(false)).size() + 1, '\0');
    std::ifstream file(path, std::ios::binary);
    start.resize(file.read(start.data(), std::ssize(start)).gcount());
    return start.empty() ? path.extension() == ".csv"
                         : widthOfHeader(start, studyColumns(false)) || widthOfHeader(start, studyColumns(true));
}

const RunRow* ResultsTable::find(const Run& run) const {
    const auto row = rows_.find(RunRow(run).key());
    return row == rows_.end() ? nullptr : &row->second;
}

void ResultsTable::append(const RunRow& row) {
    if (!file_) {
        print(row.line(wanted_));
    } else {
        const FileLock lock(file_.get());
        catchUp();
        if (!rows_.contains(row.key()))
            write(row.line(columns_));
    }
    rows_.emplace(row.key(), row);
}

void ResultsTable::appendMeans() {
    const auto text = [&] {
        std::vector<RunFields> rows;
        for (const auto& [key, row] : rows_)
            rows.push_back(row.fields());
        std::string lines;
        for (const RunFields& mean : meanRows(rows))
            lines += tableRow(wanted_, mean);
        return lines;
    };
    if (!file_)
        return print(text());
    const FileLock lock(file_.get());
    catchUp();
    if (columns_ == wanted_)
        write(text());
}

// Reads what was written since the last call. A last line with no end was cut short by a kill, and is taken off. So are
// the means at the end, which the next row may change.
void ResultsTable::catchUp() {
    check(std::fseek(file_.get(), known_, SEEK_SET) == 0);
    std::string fresh;
    std::array<char, 1 << 16> block{};
    while (const std::size_t size = std::fread(block.data(), 1, block.size(), file_.get()))
        fresh.append(block.data(), size);
    check(std::ferror(file_.get()) == 0);
    if (lines_ == 0)
        columns_.assign(wanted_.begin(),
                        wanted_.begin() + static_cast<std::ptrdiff_t>(widthOfHeader(fresh, wanted_).value_or(0)));
    if (columns_.empty())
        throw BadCall(path_.string() + " exists, and is not the table of a study of this kind. Choose another name.");

    const std::size_t whole = fresh.rfind('\n') + 1;
    std::size_t kept = 0;
    for (std::string_view text(fresh.data(), whole); !text.empty();) {
        const std::string_view line = takeLine(text);
        if (line.starts_with(",,mean,"))
            continue;
        kept = whole - text.size();
        if (++lines_ == 1 || line.empty())
            continue;
        const std::optional<RunRow> row = RunRow::fromLine(line, columns_);
        if (!row)
            throw BadCall(path_.string() + ", line " + std::to_string(lines_) +
                          ": the row does not match the header. Delete the line, and its run is made again.");
        rows_.emplace(row->key(), *row);
    }
    known_ += static_cast<long>(kept);
    std::error_code error;
    if (kept < fresh.size())
        resize_file(path_, known_, error);
    if (error)
        refuseToSave(path_, error.message());
}

void ResultsTable::write(std::string_view text) {
    check(std::fwrite(text.data(), 1, text.size(), file_.get()) == text.size());
    check(os::syncFile(file_.get()));
}

void ResultsTable::check(bool succeeded) const {
    if (!succeeded)
        refuseToSave(path_, std::generic_category().message(errno));
}

} // namespace midrib::cli
