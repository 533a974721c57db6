#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "sublis/oracle.hpp"
#include "sublis/settings.hpp"

namespace sublis::experiments {

/// An instance as a tree that a search can edit.
struct Sketch {
  std::string generator;
  Settings numbers;  ///< Its parameters other than parts and "n".
  std::vector<Sketch> parts;
  double share = 1;  ///< In the sketch around it,
  Index place = 0;   ///< and its rank or offset there.
  Index length = 0;  ///< Its "n". A part may have 0, and then takes its length from the whole.
};

/// Whether the parts of `sketch` are numbered, and so may be added and dropped.
bool has_numbered_parts(const Sketch& sketch);

/// The length of part number `k` where `sketch` has `length` elements, rounding aside.
Index part_length(const Sketch& sketch, std::size_t k, Index length);

/// The instance that `sketch` stands for. It is one array, whatever a run's seed.
Settings instance_of(const Sketch& sketch);

/// The reverse, for a `spec` that `make_instance` takes. Gaps in the numbers of parts are closed.
Sketch sketch_of(const Settings& spec);

/// Equal for two sketches just if they stand for the same instance.
std::uint64_t id_of(const Sketch& sketch);

/// One sketch within another.
struct Spot {
  Sketch* sketch = nullptr;
  Index length = 0;
};

/// `sketch` and all within it, each before its parts.
std::vector<Spot> spots_of(Sketch& sketch);

/// Puts `other` in the stead of `sketch`, which keeps its share, its place and its length.
void replace(Sketch& sketch, Sketch other);

/// The generators in `sketch`, repeats included.
int size_of(const Sketch& sketch);

/// The most obstacles that lie within one another. An obstacle is a generator that puts rival
/// chains at some scale: any but `sorted`, `constant`, `mosaic`, `mirror` and `inflate` itself.
int depth_of(const Sketch& sketch);

/// The generators with parts that it uses, such as "mosaic, weave"; or else its own.
std::string ingredients_of(const Sketch& sketch);

/// The sketch for a reader: one line a generator, with its parts indented below it.
std::vector<std::string> outline_of(const Sketch& sketch);

/// Such as "2^20", "3*2^20" or "96".
std::string length_text(Index length);

}  // namespace sublis::experiments
