#pragma once

#include <algorithm>
#include <cstdlib>
#include <memory>
#include <new>

namespace c488 {

/// An array that starts as zero bytes, and whose untouched pages cost neither time nor memory.
template <typename Element>
class ZeroedArray {
 public:
  ZeroedArray() = default;
  explicit ZeroedArray(std::size_t size)
      : elements_(static_cast<Element*>(std::calloc(std::max<std::size_t>(size, 1), sizeof(Element)))) {
    if (!elements_) throw std::bad_alloc();
  }

  /// Any new elements are not cleared. A large array moves without being copied.
  void resize(std::size_t size) {
    Element* old = elements_.release();
    void* moved = std::realloc(static_cast<void*>(old), size * sizeof(Element));
    elements_.reset(moved != nullptr ? static_cast<Element*>(moved) : old);
    if (moved == nullptr) throw std::bad_alloc();
  }

  Element* data() const { return elements_.get(); }
  Element& operator[](std::size_t index) const { return elements_.get()[index]; }

 private:
  struct Free {
    void operator()(Element* elements) const { std::free(elements); }
  };

  std::unique_ptr<Element, Free> elements_;
};

}  // namespace c488
