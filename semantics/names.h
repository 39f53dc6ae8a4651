#pragma once

#include <string_view>
#include <vector>

#include "codegen/span.h"
#include "codegen/table.h"
#include "machine/text/words.h"

namespace c488 {

/// Equal spellings have equal ids.
enum class NameId : std::int32_t {};

/// One occurrence of an identifier.
struct Name {
  NameId id;
  Span span;
};

/// Gives each spelling a small number, so that the symbol table is an array. Spellings must outlive it.
class Names {
 public:
  NameId intern(std::string_view spelling);
  /// A name that no identifier can clash with.
  NameId fresh(std::string_view description) { return spellings_.add(description); }
  std::string_view spelling(NameId id) const { return spellings_[id]; }
  std::size_t size() const { return spellings_.size(); }

 private:
  struct Bucket {
    std::uint32_t hash = 0;
    NameId id{-1};
  };

  void grow();

  Table<NameId, std::string_view> spellings_;
  std::vector<Bucket> buckets_ = std::vector<Bucket>(256);
};

}  // namespace c488
