#include <doctest/doctest.h>

#include <nlohmann/json.hpp>

#include "formats/link/kinds.hpp"
#include "harness/shell.hpp"
#include "support/text.hpp"

namespace gsolve::test {
namespace {

using nlohmann::json;

std::vector<json> solve(const std::string& model, const std::string& flags = "") {
  const std::string sample = cat("models/data/", Path(model).filename().string(), ".dzn");
  const Finished run = shell(cat("gsolve --json ", flags, " models/", model, ".mdl ", sample));
  REQUIRE_MESSAGE(run.status == 0, run.err);
  CHECK(run.err == "");
  std::vector<json> objects;
  for (const std::string& line : lines_of(run.out)) objects.push_back(json::parse(line));
  REQUIRE(!objects.empty());
  return objects;
}

TEST_CASE("bundled models: each solves its sample and prints it") {
  for (const Path& path : files_in(project_root() / "models", ".mdl")) {
    const std::string name = path.stem();
    INFO(name);
    CHECK(solve(name).front().at("type").get<std::string>() == "solution");
    const Finished text = shell(cat("gsolve models/", name, ".mdl models/data/", name, ".dzn"));
    CHECK(text.status == 0);
    CHECK(text.out.c_str() == doctest::Contains("\n----------\n"));
  }
}

TEST_CASE("bundled models: the puzzle samples have one solution") {
  std::vector<std::string> names{"shingoki"};
  for (const formats::Kind& kind : formats::kinds()) names.push_back(kind.model);
  CHECK(names.size() == 50);
  for (const std::string& name : names) {
    INFO(name);
    CHECK(solve(name, "-n 2").back().dump() ==
          R"({"solutions":1,"status":"ALL_SOLUTIONS","type":"status"})");
  }
}

TEST_CASE("bundled models: the paper's formulations agree with the tuned ones") {
  for (const std::string name : {"masyu", "shingoki"}) {
    CHECK(json(solve("paper/" + name, "-n 2")).dump() == json(solve(name, "-n 2")).dump());
  }
}

TEST_CASE("bundled models: branch and cut and the SAT search agree on the weighted samples") {
  for (const std::string name : {"tsp", "steiner", "orienteering", "corridor"}) {
    INFO(name);
    const std::string proof = solve(name, "--optimiser lp").back().dump();
    CHECK(proof.c_str() == doctest::Contains("OPTIMAL"));
    CHECK(solve(name, name == "orienteering" ? "--optimiser strides" : "--optimiser core")
              .back()
              .dump() == proof);
  }
}

TEST_CASE("bundled models: Road Runner's road is as long as its optimum") {
  const std::vector<json> objects = solve("roadrunner");
  int cells = 0;
  for (const json& column : objects.front().at("values").at("road")) {
    for (const json& cell : column) cells += cell.get<int>();
  }
  CHECK(cells == 32);
  CHECK(objects.front().at("objective").get<int>() == 32);
  CHECK(objects.back().at("status").get<std::string>() == "OPTIMAL");
}

}  // namespace
}  // namespace gsolve::test
