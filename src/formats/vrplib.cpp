// The parts of TSPLIB and VRPLIB that limit routes.

#include <algorithm>

#include "formats/tsplib_file.hpp"
#include "support/error.hpp"

namespace gsolve::formats {
namespace {

void read_fixed_edges(const TsplibFile& file, const std::string& key, Assignments& out) {
  const auto& [span, words] = file.field(key);
  if (words.empty() || words.back().text() != "-1")
    throw Error(words.empty() ? span : words.back(),
                "the fixed edges do not end with `-1`; is the file cut off?");
  if (words.size() % 2 == 0) throw Error(words[words.size() - 2], "a fixed edge needs two nodes");
  std::vector<int64_t> ends;
  for (const Span& word : std::span(words).first(words.size() - 1))
    ends.push_back(integer_at(word, "a node's number", 1, file.nodes()));
  out.grid("fixed", span, 2, std::move(ends));
  out.imported().essentials.emplace_back("fixed");
}

Decimals column_of(const TsplibFile& file, const std::string& key, size_t width, size_t column,
                   std::string_view what) {
  Decimals values(file.nodes());
  file.each_node(key, width, [&](int64_t node, std::span<const Span> words) {
    values.set(node, amount_at(words[column], what));
  });
  return values;
}

void read_windows(const TsplibFile& file, Assignments& out) {
  const Span key = file.field("TIME_WINDOW_SECTION").key;
  out.list("early", key, column_of(file, "TIME_WINDOW_SECTION", 2, 0, "a time"));
  out.list("late", key, column_of(file, "TIME_WINDOW_SECTION", 2, 1, "a time"));
  out.imported().essentials.emplace_back("late");
  Decimals service(file.nodes());
  Span service_key = key;
  if (file.has("SERVICE_TIME_SECTION")) {
    if (file.has("SERVICE_TIME"))
      throw Error(file.field("SERVICE_TIME").key, "the service times are given twice");
    service = column_of(file, "SERVICE_TIME_SECTION", 1, 0, "a service time");
    service_key = file.field("SERVICE_TIME_SECTION").key;
  } else if (file.has("SERVICE_TIME")) {
    service_key = file.field("SERVICE_TIME").key;
    const Decimal time = amount_at(file.value_of("SERVICE_TIME"), "a service time");
    for (size_t node = 1; node < service.size(); ++node) service.set(node, time);
  }
  if (!service.is_all_zero()) out.imported().essentials.emplace_back("service");
  out.list("service", service_key, std::move(service));
}

}  // namespace

void read_route_rules(const TsplibFile& file, Assignments& out) {
  if (file.has("FIXED_EDGES") && file.has("FIXED_EDGES_SECTION"))
    throw Error(file.field("FIXED_EDGES").key, "the fixed edges are given twice");
  for (const char* key : {"FIXED_EDGES", "FIXED_EDGES_SECTION"}) {
    if (file.has(key)) read_fixed_edges(file, key, out);
  }
  if (file.has("DEMAND_SECTION") || file.has("CAPACITY") ||
      file.type().find("VRP") != std::string::npos) {
    const Span capacity = file.value_of("CAPACITY");
    out.number("capacity", capacity, amount_at(capacity, "a capacity"));
    const Span key = file.field("DEMAND_SECTION").key;
    Decimals demands = column_of(file, "DEMAND_SECTION", 1, 0, "a demand");
    if (demands[0].units != 0) throw Error(key, "node 1 is the depot, so its demand must be 0");
    out.list("demand", key, std::move(demands));
    out.imported().essentials.emplace_back("demand");
  }
  if (file.has("VEHICLES")) {
    const Span vehicles = file.value_of("VEHICLES");
    out.integer("vehicles", vehicles, integer_at(vehicles, "a number of vehicles", 1));
    out.imported().defaults.emplace_back("vehicles");
  }
  if (file.has("TIME_WINDOW_SECTION") || file.type().ends_with("TW")) read_windows(file, out);
}

void take_precedences(const TsplibFile& file, Decimals& matrix, Assignments& out) {
  const int64_t size = file.nodes();
  const Span key = file.field("EDGE_WEIGHT_SECTION").key;
  std::vector<int64_t> pairs;
  for (int64_t later = 0; later < size; ++later) {
    for (int64_t earlier = 0; earlier < size; ++earlier) {
      const Decimal weight = matrix[later * size + earlier];
      if (weight.units >= 0) continue;
      if (weight != Decimal{-1})
        throw Error(key, cat("row ", later + 1, " has the weight ", weight.to_string(),
                             ", but only -1 marks a precedence"));
      // The first node comes before all others anyway.
      if (earlier > 0) pairs.insert(pairs.end(), {earlier + 1, later + 1});
      matrix.set(later * size + earlier, {});
    }
  }
  out.grid("before", key, 2, std::move(pairs));
  out.imported().essentials.emplace_back("before");
}

}  // namespace gsolve::formats
