#pragma once

#include <cstdint>
#include <map>
#include <mutex>
#include <string_view>

namespace gsolve {

/// How often each technique has come into play, so that a test can show that one ran. Any thread
/// may count. The names must be string literals.
class Tally {
 public:
  void count(std::string_view technique, uint64_t times = 1) {
    const std::lock_guard lock(mutex_);
    counts_[technique] += times;
  }
  uint64_t operator[](std::string_view technique) const {
    const std::lock_guard lock(mutex_);
    const auto found = counts_.find(technique);
    return found != counts_.end() ? found->second : 0;
  }

 private:
  mutable std::mutex mutex_;
  std::map<std::string_view, uint64_t> counts_;
};

}  // namespace gsolve
