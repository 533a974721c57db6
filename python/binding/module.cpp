// The module sublis._native. python/sublis/_native.pyi has its signatures, and the Python code
// around it checks the types of all arguments.

#include <utility>

#include "arrays.hpp"
#include "convert.hpp"
#include "interpreter.hpp"
#include "sublis/detail/algorithm.hpp"
#include "sublis/detail/input_files.hpp"
#include "sublis/detail/orders.hpp"
#include "sublis/sublis.hpp"

namespace sublis::python {
namespace {

/// Does `work` without the GIL. But one thread that calls a Python function keeps it: the
/// interpreter then hands it round, whereas taking it anew for each batch would starve the run.
/// Refuses an array whose mapped file is written to, before or meanwhile.
template <class Work>
void unlocked(const Array& array, int threads, const Work& work) {
  const Call call(array.calls_python && threads == 1);
  if (array.files) array.files->require_intact_arrays();
  work();
  if (array.files) array.files->require_intact_arrays();
}

/// Does `work`, unlocked, on a view of the array through which it can be interrupted.
void on_threads(const Array& array, int threads, const std::function<void(const Oracle&)>& work) {
  Interruptible view(*array.oracle);
  const auto on_view = [&] { work(view); };
  unlocked(array, threads, [&] { threads > 1 ? view.supervise(on_view) : on_view(); });
}

/// An array without ties needs none broken, so it is served at any length.
Options options_for(const Array& array, const py::dict& given) {
  Options options = options_of(given);
  if (array.distinct) options.order = detail::with_ties(options.order);
  return options;
}

/// With `is_default` the answer is exact or certified, as that of "auto" is.
py::dict run_estimate(const Array& array, const py::dict& given, bool is_default) {
  const Options options = options_for(array, given);
  detail::Plan plan =
      detail::make_plan(options.algorithm, options.parameters, array.oracle->size());
  if (is_default) plan = detail::as_default(std::move(plan));
  Result result;
  on_threads(array, options.threads, [&](const Oracle& view) {
    result = detail::planned_estimate(plan, view, options, {});
  });
  return dict_of(result);
}

Index run_lis_length(const Array& array, const py::dict& given) {
  const Options options = options_of(given);
  Index length = 0;
  on_threads(array, options.threads, [&](const Oracle& view) {
    length = lis_length(view, options.order, options.limits, options.threads);
  });
  return length;
}

py::bytearray run_lis_indices(const Array& array, const py::dict& given) {
  const Options options = options_of(given);
  std::vector<Index> indices;
  on_threads(array, 1, [&](const Oracle& view) {
    indices = lis_indices(view, options.order, options.limits);
  });
  return bytes_of(indices);
}

/// The caller has checked the indices.
py::bytearray read_values(const Array& array, const py::bytes& given) {
  const std::vector<Index> indices = numbers_in(given);
  std::vector<Value> values(indices.size());
  unlocked(array, 1, [&] { array.oracle->read(indices, values); });
  return bytes_of(values);
}

py::tuple open_instance(const py::dict& given, std::uint64_t seed) {
  const Settings spec = settings_of(given);
  const auto files = std::make_shared<detail::InputFiles>();
  Instance instance;
  unlocked({}, 1, [&] { instance = detail::make_instance(spec, seed, *files); });
  py::object lis = py::none();
  if (instance.lis) lis = py::make_tuple(instance.lis->length, instance.lis->asymptotic);
  py::list notes;
  for (const std::string& note : files->notes()) notes.append(py::bytes(note));
  return py::make_tuple(
      Array{.oracle = instance.array, .distinct = instance.distinct, .files = files},
      dict_of(instance.description), lis, notes);
}

/// A classifier that keeps its array alive.
struct HeldClassifier {
  HeldClassifier(Array held, const py::dict& given)
      : array(std::move(held)), view(*array.oracle), classifier(view, options_for(array, given)) {}

  [[nodiscard]] py::bytearray are_good(const py::bytes& given) const {
    std::vector<Index> answers = numbers_in(given);
    unlocked(array, 1, [&] {
      for (Index& entry : answers) {
        obey_interpreter();
        entry = classifier.is_good(entry) ? 1 : 0;
      }
    });
    return bytes_of(answers);
  }

  Array array;
  Interruptible view;
  Classifier classifier;
};

void raise_in_python(std::exception_ptr thrown) {
  try {
    std::rethrow_exception(std::move(thrown));
  } catch (const InputError& error) {
    // A message may quote a file that is not UTF-8.
    PyErr_SetObject(PyExc_ValueError,
                    py::bytes(error.what()).attr("decode")("utf-8", "replace").ptr());
  } catch (const LimitExceeded& stop) {
    const py::object type = py::module_::import("sublis._results").attr("LimitExceeded");
    PyErr_SetObject(type.ptr(), type(stop.limit(), stop.queries()).ptr());
  }
}

void define(py::module_& native) {
  py::register_local_exception_translator(raise_in_python);
  py::module_::import("atexit").attr("register")(py::cpp_function(end_calls));
  native.attr("version") = SUBLIS_VERSION;
  py::class_<Array>(native, "Array")
      .def_property_readonly("size", [](const Array& array) { return array.oracle->size(); })
      .def_readonly("distinct", &Array::distinct)
      .def("read", read_values);
  py::class_<HeldClassifier>(native, "Classifier")
      .def(py::init<Array, const py::dict&>())
      .def("are_good", &HeldClassifier::are_good)
      .def("queries", [](const HeldClassifier& held) { return held.classifier.queries(); });
  native.def("stored", stored_array)
      .def("computed", computed_array)
      .def("instance", open_instance)
      .def("estimate", run_estimate)
      .def("lis_length", run_lis_length)
      .def("lis_indices", run_lis_indices);
}

}  // namespace
}  // namespace sublis::python

PYBIND11_MODULE(_native, native) { sublis::python::define(native); }
