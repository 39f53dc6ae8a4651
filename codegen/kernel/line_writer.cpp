#include "codegen/kernel/line_writer.h"

#include <utility>

#include "codegen/kernel/literal_text.h"
#include "machine/oz/builtins.h"
#include "machine/text/words.h"

namespace c488::oz {

KernelLine& LineWriter::statement(Rule rule, Pieces pieces) {
  return kernel_.lines.emplace_back(KernelLine{KernelLine::Shape::Simple, rule, std::move(pieces)});
}

void LineWriter::call(VariableId callee, const std::vector<VariableId>& arguments) {
  Pieces pieces{"{", callee};
  for (const VariableId argument : arguments) pieces.insert(pieces.end(), {" ", argument});
  pieces.emplace_back("}");
  statement(Rule::Call, std::move(pieces));
}

KernelLine& LineWriter::open(Rule rule, Pieces pieces) {
  open_.push_back({kernel_.lines.size()});
  return kernel_.lines.emplace_back(KernelLine{KernelLine::Shape::Opens, rule, std::move(pieces)});
}

void LineWriter::openLocal() {
  open_.push_back({kernel_.lines.size(), std::exchange(locals_.back(), kernel_.lines.size())});
  kernel_.lines.push_back({KernelLine::Shape::Local, Rule::Local});
}

void LineWriter::closeTo(std::size_t count) {
  for (; open_.size() > count; open_.pop_back()) {
    if (kernel_.lines[open_.back().line].shape == KernelLine::Shape::Local) locals_.back() = open_.back().replaced;
    kernel_.lines.push_back({KernelLine::Shape::End, {}, {"end"}});
  }
}

VariableId LineWriter::declareIn(LineNumber local, const Piece& variable) {
  return kernel_.lines[local].pieces.emplace_back(variable).variable;
}

Piece LineWriter::declaringNew(KernelVariable variable) {
  Piece piece = kernel_.variables.add(std::move(variable));
  piece.declares = true;
  return piece;
}

Piece LineWriter::declaringFresh(std::string_view suggestion) {
  return declaringNew({KernelVariable::Kind::Fresh, std::string(suggestion)});
}

VariableId LineWriter::fresh(std::string_view suggestion) {
  return declareIn(locals_.back(), declaringFresh(suggestion));
}

Piece LineWriter::declaring(Ref slot, std::string_view suggestion) {
  const std::string_view identifier = builder_.refs[survey_.origin(slot)].identifier;
  KernelVariable variable{KernelVariable::Kind::Written, std::string(identifier)};
  if (identifier.empty()) variable = {KernelVariable::Kind::Fresh, std::string(suggestion)};
  // Only a method's hidden `self`, `state` and `message` start in lower case, and they need a capital here.
  if (!identifier.empty() && identifier.front() >= 'a' && identifier.front() <= 'z')
    variable = {KernelVariable::Kind::Fresh, upperCase(identifier.substr(0, 1)) + variable.name.substr(1)};
  Piece piece = declaringNew(std::move(variable));
  alias(slot, piece.variable);
  return piece;
}

void LineWriter::declareHere(Ref slot) { declareIn(locals_.back(), declaring(slot, {})); }

VariableId LineWriter::library(std::string_view name) {
  const auto [entry, isNew] = library_.try_emplace(std::string(name));
  if (isNew) {
    entry->second =
        kernel_.variables.add(isHelper_(name) ? KernelVariable{KernelVariable::Kind::Helper, '`' + entry->first + '`'}
                                              : KernelVariable{KernelVariable::Kind::Library, entry->first});
  }
  return entry->second;
}

VariableId LineWriter::namedLiteral(std::string text) {
  const VariableId variable = fresh("U");
  statement(Rule::Creation, {variable, "=", std::move(text)}).namesLiteral = true;
  return variable;
}

const Constant* LineWriter::constantOf(Ref ref) const {
  const RefInfo& info = builder_.refs[survey_.origin(ref)];
  return info.kind == RefInfo::Kind::Constant ? &builder_.program.code.constants[info.number] : nullptr;
}

const Constant* LineWriter::literalOf(Ref ref) const {
  const Constant* value = constantOf(ref);
  return value != nullptr && !isOfLibrary(*value) ? value : nullptr;
}

VariableId LineWriter::operand(Ref ref, std::string_view suggestion) {
  if (const Constant* value = constantOf(ref)) {
    if (const auto* builtin = std::get_if<constant::Builtin>(value)) return library(builtins()[builtin->index].name);
    if (const auto* variable = std::get_if<constant::LibraryVariable>(value)) return library(variable->name);
    return namedLiteral(literalText(*value, builder_.program.code));
  }
  Slot& slot = slots_[index(ref)];
  if (slot.variable == VariableId::None || (slot.local != noLine && !isOpen(slot.local))) {
    const LineNumber local = locals_[survey_.depthOf(ref) - 1];
    slot = {declareIn(local, declaring(ref, suggestion)), local};
  }
  return slot.variable;
}

}  // namespace c488::oz
