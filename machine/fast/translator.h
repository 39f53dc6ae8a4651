#pragma once

#include "machine/fast/idioms.h"
#include "machine/fast/pending_stack.h"

namespace c488::fast {

/// Runs a block's instructions on formulas instead of words, and hands them to its stack when one has an effect. What
/// is done about the display and about branches is left to a subclass: one makes ops, and one makes native code.
class Translator {
 public:
  Translator(const Translator&) = delete;
  Translator& operator=(const Translator&) = delete;
  virtual ~Translator() = default;

 protected:
  Translator(CodeCache& cache, PendingStack& stack, Address start) : cache(cache), pc(start), stack_(stack) {}

  /// Translates until the block is no longer open.
  void translateBlock();

  /// Before each instruction. It may end the block, or take several instructions at once. True if it has done either.
  virtual bool intervene(const Instruction& next) = 0;
  /// The stack position that `value` is the address of, if that is known.
  virtual std::optional<Word> positionOf(const Value& value) = 0;
  virtual bool isNear(std::int64_t position) const = 0;
  virtual void setDisplay(const Instruction& instruction) = 0;
  virtual void branch() = 0;
  virtual void branchIfFalse() = 0;
  /// Has the reference engine's handler carry out an instruction that works only on the top of the stack.
  virtual void interpret(const Instruction& instruction) = 0;
  /// Leaves everything since the checkpoint to the reference engine, and ends the block.
  virtual void bail() = 0;

  bool levelExists(Level level) const { return level >= 0 && level < cache.machine.shape.display; }
  bool isTarget(const Value& value) const { return value.is(Value::Kind::Constant) && cache.holds(value.number); }
  void advance(Idiom idiom = {1, 1});
  /// Writes what is pending, and makes this instruction the checkpoint.
  void commit();
  /// Leaves this instruction to the reference engine.
  void giveUp();
  void calculate(Opcode opcode, const Value& left, const Value& right);

  /// Readies the top `count` values for something with an effect: what is pending beneath them goes to memory first.
  template <std::size_t count>
  std::array<const Value*, count> takeOperands() {
    if (stack_.overlapsCheckpoint(count)) commit();
    std::array<const Value*, count> operands{};
    for (std::size_t index = count; index-- > 0;) operands[index] = &stack_.pop();
    stack_.flush();
    return operands;
  }

  CodeCache& cache;
  Address pc;
  /// Instructions run since the block began.
  Word steps = 0;
  bool isOpen = true;

 private:
  void translate(const Instruction& instruction);
  void produce(const Value& value, const Instruction& instruction);
  std::optional<Value> folded(Opcode opcode, const Value& left, const Value& right);
  void store(bool swapped);
  void print(Opcode opcode);
  void drop(Word count, Word countWords);
  void popCounted();
  void duplicate();
  void repeat();
  void swapTop();

  PendingStack& stack_;
};

}  // namespace c488::fast
