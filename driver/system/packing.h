#pragma once

#include <cstring>
#include <stdexcept>
#include <string>
#include <string_view>
#include <type_traits>
#include <vector>

// Values as bytes, for the pipe back from a process of a batch. Both ends are this same program, so the format is free
// to change.
//
//   bytes = pack(name, seconds);       in the child
//   unpack(bytes, name, seconds);      in the parent

namespace c488 {
namespace packing {

inline std::string_view takeBytes(std::string_view& bytes, std::size_t count) {
  if (count > bytes.size()) throw std::runtime_error("a process ended before it had sent all of its result");
  const std::string_view taken = bytes.substr(0, count);
  bytes.remove_prefix(count);
  return taken;
}

/// A number, an enum, a string, or a vector or a set of these.
template <typename Value>
void put(std::string& bytes, const Value& value) {
  if constexpr (std::is_scalar_v<Value>) {
    bytes.append(reinterpret_cast<const char*>(&value), sizeof value);
  } else {
    put(bytes, value.size());
    for (const auto& item : value) put(bytes, item);
  }
}

template <typename Value>
void take(std::string_view& bytes, Value& value) {
  if constexpr (std::is_scalar_v<Value>) {
    std::memcpy(&value, takeBytes(bytes, sizeof value).data(), sizeof value);
  } else {
    std::size_t size = 0;
    take(bytes, size);
    value.clear();
    for (; size > 0; --size) {
      typename Value::value_type item{};
      take(bytes, item);
      value.insert(value.end(), std::move(item));
    }
  }
}

}  // namespace packing

template <typename... Values>
std::string pack(const Values&... values) {
  std::string bytes;
  (packing::put(bytes, values), ...);
  return bytes;
}

/// Throws if the bytes break off.
template <typename... Values>
void unpack(std::string_view bytes, Values&... values) {
  (packing::take(bytes, values), ...);
}

}  // namespace c488
