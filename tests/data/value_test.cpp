#include <doctest/doctest.h>

#include "data/collections.hpp"
#include "data/compare.hpp"
#include "data/detach.hpp"
#include "data/format.hpp"
#include "data/map.hpp"

namespace gsolve::data {
namespace {

Value list(int64_t a, int64_t b) { return Value::list({Value::of(a), Value::of(b)}); }

TEST_CASE("data: a tuple is the same value however it was built") {
  for (const int64_t first : {int64_t{-1}, int64_t{1} << 40}) {
    const Value built = Value::tuple(Value::of(first), Value::of(2));
    CHECK(same(built, Value::pair(first, 2)));
    CHECK(hash_of(built) == hash_of(Value::pair(first, 2)));
    CHECK(built.part(0).integer() == first);
  }
  CHECK(precedes(Value::pair(-1, 9), Value::pair(0, -9)));
  CHECK(precedes(Value::pair(1, 2), Value::pair(1, int64_t{1} << 40)));
}

TEST_CASE("data: changing a list leaves its copies alone") {
  const Value original = list(1, 2);
  Value copy = original;
  copy.unshared_items()[0] = Value::of(9);
  CHECK(same(original, list(1, 2)));
  CHECK(same(copy, list(9, 2)));
}

TEST_CASE("data: a map keeps its order of insertion as it grows") {
  Map map;
  for (int64_t i = 0; i < 100; ++i) CHECK(map.put(Value::pair(-i, i), Value::of(i)));
  CHECK(!map.put(Value::pair(0, 0), Value::of(0)));
  CHECK(map.find(Value::pair(1, 1)) == nullptr);
  for (int64_t i = 0; i < 100; ++i) {
    CHECK(map.entries().at(i).value.integer() == i);
    CHECK(map.find(Value::pair(-i, i)) == &map.entries()[i].value);
  }
}

TEST_CASE("data: values print as .dzn and as JSON") {
  const Enums enums;
  CHECK(to_dzn(list(1, -2), enums) == "[1, -2]");
  CHECK(to_dzn(Value::set({Value::of(3), Value::of(1), Value::of(3)}), enums) == "{1, 3}");
  CHECK(detach(Value::tuple(list(1, 2), Value::of("a\"")), enums).to_json() == R"([[1,2],"a\""])");
}

}  // namespace
}  // namespace gsolve::data
