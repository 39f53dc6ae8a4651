#include "machine/oz/shared_table.h"

namespace c488::oz::shared_table {

Value with(Heap& heap, Value table, Field entry) {
  Value* link = &table;
  for (std::uint64_t hash = hashOfFeature(entry.feature); *link != nilAtom; link = &nextLink(*link, hash)) {
    *link = makeTuple(heap, pairAtom, (*link)->fields());
    if (!isSameFeature((*link)->fields()[FeatureField], entry.feature)) continue;
    (*link)->fields()[ValueField] = entry.value;
    return table;
  }
  *link = makeTuple(heap, pairAtom, std::array{entry.feature, entry.value, nilAtom, nilAtom});
  return table;
}

std::vector<Field> entriesOf(Value table) {
  std::vector<Field> entries;
  for (std::vector<Value> unvisited{table}; !unvisited.empty();) {
    const Value node = unvisited.back();
    unvisited.pop_back();
    if (node == nilAtom) continue;
    entries.push_back({node->fields()[FeatureField], node->fields()[ValueField]});
    unvisited.insert(unvisited.end(), {node->fields()[LeftField], node->fields()[RightField]});
  }
  return entries;
}

}  // namespace c488::oz::shared_table
