#include "codegen/code_addresses.h"

#include <vector>

#include "codegen/constant_uses.h"
#include "machine/opcode.h"
#include "machine/text/format.h"

namespace c488 {
namespace {

class AddressFinder {
 public:
  explicit AddressFinder(const Image& image) : image_(image), words_(image), uses_(findUses(image, words_)) {}

  CodeAddresses run() {
    std::vector<Address> pushes;
    for (const Address address : words_.instructions(uses_.data)) {
      found_.instructions.insert(address);
      const Instruction instruction = decode(words_, address).value_or(Instruction{});
      for (Word operand = 1; operand < instruction.length(); ++operand) operands_.insert(address + operand);
      if (instruction.opcode == Opcode::Push) pushes.push_back(address);
    }
    for (const auto& [holder, uses] : uses_.constants) {
      if (uses.asTarget) targets_.insert(words_[holder]);
    }
    for (const Address push : pushes) classify(push, push + 1);
    for (const Address word : uses_.data) {
      if (uses_.constants.contains(word)) classify(word, word);
    }
    for (const Address address : uses_.computedAddresses) {
      found_.doubts[address] = format("this {} takes an address that is computed, which no label can keep right",
                                      infoOf(decode(words_, address).value().opcode).mnemonic);
    }
    return std::move(found_);
  }

 private:
  /// The stack starts where some code ends, so it moves if that grows.
  bool stackMoves() const { return words_.holds(image_.msp - 1); }

  /// `line` is the PUSH, or the word of data, that the constant at `holder` is listed as.
  void classify(Address line, Address holder) {
    const Word value = words_[holder];
    const ConstantUses& uses = uses_.constants[holder];
    const bool isTarget = uses.asTarget && words_.holds(value);
    const bool isPointer = uses.asPointer && (words_.holds(value) || (value == image_.msp && stackMoves()));
    const auto doubt = [&](std::string_view what) {
      found_.doubts[line] = format("{} is left as a number, but {}", value, what);
    };
    if (isTarget || isPointer) {
      if (uses.asNumber || (isTarget && uses.inSum)) return doubt("is used both as a number and as an address");
      if (operands_.contains(value)) return doubt("is used as an address, and is that of an operand");
      found_.holders.insert(holder);
    } else if (uses.asPointer || uses.asTarget) {
      if (stackMoves() && value >= image_.msp && value < image_.mlp)
        doubt("is an address in the stack, which follows the code");
    } else if (uses.asUnlikelyTarget && words_.holds(value)) {
      doubt("a branch may take it as its address");
    } else if (words_.followsBrOrHalt(value) && !uses.asNumber && !uses.inSum) {
      // A routine that lacks its return is a common bug, and the edit that adds one needs the label.
      const bool isCall = uses.awaitsReturn && !uses.isPutAway && !targets_.contains(value);
      if (!isCall) return doubt("may be a return address: no use of it was found");
      found_.holders.insert(holder);
      found_.doubts[line] = format("{} is labelled as a return address, though its call was not seen to return", value);
    }
  }

  const Image& image_;
  ImageWords words_;
  UsesInCode uses_;
  AddressSet operands_;
  AddressSet targets_;
  CodeAddresses found_;
};

}  // namespace

CodeAddresses findCodeAddresses(const Image& image) { return AddressFinder(image).run(); }

}  // namespace c488
