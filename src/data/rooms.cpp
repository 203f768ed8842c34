#include "data/rooms.hpp"

#include <algorithm>
#include <map>

#include "support/disjoint_sets.hpp"

namespace gsolve::data {

std::optional<int64_t> split_room(const Array& rooms) {
  const Values cells = rooms.items();
  if (rooms.rank() != 2 || !std::ranges::all_of(cells, &Value::is_int)) return {};
  const size_t columns = rooms.extent(1);
  DisjointSets pieces(cells.size());
  for (size_t at = 0; at < cells.size(); ++at) {
    if (at % columns > 0 && cells[at - 1].integer() == cells[at].integer())
      pieces.unite(at - 1, at);
    if (at >= columns && cells[at - columns].integer() == cells[at].integer())
      pieces.unite(at - columns, at);
  }
  std::map<int64_t, uint32_t> firsts;
  for (size_t at = 0; at < cells.size(); ++at) {
    const int64_t room = cells[at].integer();
    if (room != 0 && firsts.emplace(room, pieces.find(at)).first->second != pieces.find(at))
      return room;
  }
  return {};
}

}  // namespace gsolve::data
