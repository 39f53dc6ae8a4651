#pragma once

#include "semantics/compilation.h"

// The names that each section of a convention file has, and what to tell someone who uses another.

namespace c488 {

/// What L, n and the like stand for in this section, in any letter case. In `[record]`, `index` is "i" or "j".
std::optional<Quantity> quantityNamed(std::string_view name, Section section, std::string_view index = {});

/// In the very letter case of the manual. So a `for` may count with `l`, which does not hide `L`.
bool isSpeltAsTemplateName(std::string_view name, Section section);

/// `entry` or `back` in `[call]`, in any letter case.
std::optional<LabelId> callLabelNamed(std::string_view name, Section section);

/// The name is nothing that this section knows. `labels` are those that it defines.
void reportUnknownName(const Compilation& compilation, Span name, Section section,
                       std::span<const std::string_view> labels = {});

}  // namespace c488
