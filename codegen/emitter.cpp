#include "codegen/emitter.h"

#include <algorithm>
#include <utility>

#include "machine/huge_pages.h"
#include "machine/text/format.h"

namespace c488 {

Emitter::Emitter(MachineShape shape, MapDetail detail, Output* trace, std::size_t expectedWords)
    : shape_(shape), detail_(detail), trace_(trace) {
  // Pages that are reserved but never reached cost nothing, and the code is not copied as it grows.
  reserveLarge(code_, std::min<std::size_t>(expectedWords, shape.memory));
}

MachineProgram Emitter::finish() {
  settle();
  code_.resize(size_);
  std::stable_sort(map_.annotations.begin(), map_.annotations.end(),
                   [](const Annotation& left, const Annotation& right) { return left.address < right.address; });
  return {Image::ofCode(shape_, std::move(code_)), std::move(map_)};
}

void Emitter::attend(const Instruction& instruction) {
  constexpr Address longestInstruction = 3;
  constexpr Address growth = 1024;
  // Some way past a small memory, so that the message can say how much is needed.
  constexpr Address leastGivingUp = 1 << 20;
  settle();
  if (size_ > std::max(shape_.memory, leastGivingUp)) throw CodeTooLarge{shape_, size_};
  if (size_ + longestInstruction >= std::ssize(code_)) code_.resize(size_ + growth);
  attention_ = trace_ != nullptr ? 0 : static_cast<Address>(code_.size()) - longestInstruction;
  if (trace_ == nullptr) return;
  trace_->line(format("emit  {:5}  {}{}", size_, spell(instruction, word(), isOpen_),
                      isOpen_[0] || isOpen_[1] ? format("  waiting for {}", awaited_) : ""));
}

void Emitter::settle() {
  if (landing_.isEmpty()) return;
  annotate(size_, Annotation::Kind::Label, landingName_);
  patch(std::exchange(landing_, Jumps::none()).sites, size_, landingName_);
}

void Emitter::rewind(Address address) {
  if (trace_ != nullptr) trace_->line(format("fold  {:5}  the code from here is taken back", address));
  size_ = address;
  while (!map_.sites.empty() && map_.sites.back().address >= address) map_.sites.pop_back();
  deadEnd_ = -1;
}

Emitter& Emitter::pushLater(PatchList& list, std::string_view awaited) {
  emitUnfinished({Opcode::Push}, {true, false}, awaited);
  await(size_ - 1, list);
  return *this;
}

void Emitter::emitUnfinished(const Instruction& instruction, std::array<bool, 2> isOpen, std::string_view awaited) {
  awaited_ = awaited;
  isOpen_ = isOpen;
  emit(instruction);
  isOpen_ = {};
}

void Emitter::await(Address site, PatchList& list) {
  code_[site] = PatchList::end;
  ++unfilled_;
  list.append(PatchList::of(site), [this](Word each) -> Word& { return code_[each]; });
}

void Emitter::patch(PatchList list, Word value, std::string_view label) {
  requireUnfilled(list);
  list.fill(value, [&](Word site) -> Word& {
    --unfilled_;
    if (trace_ != nullptr)
      trace_->line(format("patch {:5}  becomes {}{}{}", site, value, label.empty() ? "" : ", the label ", label));
    return code_[site];
  });
}

void Emitter::refer(Address site, Label& label) {
  if (label.address) {
    code_[site] = *label.address;
  } else {
    await(site, label.uses);
  }
  annotate(site - 1, Annotation::Kind::Target);
}

Emitter& Emitter::pushAddress(Label& label) {
  label.address ? push(*label.address) : pushLater(label.uses, "its label");
  return annotate(last_, Annotation::Kind::Target);
}

void Emitter::define(Label& label, std::string_view name) {
  label.address = target(name);
  patch(std::exchange(label.uses, PatchList::none()), size_, name);
}

Jumps Emitter::branchLater(Opcode branch) {
  Jumps jumps{PatchList::none(), reachable_};
  pushLater(jumps.sites, "its label").annotate(last_, Annotation::Kind::Target).emit(branch);
  return jumps;
}

Jumps Emitter::jumpIfFalse() { return branchLater(Opcode::Bf); }

Jumps Emitter::jump() {
  Jumps jumps = std::exchange(landing_, Jumps::none());
  if (fallsIn()) jumps = joined(jumps, branchLater(Opcode::Br));
  endFlow();
  return jumps;
}

void Emitter::jumpTo(Address target) { landAt(jump(), target); }

Jumps Emitter::joined(Jumps jumps, Jumps more) {
  requireUnfilled(jumps.sites);
  requireUnfilled(more.sites);
  if (!more.isEmpty() && more.sites.last == jumps.sites.last) throw JumpsReused{};
  jumps.sites.append(more.sites, [this](Word site) -> Word& { return code_[site]; });
  return {jumps.sites, jumps.live || more.live};
}

void Emitter::land(Jumps jumps, std::string_view name) {
  if (jumps.isEmpty()) return;
  landing_ = joined(landing_, jumps);
  landingName_ = name;
  reachable_ = reachable_ || jumps.live;
  attention_ = 0;
}

Address Emitter::target(std::string_view name) {
  if (!name.empty()) annotate(size_, Annotation::Kind::Label, name);
  settle();
  deadEnd_ = -1;
  return size_;
}

void Emitter::addAnnotation(Address address, Annotation::Kind kind, std::string_view text, std::string_view subject) {
  map_.annotations.push_back({address, kind, subject.empty() ? std::string(text) : format("{} {}", text, subject)});
}

std::string spell(const Instruction& instruction, WordSize word, std::array<bool, 2> isOpen) {
  const OpcodeInfo& info = infoOf(instruction.opcode);
  std::string text(info.mnemonic);
  const auto operand = [&](Word value) { return value == undefinedWord(word) ? " UNDEFINED" : format(" {}", value); };
  if (info.operands > 0) text += isOpen[0] ? " ?" : operand(instruction.first);
  if (info.operands > 1) text += isOpen[1] ? " ?" : operand(instruction.second);
  return text;
}

}  // namespace c488
