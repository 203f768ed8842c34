#pragma once

#include <functional>
#include <optional>
#include <string_view>

#include "ir/automaton.hpp"

namespace gsolve::flatten {

/// The number of an enum's member, if there is one of that name.
using MemberNumbers = std::function<std::optional<int64_t>(const std::string&)>;

/// The automaton of a regular expression in MiniZinc's syntax. Symbol 1 stands for the least of the
/// `values`, and so on up. Throws an Error that says where the expression is wrong.
ir::Automaton automaton_of(std::string_view expression, Interval values,
                           const MemberNumbers& members, const Budget& budget);

}  // namespace gsolve::flatten
