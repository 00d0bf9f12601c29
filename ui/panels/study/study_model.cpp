#include "panels/study/study_model.hpp"

#include "codec/qt_codec.hpp"
#include "document/document.hpp"
#include "io/text/text.hpp"
#include "picture/figures/study_plot.hpp"
#include "picture/text.hpp"

#include <QFileInfo>
#include <QLocale>
#include <QSettings>
#include <QUrl>

namespace midrib {
namespace {

const std::vector<std::string>& traitKeys() {
    static const std::vector<std::string> keys = [] {
        std::vector<std::string> all(Venation::firstKeys.begin(), Venation::firstKeys.end());
        for (const Trait& trait : Venation().rows())
            if (std::ranges::find(all, trait.key) == all.end())
                all.push_back(trait.key);
        return all;
    }();
    return keys;
}

std::string textIn(const RunFields& fields, const std::string& column) {
    return fields.contains(column) ? fields.at(column) : "";
}

bool isWaiting(const std::filesystem::path& path, const std::optional<LeafUpdate>& update) {
    return update && (update->writes() || path != leafFileOf(path));
}

QString settingsKey(const QString& folder) {
    return "studies/" + QUrl::toPercentEncoding(folder);
}

RunFields measuredRow(const std::filesystem::path& path, const StudyChoices& choices, const LeafUpdate& update,
                      const std::string& unit, const std::stop_token& stop) {
    RunFields fields;
    try {
        LeafFile file = studyLeaf(path, choices, update, qtCodec(), {.stop = stop});
        convertScale(file.problem.leaf, unit);
        fields = measuredFields(leafFileOf(path), file, tracedVenation(file.problem));
    } catch (const std::exception& error) {
        fields = {{"file", path.string()}, {"name", studyNameOf(path)}, {"status", "error"}, {"message", error.what()}};
    }
    fields["call"] = unit == usualUnit ? "measure" : "measure --unit " + unit;
    return fields;
}

} // namespace

void StudyModel::open(std::vector<std::filesystem::path> files) {
    task_.wait();
    running_.reset();
    beginResetModel();
    entries_.clear();
    means_.clear();
    first_ = 0;
    for (std::filesystem::path& path : files) {
        RunFields named{{"name", studyNameOf(path)}};
        entries_.push_back({std::move(path), std::move(named)});
    }
    const QVariantMap saved = QSettings().value(settingsKey(folder())).toMap();
    choices_ = {.minorVeins = saved["minorVeins"].toBool(),
                .detail = saved.value("detail", StudyChoices().detail).toDouble()};
    if (saved.contains("kind"))
        choices_.kind = ImageKind(saved["kind"].toInt());
    if (saved.contains("pixel"))
        choices_.pixelSize = {saved["pixel"].toDouble(), saved["pixelUnit"].toString().toStdString()};
    unit_ = saved.value("unit", toString(usualUnit)).toString().toStdString();
    endResetModel();
    work();
}

QString StudyModel::folder() const {
    return entries_.empty() ? QString() : QFileInfo(leafPath(0)).absolutePath();
}

QString StudyModel::leafPath(int row) const {
    return QFileInfo(fromPath(leafFileOf(entries_.at(row).path))).absoluteFilePath();
}

std::optional<int> StudyModel::rowOf(const QString& path) const {
    for (int row = 0; row < leaves() && !path.isEmpty(); ++row)
        if (leafPath(row) == path)
            return row;
    return std::nullopt;
}

bool StudyModel::waits(int row) const {
    const Entry& entry = entries_.at(row);
    return isWaiting(entry.path, entry.due) ||
           (running_ && running_->first == row && isWaiting(entry.path, running_->second));
}

bool StudyModel::accepted(int row) const {
    return textIn(fields(row), "draft") == "false";
}

bool StudyModel::hasNoVeins(int row) const {
    return textIn(fields(row), "status") == "no veins";
}

QString StudyModel::failure(int row) const {
    return textIn(fields(row), "status") == "error" ? toString(fields(row).at("message")) : QString();
}

int StudyModel::pending() const {
    return static_cast<int>(std::ranges::count_if(entries_, [](const Entry& entry) { return entry.due.has_value(); })) +
           (running_ && !entries_[running_->first].due ? 1 : 0);
}

std::vector<RunFields> StudyModel::rows() const {
    std::vector<RunFields> all;
    for (const Entry& entry : entries_)
        all.push_back(entry.fields);
    return all;
}

const RunFields& StudyModel::fields(int row) const {
    return row < leaves() ? entries_.at(row).fields : means_.at(row - leaves());
}

void StudyModel::choose(const StudyChoices& choices, const std::string& unit, const LeafUpdate& update) {
    choices_ = choices;
    unit_ = unit;
    QVariantMap saved{{"minorVeins", choices.minorVeins}, {"detail", choices.detail}, {"unit", toString(unit)}};
    if (choices.kind)
        saved["kind"] = static_cast<int>(*choices.kind);
    if (choices.pixelSize) {
        saved["pixel"] = choices.pixelSize->amount;
        saved["pixelUnit"] = toString(choices.pixelSize->unit);
    }
    QSettings().setValue(settingsKey(folder()), saved);
    for (Entry& entry : entries_)
        ask(entry, update);
    emit headerDataChanged(Qt::Horizontal, 0, columnCount() - 1);
    work();
}

void StudyModel::renew(int row, const LeafUpdate& update) {
    ask(entries_.at(row), update);
    hurry(row);
    work();
}

void StudyModel::ask(Entry& entry, const LeafUpdate& update) {
    const LeafUpdate before = entry.due.value_or(LeafUpdate());
    entry.due = {before.scale || update.scale, before.draft || update.draft, update.name ? update.name : before.name};
}

void StudyModel::work() {
    // The row that is asked for comes first, and then those that were only edited, as they take no time.
    const auto urgency = [&](int row) {
        return row == first_ ? 2 : !waits(row) && fields(row).contains("status") ? 1 : 0;
    };
    std::optional<int> next;
    for (int step = 0; step < leaves() && !running_; ++step)
        if (const int row = (first_ + step) % leaves(); entries_[row].due && (!next || urgency(row) > urgency(*next)))
            next = row;
    if (next) {
        running_ = {*next, *std::exchange(entries_[*next].due, {})};
        task_.run(std::bind_front(measuredRow, entries_[*next].path, choices_, running_->second, unit_),
                  [this, row = *next](RunFields fields) { take(row, std::move(fields)); });
    }
    if (!entries_.empty()) // but for the names, one of which may be being typed
        emit dataChanged(index(0, State), index(rowCount() - 1, columnCount() - 1));
    emit progressed();
}

void StudyModel::take(int row, RunFields fields) {
    running_.reset();
    Entry& entry = entries_.at(row);
    entry.fields = std::move(fields);
    if (failure(row).isEmpty())
        for (const std::filesystem::path& other : otherLeavesOf(std::exchange(entry.path, leafFileOf(entry.path))))
            if (std::ranges::count(entries_, other, &Entry::path) == 0) {
                beginInsertRows({}, leaves(), leaves());
                entries_.push_back({other, {{"name", studyNameOf(other)}}});
                endInsertRows();
            }
    const std::vector<RunFields> all = rows();
    const bool scaled = std::ranges::any_of(all, [](const RunFields& one) { return textIn(one, "scaled") == "true"; });
    decimals_.clear();
    for (const std::string& key : traitKeys()) {
        std::vector<double> values;
        bool whole = true;
        for (const RunFields& one : all)
            if (const auto value = parseNumber(textIn(one, key)); value && (one.at("scaled") == "true") == scaled) {
                if (*value > 0)
                    values.push_back(*value);
                whole = whole && *value == std::floor(*value);
            }
        decimals_.push_back(whole || values.empty() ? 0 : decimalsOf(median(values)));
    }
    emit dataChanged(index(row, Name), index(row, Name));
    if (std::vector<RunFields> means = meanRows(all); means.size() == means_.size()) {
        means_ = std::move(means);
        if (!means_.empty())
            emit dataChanged(index(leaves(), Name), index(rowCount() - 1, Name));
    } else {
        beginResetModel();
        means_ = std::move(means);
        endResetModel();
    }
    emit headerDataChanged(Qt::Horizontal, 0, columnCount() - 1);
    work();
}

int StudyModel::rowCount(const QModelIndex& parent) const {
    return parent.isValid() ? 0 : leaves() + static_cast<int>(means_.size());
}

int StudyModel::columnCount(const QModelIndex& parent) const {
    return parent.isValid() ? 0 : FirstTrait + static_cast<int>(traitKeys().size());
}

QString StudyModel::stateOf(int row) const {
    const RunFields& own = fields(row);
    const std::string status = textIn(own, "status");
    if (status.empty() || (row < leaves() && waits(row)))
        return running_ && running_->first == row ? tr("working…") : tr("waiting");
    if (status == "error")
        return tr("failed: %1").arg(failure(row).section(": ", 1));
    QStringList words{status == "mean"  ? tr("mean")
                      : hasNoVeins(row) ? tr("no veins")
                      : accepted(row)   ? tr("✓ accepted")
                                        : tr("draft")};
    if (!textIn(own, "warnings").empty())
        words << tr("in doubt");
    if (textIn(own, "scaled") == "false")
        words << tr("no scale");
    return words.join(", ");
}

QVariant StudyModel::data(const QModelIndex& index, int role) const {
    const RunFields& own = fields(index.row());
    if (role == Qt::ToolTipRole)
        return (QFileInfo(toString(textIn(own, "file"))).fileName() + ' ' +
                toString(textIn(own, "message") + textIn(own, "warnings")))
            .toHtmlEscaped()
            .prepend("<p>");
    if (role == Qt::TextAlignmentRole)
        return static_cast<int>((index.column() < FirstTrait ? Qt::AlignLeft : Qt::AlignRight) | Qt::AlignVCenter);
    if (role != Qt::DisplayRole && role != Qt::EditRole && role != sortRole)
        return {};
    if (index.column() < FirstTrait)
        return index.column() == Name ? toString(textIn(own, "name")) : stateOf(index.row());
    const std::size_t trait = index.column() - FirstTrait;
    const std::optional<double> value = parseNumber(textIn(own, traitKeys().at(trait)));
    return !value             ? QVariant()
           : role == sortRole ? QVariant(*value)
                              : QLocale().toString(*value, 'f', decimals_.at(trait));
}

QVariant StudyModel::headerData(int section, Qt::Orientation orientation, int role) const {
    if (role != Qt::DisplayRole || orientation != Qt::Horizontal)
        return {};
    if (section < FirstTrait)
        return section == Name ? tr("Leaf") : tr("State");
    const bool scaled =
        std::ranges::any_of(entries_, [](const Entry& one) { return textIn(one.fields, "scaled") == "true"; });
    return measureTitle(traitKeys().at(section - FirstTrait), scaled ? unit_ : "pixels", "\n");
}

Qt::ItemFlags StudyModel::flags(const QModelIndex& index) const {
    const bool named = index.column() == Name && index.row() < leaves();
    return QAbstractTableModel::flags(index) | (named ? Qt::ItemIsEditable : Qt::NoItemFlags);
}

bool StudyModel::setData(const QModelIndex& index, const QVariant& value, int /*role*/) {
    if (value != data(index, Qt::EditRole))
        emit nameTyped(index.row(), value.toString().trimmed());
    return true;
}

} // namespace midrib
