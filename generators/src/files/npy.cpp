#include "files/npy.hpp"

#include <algorithm>
#include <bit>
#include <vector>

#include "text/scanner.hpp"

namespace sublis::detail {
namespace {

struct NpyHeader {
  std::optional<std::string> descr;
  std::optional<bool> fortran_order;
  std::optional<std::vector<Index>> shape;
};

/// Parses the Python dictionary in the header.
class NpyHeaderParser {
 public:
  explicit NpyHeaderParser(std::string_view text) : scanner_(text) {}

  NpyHeader parse() {
    NpyHeader header;
    expect("{");
    items_until("}", [&] { entry(header); });
    skip_space();
    if (!scanner_.done()) refuse("its end");
    if (!header.descr || !header.fortran_order || !header.shape) {
      throw InputError("its .npy header lacks 'descr', 'fortran_order' or 'shape'");
    }
    return header;
  }

 private:
  void entry(NpyHeader& header) {
    const std::string key = quoted_text();
    expect(":");
    if (key == "descr") {
      if (accept("[")) throw InputError("holds records; save one field alone, as in array['name']");
      header.descr = quoted_text();
    } else if (key == "fortran_order") {
      header.fortran_order = accept("True");
      if (!*header.fortran_order) expect("False");
    } else if (key == "shape") {
      expect("(");
      header.shape.emplace();
      items_until(")", [&] { header.shape->push_back(dimension()); });
    } else {
      throw InputError("its .npy header has the unknown key " + excerpt(key));
    }
  }

  template <class Item>
  void items_until(std::string_view closer, Item item) {
    while (!accept(closer)) {
      item();
      if (!accept(",")) return expect(closer);
    }
  }

  Index dimension() {
    const std::optional<Index> length = scanner_.take_integer();
    if (!length) refuse("a length");
    accept("L");  // Python 2 marked long integers.
    return *length;
  }

  std::string quoted_text() {
    skip_space();
    const std::string_view quote = scanner_.take_any({"'", "\""});
    if (quote.empty()) refuse("a quote");
    std::string text(scanner_.take_while([&](char c) { return c != quote[0]; }));
    expect(quote);
    return text;
  }

  void skip_space() {
    scanner_.take_while([](char c) { return c == ' ' || c == '\n' || c == '\t' || c == '\r'; });
  }

  bool accept(std::string_view token) {
    skip_space();
    return scanner_.take(token);
  }

  void expect(std::string_view token) {
    if (!accept(token)) refuse(excerpt(token));
  }

  [[noreturn]] void refuse(const std::string& expected) const {
    throw InputError("its .npy header is damaged: expected " + expected + " at " +
                     excerpt(scanner_.rest()));
  }

  Scanner scanner_;
};

std::string_view npy_dictionary(std::string_view file) {
  const auto need = [&](std::size_t bytes) {
    if (file.size() >= bytes) return;
    throw InputError("is truncated: it ends at byte " + std::to_string(file.size()) +
                     ", within its .npy header");
  };
  if (!npy_magic.starts_with(file.substr(0, npy_magic.size()))) {
    throw InputError("does not start as a .npy file does; if it is raw or text, set \"format\"");
  }
  const std::size_t length_at = npy_magic.size() + 2;
  need(length_at);
  const int version = static_cast<unsigned char>(file[npy_magic.size()]);
  if (version < 1 || version > 3) {
    throw InputError("has .npy format version " + std::to_string(version) + "; 1 to 3 are known");
  }
  const std::size_t start = length_at + (version == 1 ? 2 : 4);
  need(start);
  std::size_t length = 0;
  for (std::size_t k = start; k-- > length_at;)
    length = length << 8 | static_cast<unsigned char>(file[k]);
  need(start + length);
  return file.substr(start, length);
}

BinaryLayout npy_elements(const std::string& descr) {
  Scanner scanner(descr);
  const std::string_view order = scanner.take_any({"<", ">", "|", "="});
  // The unit of a time, as in "<M8[ns]", does not change the order.
  const std::string type(scanner.take_while([](char c) { return c != '['; }));
  const std::optional<Index> width = element_width(type);
  if (!width)
    throw InputError("holds elements of type " + excerpt(descr) +
                     ", not integers, floats or times");
  const bool big = order == ">" || (order != "<" && std::endian::native == std::endian::big);
  return {.type = type, .big_endian = big, .stride = *width};
}

/// The number of elements, checked against the `bytes` that follow the header.
Index npy_count(const std::vector<Index>& shape, Index width, Index bytes) {
  Index count = 1;
  for (const Index length : shape) {
    count = length > 0 && count > max_size / length ? max_size + 1 : count * length;
  }
  if (count * width > bytes) {
    throw InputError("is truncated: it ends at index " + std::to_string(bytes / width) +
                     ", but its header promises " +
                     (count > max_size ? "over 2^52" : std::to_string(count)) + " elements");
  }
  if (count * width < bytes) {
    throw InputError("has " + std::to_string(bytes - count * width) + " bytes after its " +
                     std::to_string(count) + " elements; a file must hold one array");
  }
  return count;
}

void pick_npy_column(BinaryLayout& layout, const NpyHeader& header, const std::string& column) {
  const std::vector<Index>& shape = *header.shape;
  const Index columns = shape.size() == 2 ? shape[1] : 1;
  const Index number = whole_number(column).value_or(0);
  if (number < 1 || number > columns) {
    throw InputError("has no column " + excerpt(column) + "; its columns are numbered 1 to " +
                     std::to_string(columns));
  }
  layout.size /= columns;
  if (layout.size == 0) return;
  layout.start += (number - 1) * (*header.fortran_order ? layout.size : 1) * layout.stride;
  if (!*header.fortran_order) layout.stride *= columns;
}

}  // namespace

BinaryLayout npy_layout(std::string_view file, const std::optional<std::string>& column) {
  const std::string_view dictionary = npy_dictionary(file);
  const NpyHeader header = NpyHeaderParser(dictionary).parse();
  const std::vector<Index>& shape = *header.shape;
  BinaryLayout layout = npy_elements(*header.descr);
  layout.start = dictionary.data() + dictionary.size() - file.data();
  layout.size = npy_count(shape, layout.stride, std::ssize(file) - layout.start);
  const bool is_vector = std::ranges::count_if(shape, [](Index length) { return length > 1; }) <= 1;
  if (!is_vector && shape.size() > 2) {
    throw InputError("has " + std::to_string(shape.size()) +
                     " dimensions; save a vector or a matrix");
  }
  if (!is_vector && !column) {
    throw InputError("is a matrix of " + std::to_string(shape[1]) +
                     " columns; pick one with \"column\"");
  }
  if (column) pick_npy_column(layout, header, *column);
  return layout;
}

std::string npy_header(std::string_view type, Index size) {
  constexpr std::size_t aligned_length = 128;
  std::string header = std::string(npy_magic) + '\1' + '\0';
  header += {static_cast<char>(aligned_length - header.size() - 2), '\0'};
  header += "{'descr': '<" + std::string(type) + "', 'fortran_order': False, 'shape': (" +
            std::to_string(size) + ",), }";
  header.resize(aligned_length - 1, ' ');
  return header + '\n';
}

}  // namespace sublis::detail
