#pragma once

#include <cstddef>
#include <utility>
#include <vector>

#include "machine/huge_pages.h"

namespace c488 {

/// A vector that is indexed by its own kind of id, so that one table's ids cannot be used in another.
template <typename Id, typename Row>
class Table {
 public:
  Id add(Row row) {
    rows_.push_back(std::move(row));
    return static_cast<Id>(rows_.size() - 1);
  }

  void reserve(std::size_t rows) { reserveLarge(rows_, rows); }
  void clear() { rows_.clear(); }

  Row& operator[](Id id) { return rows_[static_cast<std::size_t>(id)]; }
  const Row& operator[](Id id) const { return rows_[static_cast<std::size_t>(id)]; }
  Id idOf(const Row& row) const { return static_cast<Id>(&row - rows_.data()); }
  std::size_t size() const { return rows_.size(); }
  bool empty() const { return rows_.empty(); }
  auto begin() const { return rows_.begin(); }
  auto end() const { return rows_.end(); }
  auto begin() { return rows_.begin(); }
  auto end() { return rows_.end(); }

 private:
  std::vector<Row> rows_;
};

}  // namespace c488
