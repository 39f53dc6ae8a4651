#pragma once

#include "driver/inspect/states/state_reader.h"

namespace c488::oz {

/// Puts the parts of a state into words, for text, JSON and the viewer alike.
class StateWording {
 public:
  /// A statement of more than `longest` bytes is told by its lines in the listing.
  StateWording(const KernelListing& listing, const StateReader& reader, std::size_t longest)
      : listing_(listing), reader_(reader), longest_(longest) {}

  std::string statement(const SemanticStatement& statement) const {
    return shortened(statement.first, statement.last, 0);
  }
  /// A procedure is `(proc {$ X} … end, {K→k})`. Nothing if the variable is unbound.
  std::optional<std::string> value(StoreId id) const;
  /// "x", or "x=1".
  std::string variable(StoreId id) const;
  /// "c:x".
  std::string cell(const StoreView::Cell& cell) const;
  /// "value creation: k=1".
  std::string step(const ExecutionState& state) const;

 private:
  std::string shortened(StatementId first, StatementId last, std::size_t skipped) const;

  const KernelListing& listing_;
  const StateReader& reader_;
  std::size_t longest_;
};

}  // namespace c488::oz
