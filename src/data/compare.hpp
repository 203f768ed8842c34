#pragma once

#include "data/value.hpp"

namespace gsolve::data {

/// A total order on all values. Tuples and lists go part by part, and terms by identity.
std::strong_ordering compare(const Value& a, const Value& b);
inline bool precedes(const Value& a, const Value& b) { return compare(a, b) < 0; }
bool same(const Value& a, const Value& b);
uint32_t hash_of(const Value& value);

/// Whether the value is a constraint term, or holds one.
bool has_terms(const Value& value);

}  // namespace gsolve::data
