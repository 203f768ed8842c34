// The two plain formats for routes with time windows.

#include <algorithm>
#include <cmath>

#include "formats/lines.hpp"
#include "formats/readers.hpp"
#include "support/error.hpp"

namespace gsolve::formats {
namespace {

/// Solomon's optima are published for distances that are cut off after one decimal.
constexpr int64_t kTenths = 10;
constexpr int64_t kLatest = 1'000'000'000'000;

Decimal tenths_at(const Span& word) {
  const Decimal time = amount_at(word, "a time");
  if (time > Decimal{kLatest})
    throw Error(word, cat("expected a time from 0 to ", kLatest, ", found ", code(word.text())));
  return time * Decimal{kTenths};
}

/// The next line that starts with a number. Those before it must each start with one of the titles.
Words after_titles(Lines& lines, std::initializer_list<std::string_view> titles) {
  for (Words words; !(words = lines.next()).empty();) {
    const std::string first = in_capitals(words[0].text());
    if (std::ranges::count(titles, first) == 0) return words;
  }
  throw Error(lines.end(), "this Solomon file ends before its customers; is it cut off?");
}

}  // namespace

void read_solomon(const Source& source, Assignments& out) {
  Lines lines(source);
  lines.next();
  const Words fleet = after_titles(lines, {"VEHICLE", "NUMBER"});
  require_words(fleet, 2, "VEHICLES CAPACITY");
  out.integer("vehicles", fleet[0], integer_at(fleet[0], "a number of vehicles", 1));
  out.number("capacity", fleet[1], amount_at(fleet[1], "a capacity"));
  std::vector<Point> points;
  Decimals columns[4];
  Words words = after_titles(lines, {"CUSTOMER", "CUST"});
  const Span first = words[0];
  const int64_t depot = integer_at(first, "a customer's number", 0, 1);
  for (; !words.empty(); words = lines.next()) {
    require_words(words, 7, "NUMBER X Y DEMAND READY DUE SERVICE");
    if (const int64_t expected = depot + std::ssize(points);
        integer_at(words[0], "a customer's number") != expected)
      throw Error(words[0], cat("expected customer ", expected, ", as they are numbered in order"));
    points.push_back({coordinate_at(words[1]), coordinate_at(words[2]), 0});
    columns[0].push_back(amount_at(words[3], "a demand"));
    if (columns[0][0].units != 0)
      throw Error(words[3],
                  "the first row is the depot, so its demand must be 0; is that row missing?");
    for (size_t i = 1; i < std::size(columns); ++i) columns[i].push_back(tenths_at(words[3 + i]));
    out.admit(words[0], std::ssize(points), std::ssize(points));
  }
  std::vector<int64_t> distances;
  for (const Point& from : points) {
    out.budget.poll();
    for (const Point& to : points) {
      const double squared =
          (from[0] - to[0]) * (from[0] - to[0]) + (from[1] - to[1]) * (from[1] - to[1]);
      distances.push_back(static_cast<int64_t>(std::sqrt(kTenths * kTenths * squared)));
    }
  }
  out.integer("n", first, std::ssize(points));
  out.grid("dist", first, std::ssize(points), std::move(distances));
  out.imported().defaults = {"vehicles"};
  out.imported().essentials = {"demand", "late"};
  if (!columns[3].is_all_zero()) out.imported().essentials.emplace_back("service");
  for (size_t i = 0; const char* name : {"demand", "early", "late", "service"})
    out.list(name, first, std::move(columns[i++]));
  out.positions(first, points);
  out.note(
      first,
      "times and distances are in tenths, with the distances cut off there; the depot is stop 1");
}

void read_tsptw(const Source& source, Assignments& out) {
  Lines lines(source);
  Words words;
  for (Words line; !(line = lines.next()).empty();) {
    out.budget.poll();
    words.insert(words.end(), line.begin(), std::ranges::find_if(line, [](const Span& word) {
                   return word.text().starts_with('#');
                 }));
    out.admit(line[0], std::ssize(words));
  }
  if (words.empty()) throw Error(lines.end(), "expected the number of stops");
  const int64_t size = integer_at(words[0], "a number of stops", 1);
  out.admit(words[0], size, size);
  const int64_t needed = 1 + size * size + 2 * size;
  if (std::ssize(words) != needed) {
    const bool is_short = std::ssize(words) < needed;
    throw Error(is_short ? words.back() : words[needed],
                cat("this file has ", counted(words.size() - 1, "number"),
                    " after its first, but the matrix and the windows of ", size, " stops need ",
                    needed - 1, is_short ? "; is it cut off?" : ""));
  }
  auto word = words.begin() + 1;
  Decimals distances;
  for (int64_t cell = 0; cell < size * size; ++cell) {
    const Decimal distance = number_at(*word++, "a distance");
    distances.push_back(cell % (size + 1) != 0 ? distance : Decimal());
  }
  const Span first_window = *word;
  Decimals ends[2];
  for (int64_t i = 0; i < 2 * size; ++i) ends[i % 2].push_back(number_at(*word++, "a time"));
  out.integer("n", words[0], size);
  out.grid("dist", words[1], size, std::move(distances));
  out.list("early", first_window, std::move(ends[0]));
  out.list("late", first_window, std::move(ends[1]));
  out.imported().essentials = {"late"};
}

}  // namespace gsolve::formats
