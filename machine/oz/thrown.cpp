#include "machine/oz/thrown.h"

#include <cstring>

#include "machine/oz/atoms.h"
#include "machine/oz/records.h"

namespace c488::oz {
namespace {

enum ThrownField : std::uint8_t { ExceptionField, CodeField, MessageField, ChainField };

template <typename Sequence>
Value packed(Heap& heap, const Sequence& items) {
  const std::size_t bytes = items.size() * sizeof(items[0]);
  Object* object = heap.allocate(Kind::Bytes, 1 + (bytes + sizeof(Value) - 1) / sizeof(Value));
  object->slot(0) = Value::small(std::ssize(items));
  if (bytes > 0) std::memcpy(static_cast<void*>(object->slots() + 1), items.data(), bytes);
  return Value(object);
}

template <typename Sequence>
Sequence unpacked(Value object) {
  Sequence items(object->slot(0).asSmall(), {});
  if (!items.empty()) std::memcpy(items.data(), object->slots() + 1, items.size() * sizeof(items[0]));
  return items;
}

}  // namespace

Value makeThrown(Heap& heap, Value exception, const Trouble& trouble) {
  const std::array fields{exception, Value::small(static_cast<std::int64_t>(trouble.code)),
                          packed(heap, trouble.message), packed(heap, trouble.chain)};
  return makeTuple(heap, pairAtom, fields);
}

Value makeFailed(Heap& heap, Value thrown) {
  const Value failed = heap.variable();
  failed->header |= Object::readOnlyFlag | Object::neededFlag;
  failed->content() = heap.cons(heap.holding(Kind::Cell, thrown), {});
  return failed;
}

Value exceptionOf(Value thrown) { return thrown->fields()[ExceptionField]; }

Trouble troubleOf(Value thrown) {
  const std::span<Value> fields = thrown->fields();
  return {static_cast<FaultCode>(fields[CodeField].asSmall()), unpacked<std::string>(fields[MessageField]),
          unpacked<std::vector<std::int32_t>>(fields[ChainField])};
}

}  // namespace c488::oz
