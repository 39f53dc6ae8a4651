#pragma once

#include <cstdint>
#include <vector>

namespace c488::oz {

/// A list that is small and plain enough for the parser's stack. Its items are kept in a `ChainPool`.
template <typename Item>
struct Chain {
  std::int32_t first;
  std::int32_t last;

  static constexpr Chain none() { return {-1, -1}; }
  constexpr bool isEmpty() const { return first < 0; }
};

template <typename Item>
class ChainPool {
 public:
  Chain<Item> of(const Item& item) {
    links_.push_back({item, -1});
    const auto index = static_cast<std::int32_t>(links_.size() - 1);
    return {index, index};
  }

  /// Takes one step. Neither part may be used again.
  Chain<Item> join(Chain<Item> front, Chain<Item> back) {
    if (front.isEmpty()) return back;
    if (back.isEmpty()) return front;
    links_[front.last].next = back.first;
    return {front.first, back.last};
  }

  std::vector<Item> items(Chain<Item> chain) const {
    std::vector<Item> all;
    for (std::int32_t index = chain.first; index >= 0; index = links_[index].next) all.push_back(links_[index].item);
    return all;
  }

 private:
  struct Link {
    Item item;
    std::int32_t next;
  };

  std::vector<Link> links_;
};

}  // namespace c488::oz
