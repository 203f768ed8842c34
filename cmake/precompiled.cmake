# Reading the standard headers once takes a third off the build. CI's clang-tidy goes without them,
# so each file must still include what it uses.
function(precompile_standard_headers target)
  target_precompile_headers(${target} PRIVATE <algorithm> <array> <atomic> <chrono> <cmath> <deque>
    <functional> <map> <memory> <numeric> <optional> <set> <span> <string> <string_view>
    <unordered_map> <utility> <vector>)
endfunction()
