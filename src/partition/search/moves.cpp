// The moves of single vertices and of whole labels. trees.cpp has those that cut spanning trees.

#include "partition/search/moves.hpp"

#include <algorithm>

namespace gsolve::partition {

Moves::Moves(const Instance& instance, Districts& districts, local::Random& random,
             const Params& params)
    : instance_(instance),
      districts_(districts),
      labels_(districts.labels()),
      random_(random),
      params_(params),
      stamps_(instance.size),
      groups_(instance.size),
      places_(instance.size) {}

// A search starts from each neighbour, and they go on in step until all but one have met or ended.
bool Moves::find_cut_off(Vertex vertex) {
  const Label label = labels_[vertex];
  found_.clear();
  leaders_.clear();
  stamps_[vertex] = ++stamp_;
  for (const Vertex next : instance_.neighbours[vertex]) {
    if (labels_[next] != label) continue;
    stamps_[found_.emplace_back(next)] = stamp_;
    groups_[next] = leaders_.emplace_back(leaders_.size());
  }
  pending_.assign(leaders_.size(), 1);
  const auto group_of = [this](Vertex member) {
    uint32_t group = groups_[member];
    while (leaders_[group] != group) group = leaders_[group];
    return group;
  };
  size_t live = leaders_.size();
  uint32_t ended = 0;
  for (size_t i = 0; live > 1; ++i) {
    const uint32_t group = group_of(found_[i]);
    for (const Vertex next : instance_.neighbours[found_[i]]) {
      if (labels_[next] != label || next == vertex) continue;
      if (std::exchange(stamps_[next], stamp_) != stamp_) {
        groups_[found_.emplace_back(next)] = group;
        ++pending_[group];
      } else if (const uint32_t other = group_of(next); other != group) {
        leaders_[other] = group;
        pending_[group] += pending_[other];
        --live;
      }
    }
    work_ += 8 + 3 * instance_.neighbours[found_[i]].size();
    if (live > 1 && --pending_[group] == 0) --live, ++ended;
    if (i > params_.longest_detour) return false;
  }
  std::erase_if(found_,
                [&](Vertex member) { return ended == 0 || pending_[group_of(member)] > 0; });
  work_ += 20;
  return true;
}

bool Moves::flip(Vertex vertex, Label to) {
  found_.clear();
  if (instance_.is_connected[labels_[vertex]] != 0 && !find_cut_off(vertex)) return false;
  districts_.move(vertex, to);
  for (const Vertex member : found_) districts_.move(member, to);
  return true;
}

std::vector<Vertex> Moves::members(Label a, Label b) {
  std::vector<Vertex> found;
  for (Vertex vertex = 0; vertex < instance_.size; ++vertex) {
    if (labels_[vertex] == a || labels_[vertex] == b) found.push_back(vertex);
  }
  work_ += instance_.size;
  return found;
}

void Moves::exchange(Label a, Label b) {
  for (const Vertex vertex : members(a, b)) districts_.move(vertex, a ^ b ^ labels_[vertex]);
}

std::vector<std::vector<Vertex>> Moves::pieces(bool is_by_label) {
  std::vector<std::vector<Vertex>> all;
  ++stamp_;
  for (Vertex seed = 0; seed < instance_.size; ++seed) {
    if (std::exchange(stamps_[seed], stamp_) == stamp_) continue;
    std::vector<Vertex>& piece = all.emplace_back(1, seed);
    for (size_t i = 0; i < piece.size(); ++i) {
      for (const Vertex next : instance_.neighbours[piece[i]]) {
        if ((!is_by_label || labels_[next] == labels_[seed]) &&
            std::exchange(stamps_[next], stamp_) != stamp_)
          piece.push_back(next);
      }
    }
  }
  std::ranges::stable_sort(all, std::greater(), [](const auto& piece) { return piece.size(); });
  work_ += 4 * instance_.neighbours.items();
  return all;
}

bool Moves::reconnect() {
  std::vector<uint8_t> has_piece(instance_.labels);
  std::vector<Vertex> settled;
  std::vector<uint8_t> is_settled(instance_.size);
  for (const std::vector<Vertex>& piece : pieces(true)) {
    const Label label = labels_[piece[0]];
    if (std::exchange(has_piece[label], instance_.is_connected[label]) != 0) continue;
    for (const Vertex vertex : piece) is_settled[settled.emplace_back(vertex)] = 1;
  }
  for (size_t i = 0; i < settled.size(); ++i) {
    for (const Vertex next : instance_.neighbours[settled[i]]) {
      if (std::exchange(is_settled[next], 1) == 0)
        districts_.move(settled.emplace_back(next), labels_[settled[i]]);
    }
  }
  return settled.size() == instance_.size;
}

}  // namespace gsolve::partition
