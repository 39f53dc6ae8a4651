#pragma once

// What the project uses of C++20 that libc++ 13, the library of Debian's Emscripten, lacks. The WebAssembly build puts
// this before every file. With a newer library it is empty.

#include <version>

#if defined(_LIBCPP_VERSION) && _LIBCPP_VERSION < 14000

#include <algorithm>
#include <functional>
#include <memory>

// NOLINTBEGIN: these are the standard's own names
namespace std {

template <typename To, typename From>
constexpr To bit_cast(const From& from) {
  return __builtin_bit_cast(To, from);
}

template <typename Array>
unique_ptr<Array> make_unique_for_overwrite(size_t size) {
  return unique_ptr<Array>(new remove_extent_t<Array>[size]);
}

namespace ranges {

// Each passes the range's two ends to the older algorithm of the same name.
#define C488_ON_RANGE(name) \
  constexpr auto name(auto&& range, auto... rest) { return std::name(std::begin(range), std::end(range), rest...); }
C488_ON_RANGE(copy)
C488_ON_RANGE(for_each)
C488_ON_RANGE(move)
C488_ON_RANGE(replace)
C488_ON_RANGE(reverse)
C488_ON_RANGE(transform)
#undef C488_ON_RANGE

// The rest take a projection, as in `find(people, 30, &Person::age)`, which is applied before each test.
#define C488_WITH_TEST(name)                                                                      \
  template <typename Projection = identity>                                                       \
  constexpr auto name(auto&& range, auto test, Projection project = {}) {                         \
    return std::name(std::begin(range), std::end(range),                                          \
                     [&](auto&& each) { return std::invoke(test, std::invoke(project, each)); }); \
  }
C488_WITH_TEST(all_of)
C488_WITH_TEST(any_of)
C488_WITH_TEST(count_if)
C488_WITH_TEST(find_if)
C488_WITH_TEST(none_of)
#undef C488_WITH_TEST

template <typename Projection = identity>
constexpr auto find(auto&& range, const auto& value, Projection project = {}) {
  return ranges::find_if(
      range, [&](const auto& each) { return each == value; }, project);
}

template <typename Projection = identity>
constexpr auto count(auto&& range, const auto& value, Projection project = {}) {
  return ranges::count_if(
      range, [&](const auto& each) { return each == value; }, project);
}

template <typename Order = std::less<>, typename Projection = identity>
constexpr auto lower_bound(auto&& range, const auto& value, Order precedes = {}, Projection project = {}) {
  return std::partition_point(std::begin(range), std::end(range),
                              [&](const auto& each) { return precedes(std::invoke(project, each), value); });
}

template <typename Order = std::less<>, typename Projection = identity>
constexpr auto upper_bound(auto&& range, const auto& value, Order precedes = {}, Projection project = {}) {
  return std::partition_point(std::begin(range), std::end(range),
                              [&](const auto& each) { return !precedes(value, std::invoke(project, each)); });
}

template <typename Order = std::less<>, typename Projection = identity>
constexpr bool binary_search(auto&& range, const auto& value, Order precedes = {}, Projection project = {}) {
  return ranges::lower_bound(range, value, precedes, project) != ranges::upper_bound(range, value, precedes, project);
}

#define C488_WITH_ORDER(name)                                                                       \
  template <typename Order = std::less<>, typename Projection = identity>                           \
  constexpr auto name(auto&& range, Order precedes = {}, Projection project = {}) {                 \
    return std::name(std::begin(range), std::end(range), [&](const auto& left, const auto& right) { \
      return std::invoke(precedes, std::invoke(project, left), std::invoke(project, right));        \
    });                                                                                             \
  }
C488_WITH_ORDER(min_element)
C488_WITH_ORDER(sort)
C488_WITH_ORDER(stable_sort)
#undef C488_WITH_ORDER

template <typename Test = std::equal_to<>, typename Left = identity, typename Right = identity>
constexpr bool equal(auto&& first, auto&& second, Test isSame = {}, Left ofFirst = {}, Right ofSecond = {}) {
  return std::equal(
      std::begin(first), std::end(first), std::begin(second), std::end(second),
      [&](auto&& left, auto&& right) { return isSame(std::invoke(ofFirst, left), std::invoke(ofSecond, right)); });
}

constexpr bool is_permutation(auto&& left, auto&& right) {
  return std::is_permutation(std::begin(left), std::end(left), std::begin(right), std::end(right));
}

}  // namespace ranges
}  // namespace std
// NOLINTEND

#endif
