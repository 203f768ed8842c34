// A picture of a graph as a map's features (RFC 7946).

#include <algorithm>

#include "report/layout.hpp"
#include "support/error.hpp"
#include "support/numbers.hpp"

namespace gsolve {
namespace {

std::string feature(std::string_view type, const std::string& coordinates,
                    const std::string& properties) {
  return cat(R"({"type":"Feature","geometry":{"type":")", type, R"(","coordinates":)", coordinates,
             R"(},"properties":{)", properties, "}}");
}

std::string colour_member(std::optional<int64_t> colour) {
  return colour ? cat(R"(,"colour":)", *colour) : "";
}

/// Empty unless each vertex has them.
std::vector<std::string> coordinates_of(const Picture& picture) {
  std::vector<std::string> all;
  const auto add = [&](double x, double y) {
    all.push_back(cat("[", shortest(x), ",", shortest(y), "]"));
  };
  for (const auto [latitude, longitude] : report::locations_of(picture))
    add(longitude > 180 ? longitude - 360 : longitude, latitude);
  if (!all.empty()) return all;
  for (const Picture::Vertex& vertex : picture.vertices) {
    if (!vertex.position) return {};
    add(vertex.position->first, vertex.position->second);
  }
  return all;
}

}  // namespace

bool has_coordinates(const Picture& picture) {
  const auto all_have = [&](auto member) {
    return std::ranges::all_of(picture.vertices, [&](const Picture::Vertex& vertex) {
      return (vertex.*member).has_value();
    });
  };
  return !picture.vertices.empty() &&
         (all_have(&Picture::Vertex::location) || all_have(&Picture::Vertex::position));
}

std::string to_geojson(const Picture& picture) {
  if (!has_coordinates(picture)) {
    throw Error("GeoJSON needs coordinates for each vertex of the picture")
        .note("a bundled model takes them as `lat` and `lon`, or as `x` and `y`");
  }
  const std::vector<std::string> coordinates = coordinates_of(picture);
  std::vector<std::string> features;
  features.reserve(picture.vertices.size());
  for (size_t i = 0; const Picture::Vertex& vertex : picture.vertices)
    features.push_back(
        feature("Point", coordinates[i++],
                cat(R"("name":)", quote(vertex.label), colour_member(vertex.colour))));
  const auto add_line = [&](size_t from, size_t to, std::optional<int64_t> colour) {
    features.push_back(feature("LineString", cat("[", coordinates[from], ",", coordinates[to], "]"),
                               cat(R"("from":)", quote(picture.vertices[from].label), R"(,"to":)",
                                   quote(picture.vertices[to].label), colour_member(colour))));
  };
  for (const auto& [from, to, is_chosen] : picture.edges) {
    const std::optional<int64_t> colour = picture.vertices[from].colour;
    if (is_chosen)
      add_line(from, to, colour == picture.vertices[to].colour ? colour : std::nullopt);
  }
  for (const auto& [from, to, colour] : picture.arcs) add_line(from, to, colour);
  return cat(R"({"type":"FeatureCollection","features":[)", "\n", join(features, ",\n"), "\n]}\n");
}

}  // namespace gsolve
