#include "support/figures.hpp"

namespace gsolve {
namespace {

constexpr Figure kFigures[] = {
    {"disc", "●", "M-10 0A10 10 0 0 0 10 0A10 10 0 0 0-10 0Z", true},
    {"ring", "○", "M-10 0A10 10 0 0 0 10 0A10 10 0 0 0-10 0Z", false},
    {"square", "■", "M-11-11H11V11H-11Z", true},
    {"diamond", "◆", "M0-11L11 0L0 11L-11 0Z", true},
    {"triangle", "△", "M0-10L10 8H-10Z", false},
    {"peak", "▲", "M0-11L12 10H3L0 2L-3 10H-12Z", true},
    {"star", "★", "M0-12L3-3.5H12L4.8 2L7.4 10.5L0 5.4L-7.4 10.5L-4.8 2L-12-3.5H-3Z", true},
    {"crescent", "☾", "M4-10A10.8 10.8 0 1 0 10 4A8 8 0 0 1 4-10Z", true},
    {"tree", "♣", "M-2 13V6A9.5 9.5 0 1 1 2 6V13Z", true},
    {"cross", "×", "M-7-7L7 7M-7 7L7-7", false},
    {"waves", "≈", "M-10-3Q-5-8 0-3T10-3M-10 4Q-5-1 0 4T10 4", false},
    {"rising", "╱", "M-16 16L16-16", false},
    {"falling", "╲", "M-16-16L16 16", false},
    {"arrow_up", "↑", "M0 10V-10M-5-4L0-10L5-4", false},
    {"arrow_right", "→", "M-10 0H10M4-5L10 0L4 5", false},
    {"arrow_down", "↓", "M0-10V10M-5 4L0 10L5 4", false},
    {"arrow_left", "←", "M10 0H-10M-4-5L-10 0L-4 5", false},
    {"cap_up", "▲", "M-11 11V0A11 11 0 0 1 11 0V11Z", true},
    {"cap_right", "▶", "M-11-11H0A11 11 0 0 1 0 11H-11Z", true},
    {"cap_down", "▼", "M11-11V0A11 11 0 0 1-11 0V-11Z", true},
    {"cap_left", "◀", "M11 11H0A11 11 0 0 1 0-11H11Z", true},
    {"dot_up", "˄", "M-3.5-12A3.5 3.5 0 0 0 3.5-12A3.5 3.5 0 0 0-3.5-12Z", true},
    {"dot_right", "˃", "M8.5 0A3.5 3.5 0 0 0 15.5 0A3.5 3.5 0 0 0 8.5 0Z", true},
    {"dot_down", "˅", "M-3.5 12A3.5 3.5 0 0 0 3.5 12A3.5 3.5 0 0 0-3.5 12Z", true},
    {"dot_left", "˂", "M-15.5 0A3.5 3.5 0 0 0-8.5 0A3.5 3.5 0 0 0-15.5 0Z", true},
    {"upper_left", "◤", "M-16-16H16L-16 16Z", true},
    {"upper_right", "◥", "M-16-16H16V16Z", true},
    {"lower_right", "◢", "M16-16V16H-16Z", true},
    {"lower_left", "◣", "M-16-16L16 16H-16Z", true},
};

}  // namespace

std::span<const Figure> figures() { return kFigures; }

}  // namespace gsolve
