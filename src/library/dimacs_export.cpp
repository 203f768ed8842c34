#include "library/dimacs_export.hpp"

#include "data/collections.hpp"
#include "data/format.hpp"
#include "encode/encoder.hpp"
#include "sat/dimacs.hpp"
#include "support/files.hpp"
#include "support/registry.hpp"

namespace gsolve::library {
namespace {

struct Mapping {
  std::string name;
  bool is_boolean;
  std::vector<sat::Lit> lits;
};

class Mapper {
 public:
  Mapper(flatten::Instance& instance, encode::TermEncoder& terms, const Budget& budget)
      : instance_(instance), terms_(terms), budget_(budget) {}

  void add(const std::string& name, ir::Term term) {
    const bool is_boolean = instance_.problem().store.is_boolean(term);
    mappings.push_back(
        {name, is_boolean,
         is_boolean ? std::vector{terms_.equivalent(term)} : terms_.integer(term).word().bits});
  }

  void add_places(const std::string& name, int places) {
    constants += cat("c places ", name, " ", places, "\n");
  }

  void add(const std::string& name, const data::Value& value) {
    if (value.is_term() && value.is_scaled()) add_places(name, value.places());
    if (value.is_term()) return add(name, value.partial().term);
    if (value.is_known_number())
      constants += cat("c const ", name, " ", value.decimal().to_string(), "\n");
    if (!value.is_collection() || value.is_set()) return;
    const data::Elements items(value, budget_);
    for (size_t i = 0; i < items.size(); ++i) {
      std::string element = element_name(name, value, i, instance_.enums());
      std::erase(element, ' ');
      add(element, items[i]);
    }
  }

  std::vector<Mapping> mappings;
  std::string constants;

 private:
  flatten::Instance& instance_;
  encode::TermEncoder& terms_;
  const Budget& budget_;
};

}  // namespace

void write_dimacs(flatten::Instance& instance, const solve::Options& options, const Budget& budget,
                  const std::string& path) {
  encode::Options encoding = options.encoding;
  if (encoding.graph_encoder == "auto") encoding.graph_encoder = "crt";
  sat::Formula formula([](bool) { return std::make_unique<sat::ClauseRecorder>(); },
                       {budget, std::make_shared<Params>(options.params)});
  encode::Encoder encoder(instance.problem(), formula, encoding);
  encoder.update();
  Mapper mapper(instance, encoder.terms(), budget);
  for (const auto& [name, value] : instance.shown_terms()) mapper.add(name, value);
  if (const auto& objective = instance.problem().objective) {
    mapper.add(objective->maximise ? "(maximise)" : "(minimise)",
               data::Value::of(objective->term).with_places(objective->places));
  }
  formula.flush();

  std::string comments = mapper.constants;
  for (const auto& [name, is_boolean, lits] : mapper.mappings) {
    comments += cat(is_boolean ? "c bool " : "c int ", name);
    for (const sat::Lit lit : lits) comments += cat(" ", formula.solver_literal(lit).dimacs());
    comments += '\n';
  }
  // Naming a literal that the solver has not seen may add a variable and a unit clause.
  formula.flush();
  AtomicFile file(path);
  file.write(comments);
  static_cast<sat::ClauseRecorder&>(formula.solver()).write_dimacs({}, [&](std::string_view text) {
    budget.poll();
    file.write(text);
  });
  file.commit();
}

}  // namespace gsolve::library
