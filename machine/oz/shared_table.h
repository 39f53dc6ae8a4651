#pragma once

#include "machine/oz/records.h"

// A table from features to values that is never changed. Adding to it copies one path and shares the rest, so a class
// has all of its parent's members at the cost of its own.
//
// It is `nil`, or a node `Feature#Value#Left#Right`. The bits of a feature's hash say which way to go at each level.

namespace c488::oz::shared_table {

enum NodeField : std::uint8_t { FeatureField, ValueField, LeftField, RightField };

/// Uses up one bit of the hash.
inline Value& nextLink(Value node, std::uint64_t& hash) {
  hash = std::rotl(hash, 1);
  return node->fields()[LeftField + (hash & 1U)];
}

/// No value if the feature is not there. Every message that is sent comes through here.
inline Value find(Value table, Value feature) {
  for (std::uint64_t hash = hashOfFeature(feature); table != nilAtom; table = nextLink(table, hash)) {
    if (isSameFeature(table->fields()[FeatureField], feature)) return table->fields()[ValueField];
  }
  return {};
}

Value with(Heap& heap, Value table, Field entry);
std::vector<Field> entriesOf(Value table);

}  // namespace c488::oz::shared_table
