#include "library/data.hpp"

namespace gsolve::library {

std::vector<Datum> data_of(flatten::Instance& instance) {
  using Role = flatten::Global::Role;
  std::vector<Datum> data;
  for (uint32_t i = 0; i < instance.program().globals.size(); ++i) {
    const auto [name, role, is_array] = instance.program().globals[i];
    const bool is_given = instance.program().data.has(name->text);
    if (role != Role::Param && (role != Role::Enum || !is_given)) continue;
    const IntSet* type = instance.bounded_type(i);
    data.push_back({name->text, instance.detach(instance.global(i)), {}, is_given});
    if (type != nullptr)
      data.back().allowed.assign(type->intervals().begin(), type->intervals().end());
  }
  return data;
}

}  // namespace gsolve::library
