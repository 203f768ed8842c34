#include <algorithm>
#include <numeric>

#include "formats/reading.hpp"
#include "harness/random.hpp"
#include "support/text.hpp"

namespace gsolve::test {
namespace {

constexpr const char* kTowns = "param n :: int; param name[1..n] :: string;";
constexpr const char* kDist = "param dist[1..n, 1..n] :: int;";
constexpr const char* kTable = ",Ely,Bude,Deal\nEly,0,1,2\nBude,3,0,4\nDeal,5,6,0\n";

using Files = std::vector<std::pair<std::string, std::string>>;

std::string read_all(const std::string& model, const Files& files, const std::string& shown) try {
  std::vector<Input> inputs;
  for (const auto& [name, text] : files) inputs.push_back(data_text(text, name));
  inputs.push_back(model_text(model));
  Model reader;
  std::string notes;
  for (const Error& note : reader.add(inputs)) notes += cat(note.what(), "\n");
  return notes + reader.evaluate(model_text(shown)).value_or(Reading()).value.to_json();
} catch (const Error& error) {
  return error.render();
}

std::vector<size_t> shuffled(size_t size, Random& random) {
  std::vector<size_t> order(size);
  std::iota(order.begin(), order.end(), 0);
  for (size_t i = 1; i < size; ++i) std::swap(order[i], order[random.below(i + 1)]);
  return order;
}

TEST_CASE("labels: in whatever order rows, columns and files come, each value keeps its labels") {
  for_each_case(60, [](Random& random) {
    using Names = std::vector<std::string>;
    const Names names =
        random.pick({Names{"Ely", "St Ives", "Bude", "Åre"}, Names{"30", "10", "45", "7"}});
    std::string table;
    const std::vector<size_t> columns = shuffled(names.size(), random);
    for (const size_t c : columns) table += "," + names[c];
    for (const size_t r : shuffled(names.size(), random)) {
      table += "\n" + names[r];
      for (const size_t c : columns) table += cat(",", 100 + 10 * r + c);
    }
    std::string stock = "name,stock";
    for (const size_t r : shuffled(names.size(), random)) stock += cat("\n", names[r], ",", r);
    Files files = {{"dist=d.csv", table}, {random.pick({"s.csv", "stock=s.csv"}), stock}};
    if (random.one_in(2)) std::swap(files[0], files[1]);
    const std::string model = random.pick<std::string>(
        {"enum T; param dist[T, T], stock[T] :: int; let name[t in T] = to_string(t);",
         cat(kTowns, kDist, "param stock[1..n] :: int;")});
    INFO(model, "\n", table, "\n", stock);
    CHECK(read_all(model, files,
                   cat("all([dist[i, j] == 100 + 10 * stock[i] + stock[j] and name[i] == [\"",
                       join(names, "\", \""), "\"][stock[i] + 1] : i in 1..4, j in 1..4])")) ==
          "1");
  });
}

TEST_CASE("labels: an enum, or `name`, gives the order") {
  constexpr const char* kInOrder = "[[0,4,3],[6,0,5],[1,2,0]]";
  const Files::value_type table = {"dist=d.csv", kTable};
  CHECK(read_all("enum T = {Bude, Deal, Ely}; param dist[T, T] :: int;", {table}, "dist") ==
        kInOrder);
  CHECK(read_all(cat(kTowns, kDist), {table, {"n.dzn", R"(name = ["bude", "Deal", "Ely"];)"}},
                 "dist") == kInOrder);
  CHECK(read_all(
            cat(kTowns, kDist, "param stock[1..n] :: int; param home :: 1..n;"),
            {table, {"s.json", R"({"stock": {"Deal": 9, "Ely": 7, "Bude": 8}, "home": "Deal"})"}},
            "(stock, home)") == "[[7,8,9],3]");
}

TEST_CASE("labels: one that does not match is named") {
  const auto dist = [](const std::string& text) {
    return read_all(cat(kTowns, kDist), {{"dist=d.csv", text}}, "dist");
  };
  check_has(dist(",Ely,Bude\nEly,0,1\nBode,1,0\n"), "d.csv:3:1: error: `Bode`");
  check_has(dist(",Ely,Bude\nEly,0,1\nEly,1,0\n"), "d.csv:3:1: error:");
  check_has(dist(",Ely,Bude\nRome,0,1\nOslo,1,0\n"), "go together by position");
  const auto stock = [](const std::string& text) {
    return read_all(cat(kTowns, kDist, "param stock[1..n] :: int;"),
                    {{"dist=d.csv", kTable}, {"stock=s.csv", text}}, "stock");
  };
  check_has(stock("Ely,1\nBude,2\nDale,3\n"), "s.csv:3:1: error: `Dale`");
  check_has(stock("Ely,1\nBude,2\n"), "`Deal`");
  check_has(read_all("enum T = {Ely, Bude, Rye}; param dist[T, T] :: int;",
                     {{"dist=d.csv", kTable}}, "dist"),
            "`Deal`");
}

TEST_CASE("labels: edges refer to the things of another file") {
  const auto edges = [](const std::string& text) {
    return read_all(
        cat(kTowns, "param m :: int; param edge[1..m, 1..2] :: 1..n; param size[1..n] :: int;"),
        {{"e.csv", text}, {"v.csv", "id,name,size\n20,Ely,1\n10,Bude,2\n30,Deal,3\n"}},
        "(n, edge)");
  };
  CHECK(edges("from,to\nDeal,Ely\n") == "[3,[[3,1]]]");
  CHECK(edges("from,to\n30,20\n") == "[3,[[3,1]]]");
  check_has(edges("from,to\nDeal,Rye\n"), "e.csv:2:6: error: `Rye`");
}

}  // namespace
}  // namespace gsolve::test
