#include "arrays.hpp"

#include <algorithm>
#include <string>
#include <string_view>
#include <utility>

#include "sublis/detail/borrowed.hpp"
#include "sublis/detail/remote_oracle.hpp"

namespace sublis::python {
namespace {

/// The elements of a NumPy array of one dimension, which can be neither freed nor resized
/// meanwhile.
class Borrowed {
 public:
  Borrowed(py::handle array, const std::string& type, bool is_mapped = false) {
    // No format is asked for, since the buffer protocol has none for dates.
    if (PyObject_GetBuffer(array.ptr(), &view_, PyBUF_STRIDES) != 0) throw py::error_already_set();
    hold_.reset(&view_);
    if (view_.ndim != 1) throw py::value_error("the array must have one dimension");
    elements_ = detail::borrowed_array(static_cast<const char*>(view_.buf), type, view_.shape[0],
                                       view_.strides[0], is_mapped);
  }
  Borrowed(const Borrowed&) = delete;
  Borrowed& operator=(const Borrowed&) = delete;

  [[nodiscard]] const Oracle& elements() const { return *elements_; }

 private:
  Py_buffer view_{};
  std::unique_ptr<Py_buffer, void (*)(Py_buffer*)> hold_{nullptr, PyBuffer_Release};
  std::shared_ptr<const Oracle> elements_;
};

class NumpyArray final : public Oracle {
 public:
  explicit NumpyArray(const py::tuple& stored, bool is_mapped = false)
      : values_(stored[0], stored[1].cast<std::string>(), is_mapped) {
    if (!stored[2].is_none()) mask_ = std::make_unique<Borrowed>(stored[2], "|b1");
  }

  [[nodiscard]] Index size() const override { return values_.elements().size(); }

  void read(std::span<const Index> indices, std::span<Value> values) const override {
    if (mask_) {
      mask_->elements().read(indices, values);
      refuse_masked(values, [&](Index k) { return indices[k]; });
    }
    values_.elements().read(indices, values);
  }

  void read_range(Index first, std::span<Value> values) const override {
    if (mask_) {
      mask_->elements().read_range(first, values);
      refuse_masked(values, [&](Index k) { return first + k; });
    }
    values_.elements().read_range(first, values);
  }

  [[nodiscard]] std::span<const Value> view_range(Index first,
                                                  std::span<Value> room) const override {
    return mask_ ? Oracle::view_range(first, room) : values_.elements().view_range(first, room);
  }

 private:
  template <class IndexOf>
  static void refuse_masked(std::span<const Value> flags, const IndexOf& index_of) {
    const auto masked = std::ranges::find_if(flags, [](Value flag) { return flag != 0; });
    if (masked == flags.end()) return;
    throw detail::BadElement(index_of(masked - flags.begin()),
                             "is masked or missing, and so has no place in an order");
  }

  Borrowed values_;
  std::unique_ptr<Borrowed> mask_;
};

/// A user's whole array. Unlike a function's batch it can do without its missing values, and a
/// refusal says so.
class StoredArray final : public Oracle {
 public:
  StoredArray(const py::tuple& stored, bool read_whole, bool is_mapped)
      : array_(stored, is_mapped), read_whole_(read_whole) {}

  [[nodiscard]] Index size() const override { return array_.size(); }
  [[nodiscard]] bool was_read_whole() const override { return read_whole_; }

  void read(std::span<const Index> indices, std::span<Value> values) const override {
    with_advice([&] { array_.read(indices, values); });
  }

  void read_range(Index first, std::span<Value> values) const override {
    with_advice([&] { array_.read_range(first, values); });
  }

  [[nodiscard]] std::span<const Value> view_range(Index first,
                                                  std::span<Value> room) const override {
    return with_advice([&] { return array_.view_range(first, room); });
  }

 private:
  template <class Read>
  static std::invoke_result_t<Read> with_advice(const Read& read) {
    try {
      return read();
    } catch (const detail::BadElement& bad) {
      if (!std::string_view(bad.problem()).ends_with("no place in an order")) throw;
      throw InputError(std::string(bad.what()) + R"(; missing="skip" leaves such elements out)");
    }
  }

  NumpyArray array_;
  bool read_whole_;
};

class PythonFunction final : public detail::RemoteOracle {
 public:
  PythonFunction(Index size, py::function function) : size_(size), function_(std::move(function)) {}

  [[nodiscard]] Index size() const override { return size_; }

  void read(std::span<const Index> indices, std::span<Value> values) const override {
    if (indices.empty()) return;
    const py::gil_scoped_acquire gil;
    const NumpyArray batch(function_(bytes_of(indices)));
    try {
      batch.read_range(0, values);
    } catch (const detail::BadElement& bad) {
      throw detail::BadElement(indices[bad.index()], bad.problem());
    }
  }

 private:
  Index size_;
  py::function function_;
};

}  // namespace

Array stored_array(const py::tuple& stored, bool read_whole, bool is_mapped) {
  return {.oracle = std::make_shared<StoredArray>(stored, read_whole, is_mapped)};
}

Array computed_array(Index size, py::function function) {
  return {.oracle = std::make_shared<PythonFunction>(size, std::move(function)),
          .calls_python = true};
}

py::bytearray bytes_of(std::span<const std::int64_t> numbers) {
  return {reinterpret_cast<const char*>(numbers.data()), numbers.size_bytes()};
}

std::vector<std::int64_t> numbers_in(const py::bytes& bytes) {
  const auto view = static_cast<std::string_view>(bytes);
  std::vector<std::int64_t> numbers(view.size() / sizeof(std::int64_t));
  std::copy_n(view.data(), numbers.size() * sizeof(std::int64_t),
              reinterpret_cast<char*>(numbers.data()));
  return numbers;
}

}  // namespace sublis::python
