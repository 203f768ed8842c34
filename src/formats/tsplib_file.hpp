#pragma once

#include <functional>
#include <map>

#include "formats/assignments.hpp"
#include "formats/lines.hpp"

namespace gsolve::formats {

/// The keywords of a TSPLIB file, each with the words after it. What a call misses is an Error.
class TsplibFile {
 public:
  struct Field {
    Span key;
    Words words;
  };

  TsplibFile(const Source& source, Assignments& out);

  bool has(const std::string& key) const { return fields_.contains(key); }
  const Field& field(const std::string& key) const;
  /// For a key that has one.
  Span value_of(const std::string& key) const;
  /// Empty if the file does not say.
  std::string type() const { return has("TYPE") ? in_capitals(value_of("TYPE").text()) : ""; }
  int64_t nodes() const { return integer_at(value_of("DIMENSION"), "a number of nodes", 1); }
  const Words& numbers(const std::string& key, int64_t count) const;
  /// Calls `take` with each node's place, from 0, and the `width` words after its number.
  void each_node(const std::string& key, size_t width,
                 const std::function<void(int64_t, std::span<const Span>)>& take) const;

 private:
  Field& open(const std::string& key, const Span& word);

  Span start_;
  std::map<std::string, Field> fields_;
};

/// Fixed edges, demands, vehicles and windows, as far as the file has them.
void read_route_rules(const TsplibFile& file, Assignments& out);
/// A -1 in the matrix says that its column comes before its row. It becomes 0.
void take_precedences(const TsplibFile& file, Decimals& matrix, Assignments& out);

}  // namespace gsolve::formats
