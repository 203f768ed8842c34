#pragma once

#include "routing/read/garage.hpp"

namespace gsolve::routing {

/// All that the first steps of reading have found. The later ones only look at it.
struct Survey {
  const Source& source;
  const Wiring& wiring;
  const Conditions& conditions;
  const Families& families;
  const Garage& garage;
  /// The constraints that no star decides, as far as they are rows.
  std::span<const Row> rows;

  bool is_open(uint32_t arc) const { return conditions.is_impossible[arc] == 0; }
  Stop tail_stop(uint32_t arc) const { return garage.stops[wiring.arcs[arc].tail]; }
  Stop head_stop(uint32_t arc) const { return garage.stops[wiring.arcs[arc].head]; }
};

/// A lower bound on a sum that is linear in what the vehicles do.
struct Tariff {
  struct Charge {
    /// An arc, or a stop.
    uint32_t item;
    int64_t weight;
    /// The one that pays, or kNone for any.
    uint32_t vehicle = kNone;
  };

  Wide constant = 0;
  std::vector<Charge> arcs;
  std::vector<Charge> visits;
  /// What it could not read. These are no part of the constant.
  std::vector<ir::Addend> rest;
  /// Whether some of it came by way of implications or tables.
  bool is_implied = false;
};

/// A resource that only sums what one vehicle does.
struct Meter {
  struct Reading {
    Stop from;
    Stop to;
    int64_t amount;

    auto operator<=>(const Reading&) const = default;
  };

  std::vector<Reading> arcs;
  /// By stop.
  std::vector<int64_t> visits;
  /// A route's finish is its sum plus this. It may not be above 0 unless that has a price.
  int64_t offset = 0;
  std::vector<Ramp> ramps = {};
  bool is_peak = false;

  bool operator==(const Meter&) const = default;
};

class TariffReader {
 public:
  explicit TariffReader(const Survey& survey);

  /// Starts a pass over the cost or the rules. Definitions may share variables or go in circles, so
  /// a pass may open only a number that is linear in the model's size.
  void begin_pass();
  /// Takes one of the pass's openings, if any is left.
  bool may_open();

  Tariff read(std::span<const ir::Addend> addends, int sign);
  /// The vehicle whose one route the tariff is about, and its meter. No amount is negative.
  std::optional<std::pair<uint32_t, Meter>> meter_of(const Tariff& tariff) const;
  /// The least that the tariff's rest can be.
  Wide least_of_rest(const Tariff& tariff) const;

  /// Whether a variable is none of the wiring's, and no stop's resource or label.
  bool is_free(Term variable) const;
  /// The numbers of the rows in which a free variable has the weight 1 or -1.
  std::span<const uint32_t> rows_with(Term variable) const;
  Specialiser& specialiser() { return specialiser_; }

 private:
  void add(int64_t weight, Term term, Tariff& tariff);
  bool add_definition(int64_t weight, Term variable, Tariff& tariff);
  bool add_bounded(int64_t weight, Term variable, Tariff& tariff);
  bool add_by_star(int64_t weight, Term term, Star star, Tariff& tariff);
  bool add_by_label(int64_t weight, Term term, Term label, std::optional<Star> star,
                    Tariff& tariff);
  /// `values` has an entry for each case of the star.
  bool add_cases(int64_t weight, Star star, const std::vector<int64_t>& values,
                 Tariff& tariff) const;

  const Survey& survey_;
  Specialiser specialiser_;
  std::set<Term> resources_;
  std::map<Term, std::vector<uint32_t>> rows_with_;
  /// By free variable: a case that bounds it.
  std::map<Term, uint32_t> bounded_;
  /// The rows whose definitions are being opened.
  std::vector<uint32_t> opened_;
  uint64_t left_in_pass_ = 0;
  uint64_t left_in_sum_ = 0;
};

}  // namespace gsolve::routing
