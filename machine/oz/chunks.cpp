#include "machine/oz/chunks.h"

namespace c488::oz {
namespace {

Value& countOf(Chunk dictionary) { return dictionary.parts()[0]; }
Value& tableOf(Chunk dictionary) { return dictionary.parts()[1]; }

Value& bucketFor(Chunk dictionary, Value key) {
  const std::span<Value> buckets = tableOf(dictionary)->fields();
  return buckets[hashOfFeature(key) >> (64 - std::countr_zero(buckets.size()))];
}

/// The link that leads to the key's entry, or that ends its bucket.
Value& linkTo(Chunk dictionary, Value key) {
  Value* link = &bucketFor(dictionary, key);
  while (*link != nilAtom && !isSameFeature((*link)->head()->head(), key)) link = &(*link)->tail();
  return *link;
}

void insert(Heap& heap, Chunk dictionary, Field entry) {
  Value& bucket = bucketFor(dictionary, entry.feature);
  bucket = heap.cons(heap.cons(entry.feature, entry.value), bucket);
}

bool isEmpty(Chunk dictionary) { return countOf(dictionary) == Value::small(0); }

}  // namespace

Value seal(Heap& heap, Value inside, Value name, Value features) {
  const Value chunk(heap.allocate(Kind::Chunk, 3 + widthOf(inside)));
  chunk->slot(0) = labelOf(inside);
  chunk->slot(1) = name;
  chunk->slot(2) = features;
  for (std::size_t index = 0; index < widthOf(inside); ++index)
    Chunk{chunk}.parts()[index] = resolved(inside->fields()[index]);
  return chunk;
}

Value lookUp(Value holder, Value feature, const Atoms& atoms) {
  if (isChunkOf(holder, classAtom)) return memberOf(Chunk{holder}.parts()[2], feature);
  if (!isContainer(holder)) return fieldOf(isRecord(holder) ? holder : Chunk{holder}.features(), feature, atoms);
  const Value* place = placeOf({holder}, feature);
  return place != nullptr ? *place : Value();
}

Value* placeOf(Chunk container, Value key) {
  if (container.type() == dictionaryAtom) {
    const Value link = isEmpty(container) ? nilAtom : linkTo(container, key);
    return link != nilAtom ? &link->head()->tail() : nullptr;
  }
  const Value low = container.parts()[0];
  const Value items = container.parts()[1];
  const auto index = static_cast<std::uint64_t>(key.asSmall() - low.asSmall());
  return key.isSmall() && low.isSmall() && index < widthOf(items) ? &items->fields()[index] : nullptr;
}

void addEntry(Heap& heap, Chunk dictionary, Value key, Value item) {
  constexpr std::size_t fewestBuckets = 8;
  const std::int64_t count = countOf(dictionary).asSmall();
  if (const std::size_t buckets = widthOf(tableOf(dictionary)); static_cast<std::size_t>(count) == buckets) {
    const std::vector<Field> entries = entriesOf(dictionary);
    tableOf(dictionary) = makeTuple(heap, pairAtom, std::vector(std::max(2 * buckets, fewestBuckets), nilAtom));
    for (const Field& entry : entries) insert(heap, dictionary, entry);
  }
  insert(heap, dictionary, {key, item});
  countOf(dictionary) = Value::small(count + 1);
}

void removeEntry(Chunk dictionary, Value key) {
  if (placeOf(dictionary, key) == nullptr) return;
  Value& link = linkTo(dictionary, key);
  link = link->tail();
  countOf(dictionary) = Value::small(countOf(dictionary).asSmall() - 1);
}

std::vector<Field> entriesOf(Chunk dictionary) {
  std::vector<Field> entries;
  for (const Value bucket : isEmpty(dictionary) ? std::span<Value>() : tableOf(dictionary)->fields()) {
    for (const Value entry : elementsOf(bucket)) entries.push_back({entry->head(), entry->tail()});
  }
  return entries;
}

}  // namespace c488::oz
