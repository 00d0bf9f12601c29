// midrib._core: the library with cells as numbers. The package turns them into the user's own nodes.
#include "bindings.hpp"
#include "image/labels/label_image.hpp"
#include "io/formats.hpp"
#include "model/graph.hpp"
#include "model/limits.hpp"
#include "solve/engines.hpp"
#include "study/opening.hpp"

#include <csignal>
#include <future>
#include <mutex>

namespace midrib {
namespace {

using WithoutGil = py::call_guard<py::gil_scoped_release>;

/// A solve on a thread of its own. Python asks how it goes, so its signals and exceptions stay on the caller's thread.
class Search {
public:
    using Step = std::tuple<std::vector<Cell>, int, double, std::optional<double>>;

    Search(const Problem& problem, const Options& options)
        : result_(std::async(std::launch::async, [this, problem, options] {
              const auto note = [this](const Progress& now) {
                  const std::scoped_lock lock(mutex_);
                  latest_ = Step{{now.vein.begin(), now.vein.end()}, now.lowerBound, now.seconds, now.transportCost};
              };
              return solve(problem, options, note, stop_.get_token());
          })) {}
    ~Search() { stop(); }

    [[nodiscard]] bool wait(double seconds) const {
        return result_.wait_for(std::chrono::duration<double>(seconds)) == std::future_status::ready;
    }
    std::optional<Step> takeStep() {
        const std::scoped_lock lock(mutex_);
        return std::exchange(latest_, std::nullopt);
    }
    void stop() { stop_.request_stop(); }
    [[nodiscard]] Result result() const { return result_.get(); }

private:
    std::mutex mutex_;
    std::optional<Step> latest_;
    std::stop_source stop_;
    std::shared_future<Result> result_; // last, as it waits for the thread that uses the others
};

Problem problemOf(std::vector<std::string> ids, const std::vector<std::pair<Cell, Cell>>& pairs,
                  const std::vector<std::pair<double, double>>& places) {
    Leaf leaf{.ids = std::move(ids)};
    std::vector<Link> given;
    for (const auto& [a, b] : pairs) {
        if (std::min(a, b) < 0 || std::max(a, b) >= leaf.size())
            throw InvalidProblem("A link names a cell that the leaf lacks.");
        given.push_back({a, b});
    }
    const Graph graph(leaf.size(), given);
    for (Cell cell = 0; cell < graph.size(); ++cell)
        for (const Cell other : graph.neighbours(cell))
            if (cell < other)
                leaf.links.push_back({cell, other});
    for (const auto& [x, y] : places)
        leaf.positions.push_back({x, y});
    return {std::move(leaf)};
}

using Opened = std::tuple<Problem, std::vector<std::string>>;

Opened openWithoutQt(const std::filesystem::path& path) {
    LeafFile file = openLeaf(path, {}, codecWithoutQt());
    return {std::move(file.problem), std::move(file.warnings)};
}

Opened labelsInNpy(const std::string& bytes) {
    const Image image = parseNpy(bytes, 1);
    if (image.pages > 1)
        throw InvalidProblem("The array is a stack. Give one plane of it.");
    LeafFile file = leafFromLabels(image);
    return {std::move(file.problem), std::move(file.warnings)};
}

py::dict traitsOf(const Problem& problem, const std::vector<Cell>& vein) {
    const Traits traits = [&] {
        const py::gil_scoped_release free;
        return measureTraits(problem, vein);
    }();
    py::dict values = valuesOf(traits.rows, traits.at("vein_length").unit);
    values["distance_histogram"] = traits.histogram;
    return values;
}

template <typename Enum>
Enum named(const std::string& name, const char* field) {
    if (const std::optional<Enum> value = fromName<Enum>(name))
        return *value;
    std::string known;
    for (const std::string_view other : names<Enum>)
        known.append(known.empty() ? "" : ", ").append(other);
    throw InvalidProblem("'" + name + "' is no " + field + ". Choose from " + known + ".");
}

/// An enum that Python sees as its name in files and on the command line.
template <typename Owner, typename Enum>
void addNamed(py::class_<Owner>& type, const char* field, Enum Owner::*member) {
    type.def_property(
        field, [member](const Owner& owner) { return nameOf(owner.*member); },
        [member, field](Owner& owner, const std::string& name) { owner.*member = named<Enum>(name, field); });
}

/// Once Python has shut down in order, the process ends as one that Ctrl-C has stopped.
void endBySigint() {
    Py_AtExit([] {
        std::signal(SIGINT, SIG_DFL);
        std::raise(SIGINT);
    });
}

/// What pickle does from protocol 2 on. Under 0 and 1 it would call pybind11's base class, which aborts.
py::tuple reducedForPickle(const py::object& self) {
    return py::make_tuple(py::module_::import("copyreg").attr("__newobj__"), py::make_tuple(py::type::of(self)),
                          self.attr("__getstate__")());
}

// A problem is pickled as a .leaf file, which every later Midrib reads.
py::bytes pickledProblem(const Problem& problem) {
    return serialiseLeaf({problem});
}

Problem unpickledProblem(const py::bytes& file) {
    return parseLeaf(file, "pickle.leaf").problem;
}

auto fieldsOf(auto& result) {
    return std::tie(result.vein, result.lowerBound, result.seconds, result.approximate, result.rowsAdded,
                    result.message, result.culprits, result.transportCost);
}

py::tuple pickledResult(const Result& result) {
    return py::make_tuple(nameOf(result.status), nameOf(result.method), nameOf(result.stoppedBy), fieldsOf(result));
}

Result unpickledResult(const py::tuple& state) {
    Result result{.status = named<Status>(state[0].cast<std::string>(), "status"),
                  .method = named<Method>(state[1].cast<std::string>(), "method"),
                  .stoppedBy = named<StopReason>(state[2].cast<std::string>(), "stopped_by")};
    std::apply([&]<typename... Field>(Field&... field) { std::tie(field...) = state[3].cast<std::tuple<Field...>>(); },
               fieldsOf(result));
    return result;
}

void addQuestion(py::module_& module) {
    py::class_<Problem> problem(module, "Problem");
    problem.def(py::init(&problemOf))
        .def(py::pickle(&pickledProblem, &unpickledProblem))
        .def("__reduce__", reducedForPickle)
        .def("copy", [](const Problem& own) { return own; })
        .def_property_readonly("ids", [](const Problem& own) { return own.leaf.ids; })
        .def_property_readonly("links",
                               [](const Problem& own) {
                                   std::vector<std::pair<Cell, Cell>> pairs;
                                   for (const Link link : own.leaf.links)
                                       pairs.emplace_back(link.a, link.b);
                                   return pairs;
                               })
        .def_readwrite("root", &Problem::root)
        .def_readwrite("k", &Problem::reach)
        .def_readwrite("required", &Problem::required)
        .def_readwrite("forbidden", &Problem::forbidden);
    py::list keywords;
    for (const GoalInfo& info : goalsWithParameter) {
        const std::string key(info.parameter->key);
        std::visit([&](auto field) { problem.def_readwrite(key.c_str(), field); }, info.parameter->field);
        keywords.append(key);
    }
    module.attr("GOAL_PARAMETERS") = keywords;
    module.attr("MAX_COORDINATE") = maxCoordinate;
    addNamed(problem, "variant", &Problem::variant);

    py::class_<Options> options(module, "Options");
    options.def(py::init())
        .def_readwrite("time_limit", &Options::timeLimit)
        .def_readwrite("memory_limit_mb", &Options::memoryLimitMb)
        .def_readwrite("threads", &Options::threads)
        .def_readwrite("seed", &Options::seed)
        .def_readwrite("start", &Options::start);
    for (const ThesisRows& rows : thesisRows)
        options.def_readwrite(std::string(rows.name).c_str(), rows.chosen);
    addNamed(options, "method", &Options::method);
}

void addAnswer(py::module_& module) {
    py::class_<Result> result(module, "Result");
    result.def(py::pickle(&pickledResult, &unpickledResult))
        .def("__reduce__", reducedForPickle)
        .def_readonly("vein", &Result::vein)
        .def_readonly("lower_bound", &Result::lowerBound)
        .def_readonly("seconds", &Result::seconds)
        .def_readonly("approximate", &Result::approximate)
        .def_readonly("message", &Result::message)
        .def_readonly("transport_cost", &Result::transportCost);
    addNamed(result, "status", &Result::status);
    addNamed(result, "method", &Result::method);
    addNamed(result, "stopped_by", &Result::stoppedBy);

    py::class_<Search>(module, "Search")
        .def(py::init<const Problem&, const Options&>())
        .def("wait", &Search::wait, WithoutGil())
        .def("take_step", &Search::takeStep)
        .def("stop", &Search::stop)
        .def("result", &Search::result, WithoutGil());
}

} // namespace

const Codec& codecWithoutQt() {
    static constexpr Codec none{[](const std::string&, const char*, int) -> Image {
        throw InvalidProblem("Of pictures, only PNG, JPEG, TIFF and .npy are read here. Load this one as an array.");
    }};
    return none;
}

py::dict valuesOf(std::span<const Trait> traits, const std::string& unit) {
    py::dict values;
    values["length_unit"] = unit;
    for (const Trait& trait : traits)
        values[trait.key.c_str()] =
            trait.value && trait.whole ? py::cast(std::llround(*trait.value)) : py::cast(trait.value);
    return values;
}

} // namespace midrib

PYBIND11_MODULE(_core, module) {
    using namespace midrib;
    py::register_exception<FileError>(module, "FileError", PyExc_OSError);
    addQuestion(module);
    addAnswer(module);
    addMeasuring(module);
    module.def("read", openWithoutQt, WithoutGil());
    module.def("labels_in_npy", labelsInNpy, WithoutGil());
    module.def("end_by_sigint", endBySigint);
    module.def("traits", traitsOf);
    const auto write = [](const std::filesystem::path& path, const Problem& problem,
                          const std::optional<Result>& result) {
        return writeLeaf(path, {problem, result});
    };
    module.def("write", write, WithoutGil());
    const auto faults = [](const Problem& problem, const std::vector<Cell>& vein) {
        const Verdict verdict = verify(problem, vein);
        return std::vector{verdict.unsupplied, verdict.loose,    verdict.missing,
                           verdict.forbidden,  verdict.indirect, verdict.oversized};
    };
    module.def("faults", faults, WithoutGil());
}
