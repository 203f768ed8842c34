#pragma once

#include <functional>
#include <span>

#include "flatten/instance.hpp"
#include "gsolve/model.hpp"
#include "library/record.hpp"

namespace gsolve::library {

/// One step of a model's history.
struct Entry {
  bool is_data = false;
  bool is_file = false;
  SourcePtr source;
};

Entry read(const Input& input, const Budget& budget);

/// Adds the entries to the instance: all the data, and then the statements in order. `before` gets
/// the number of each entry that is about to run.
void load(flatten::Instance& instance, std::span<const Entry> entries, const Budget& budget,
          Record& record, const std::function<void(size_t)>& before = {});

}  // namespace gsolve::library
