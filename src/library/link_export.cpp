#include "library/link_export.hpp"

#include "formats/link/link.hpp"
#include "support/bundle.hpp"
#include "support/files.hpp"
#include "support/text.hpp"

namespace gsolve::library {
namespace {

/// A model of the user's own takes the kind of the link that gave its data.
std::string kind_of(const std::vector<Entry>& history) {
  std::string name;
  for (const Entry& entry : history) {
    std::string candidate = model_name(entry);
    const bool is_known = bundled_text(candidate + ".mdl").has_value();
    if (is_known && !entry.is_data) return candidate;
    if (is_known || name.empty()) name = candidate;
  }
  return name;
}

}  // namespace

void follow_rules_of_link(std::vector<Entry>& history) {
  for (const auto& [name, value] : formats::constants_of_links(kind_of(history))) {
    history.push_back({.is_data = true,
                       .source = make_source("<link>", cat(name, " = ", value, ";")),
                       .is_generated = true});
  }
}

std::string link_of(const std::vector<Entry>& history, flatten::Instance& instance) {
  return formats::write_link(kind_of(history), [&](const std::string& name) {
    const auto index = instance.program().main().find_global(name);
    return index ? std::optional(instance.detach(instance.global(*index))) : std::nullopt;
  });
}

}  // namespace gsolve::library
