#include "semantics/assembler.h"

#include <algorithm>

#include "codegen/assembly_constants.h"
#include "machine/text/format.h"
#include "semantics/assembly_habits.h"
#include "semantics/room_advice.h"

namespace c488 {
namespace {

constexpr std::array<std::string_view, 3> registerDirectives{".PC", ".MSP", ".MLP"};

}  // namespace

Assembler::Assembler(const Compilation& compilation)
    : compilation_(compilation),
      source_(compilation.source),
      diagnostics_(compilation.diagnostics),
      outline_(compilation),
      request_(compilation.options.machine) {
  reportSourceAboveCode(compilation);
}

int Assembler::countMnemonics(std::span<const std::string_view> words) {
  return static_cast<int>(
      std::count_if(words.begin(), words.end(), [](std::string_view word) { return opcodeMeant(word).has_value(); }));
}

Emitter& Assembler::code() {
  if (!code_) {
    if (const auto problem = request_.problem()) diagnostics_.stop(ErrorCode::Range, last_, *problem);
    const CompileOptions& options = compilation_.options;
    code_.emplace(request_.shape(), options.detail, options.traces.code, source_.text().size());
  }
  return *code_;
}

Address Assembler::address() { return pieces_.back().origin + (code().here() - pieces_.back().start); }

void Assembler::lineAddress(Span number) {
  if (parseDecimal(source_.text(number)) == address()) return;
  diagnostics_.warning(nameOf(FaultCode::Address), number,
                       format("this line is at address {}, not {}", address(), excerpt(source_.text(number))));
}

Assembler::NamedLabel& Assembler::labelAt(Span name) {
  return labels_.try_emplace(source_.text(name), NamedLabel{{}, name}).first->second;
}

void Assembler::defineLabel(Span name) {
  outline_.add(0, name, "label", format("address {}", address()));
  if (assemblyConstant(source_.text(name), code().word())) {
    diagnostics_.error(ErrorCode::Duplicate, name, source_.quote(name) + " is a constant, so it cannot be a label");
    return;
  }
  NamedLabel& named = labelAt(name);
  if (named.label.address) {
    diagnostics_.error(ErrorCode::Duplicate, name, "the label " + source_.quote(name) + " is defined twice")
        .note("the first definition is here", named.mention);
    return;
  }
  named.mention = name;
  named.label.address = address();
  code().patch(named.label.uses, address());
  code().map().annotations.push_back({address(), Annotation::Kind::Label, std::string(source_.text(name))});
  if (Output* trace = compilation_.options.traces.symbols)
    trace->line(format("symbol {} is {}", source_.text(name), address()));
}

void Assembler::addNumber(Span number) { operands_.push_back({number, false, *parseDecimal(source_.text(number))}); }

void Assembler::addCharacter(Span quoted) { operands_.push_back({quoted, false, characterCode(compilation_, quoted)}); }

void Assembler::addName(Span name) {
  const auto constant = assemblyConstant(source_.text(name), code().word());
  operands_.push_back({name, !constant, constant.value_or(0)});
}

void Assembler::addPlaceholder(Span placeholder) {
  diagnostics_.error(
      ErrorCode::Syntax, placeholder,
      source_.quote(placeholder) +
          " is a placeholder; write a number here, or a label such as `done`, with `done:` where it should lead");
  operands_.push_back({placeholder, false, 0});
}

bool Assembler::hasOperands(std::size_t count, Span name, Span whole) {
  return hasOperandCount(compilation_, operands_.size(), count, name, whole);
}

void Assembler::place(Address site, const AssemblyOperand& operand) {
  if (operand.isLabel) {
    NamedLabel& named = labelAt(operand.span);
    named.isUsed = true;
    return code().refer(site, named.label);
  }
  const bool fits = fitsWord(operand.value, code().word());
  if (Output* trace = compilation_.options.traces.checks) {
    trace->line(format("check range line {}: {} {} a word", source_.lineOf(operand.span.begin), operand.value,
                       fits ? "fits" : "does not fit"));
  }
  code().operandAt(site) = static_cast<Word>(operand.value);
  if (fits) return;
  diagnostics_.error(ErrorCode::Range, operand.span,
                     format("{} does not fit a {}-bit word", source_.quote(operand.span), bitsOf(code().word())));
}

void Assembler::emit(Opcode opcode, std::span<const AssemblyOperand> operands, Span whole) {
  const auto known = [&](std::size_t index) {
    return index < operands.size() ? static_cast<Word>(operands[index].value) : 0;
  };
  code().map().sites.push_back({address(), whole, Site::Kind::Operation, VariableId::None});
  Address site = code().emit(opcode, known(0), known(1)).lastInstruction();
  for (const AssemblyOperand& operand : operands) {
    place(++site, operand);
    operandWords_.insert(address() - (code().here() - site));
    if (operand.isLabel && (opcode == Opcode::Addr || opcode == Opcode::SetD))
      labelAt(operand.span).standsForNumber = true;
  }
  if ((opcode == Opcode::Br || opcode == Opcode::Bf) && pushedNumber_) numberedBranches_.push_back(*pushedNumber_);
  pushedNumber_ = opcode == Opcode::Push && !operands.front().isLabel ? std::optional(operands.front()) : std::nullopt;
}

// Whether a word with no colon is a label or a slip shows only at the end, by whether an operand names it.
void Assembler::bareWord(Span word, Span whole) {
  const bool hasInstruction = !operands_.empty() && opcodeMeant(source_.text(operands_.front().span));
  const auto earlier = labels_.find(source_.text(word));
  const bool isTaken = (earlier != labels_.end() && earlier->second.label.address) ||
                       assemblyConstant(source_.text(word), code().word());
  if ((!operands_.empty() && !hasInstruction) || isTaken) {
    reportNoInstruction(compilation_, word);
    return operands_.clear();
  }
  defineLabel(word);
  labelAt(word).isBare = true;
  if (!hasInstruction) return;
  const Span mnemonic = operands_.front().span;
  operands_.erase(operands_.begin());
  instruction(mnemonic, mnemonic.to(whole));
}

void Assembler::instruction(Span mnemonic, Span whole) {
  last_ = whole;
  const auto named = opcodeWritten(compilation_, mnemonic);
  if (!named) return bareWord(mnemonic, whole);
  outline_.add(1, whole, "instruction", format("address {}", address()));
  code().map().lines.push_back({address(), whole.begin, true});
  const Opcode opcode = *named;
  if ((opcode == Opcode::Br || opcode == Opcode::Bf) && operands_.size() == 1) {
    emit(Opcode::Push, operands_, whole);
    operands_.clear();
  }
  if (hasOperands(infoOf(opcode).operands, mnemonic, whole)) emit(opcode, operands_, whole);
  operands_.clear();
}

void Assembler::shapeDirective(std::string_view name, Span whole) {
  const std::int64_t value = operands_.front().value;
  const ShapeRequest& given = compilation_.options.machine;
  if (code_) {
    diagnostics_.error(ErrorCode::Syntax, whole, source_.quote(whole) + " must come before any code or label");
  } else if (name == ".MEMORY") {
    request_.memory = given.memory.value_or(value);
  } else if (name == ".DISPLAY") {
    request_.display = given.display.value_or(value);
  } else if (value == 16 || value == 32) {
    request_.word = given.word.value_or(static_cast<WordSize>(value));
  } else {
    diagnostics_.error(ErrorCode::Range, whole, "a word has 16 or 32 bits");
  }
}

void Assembler::directive(Span name, Span whole) {
  last_ = whole;
  const std::string upper = upperCase(source_.text(name));
  const auto* setRegister = std::find(registerDirectives.begin(), registerDirectives.end(), upper);
  const bool shapes = upper == ".BITS" || upper == ".MEMORY" || upper == ".DISPLAY";
  if (upper == ".DATA") {
    for (const AssemblyOperand& operand : operands_) place(code().emit(Opcode::Halt).lastInstruction(), operand);
  } else if (upper == ".END") {
    ended_ = hasOperands(0, name, whole);
  } else if (!shapes && upper != ".ORG" && setRegister == registerDirectives.end()) {
    diagnostics_.error(ErrorCode::Syntax, name, source_.quote(name) + " is not a directive")
        .note("the directives are .bits, .memory, .display, .pc, .msp, .mlp, .org, .data and .end");
  } else if (hasOperands(1, name, whole)) {
    const AssemblyOperand& operand = operands_.front();
    if (operand.isLabel && setRegister != registerDirectives.end()) {
      labelAt(operand.span).isUsed = true;
      registers_.at(setRegister - registerDirectives.begin()) = operand;
    } else if (operand.isLabel || operand.value < 0 || operand.value > MachineShape::maxMemory(WordSize::Bits32)) {
      diagnostics_.error(ErrorCode::Range, operand.span,
                         source_.quote(name) + " takes a size or an address, as a number");
    } else if (shapes) {
      shapeDirective(upper, whole);
    } else if (upper == ".ORG") {
      pieces_.push_back({code().here(), static_cast<Address>(operand.value)});
    } else {
      registers_.at(setRegister - registerDirectives.begin()) = operand;
    }
  }
  operands_.clear();
}

void Assembler::checkLabels() {
  std::vector<Span> undefined;
  std::vector<std::string_view> defined;
  for (const auto& [name, named] : labels_) {
    if (named.label.address) defined.push_back(name);
    if (!named.label.address || (named.isBare && !named.isUsed)) undefined.push_back(named.mention);
  }
  std::sort(undefined.begin(), undefined.end(), [](Span left, Span right) { return left.begin < right.begin; });
  // Which of two equally near names is suggested must not depend on the library's hashing.
  if (!undefined.empty()) std::ranges::sort(defined);
  for (const Span mention : undefined) {
    if (labelAt(mention).isBare) {
      reportNoInstruction(compilation_, mention);
      continue;
    }
    if (labelAt(mention).standsForNumber) {
      diagnostics_.error(ErrorCode::Undeclared, mention,
                         format("assembly knows no variables, so {} must be a number: a lexical level, or an offset in "
                                "the record, as in `ADDR 0 3`",
                                source_.quote(mention)));
      continue;
    }
    Diagnostic& error =
        diagnostics_.error(ErrorCode::Undeclared, mention, "the label " + source_.quote(mention) + " is not defined");
    NearestName nearest(source_.text(mention));
    for (const std::string_view name : defined) nearest.consider(name);
    if (nearest.best()) error.note(format("the nearest label is `{}`", *nearest.best()));
  }
}

void Assembler::checkBranches() {
  for (const AssemblyOperand& target : numberedBranches_) {
    if (!operandWords_.contains(static_cast<Address>(target.value))) continue;
    diagnostics_
        .warning(nameOf(ErrorCode::MidInstruction), target.span,
                 format("this branch goes to {}, which is an operand, not an instruction", target.value))
        .note("each operand takes a word of its own; a label keeps the count for you");
  }
}

std::optional<Address> Assembler::valueOf(const std::optional<AssemblyOperand>& operand) {
  if (!operand) return std::nullopt;
  return operand->isLabel ? labelAt(operand->span).label.address : static_cast<Address>(operand->value);
}

void Assembler::layOut(MachineProgram& program) {
  Image& image = program.image;
  const std::vector<Word> words = std::move(image.segments.front().words);
  image.segments.clear();
  std::int64_t end = 0;
  for (const Piece& piece : pieces_) {
    const auto stop = &piece == &pieces_.back() ? words.end() : words.begin() + (&piece + 1)->start;
    if (stop == words.begin() + piece.start) continue;
    image.segments.push_back({piece.origin, {words.begin() + piece.start, stop}});
    end = std::max(end, piece.origin + std::int64_t{std::ssize(image.segments.back().words)});
  }
  const auto& [pc, msp, mlp] = registers_;
  if (const std::int64_t needed = msp ? end : end + 2; needed > image.shape.memory) {
    diagnostics_.stop(ErrorCode::Limit, last_,
                      format("{} words of code do not fit a memory of {}; {}", end, image.shape.memory,
                             roomAdvice(image.shape, needed)));
  }
  image.pc = valueOf(pc).value_or(0);
  image.msp = valueOf(msp).value_or(static_cast<Address>(end));
  image.mlp = valueOf(mlp).value_or(image.mlp);
  if (const auto problem = image.registerProblem()) diagnostics_.stop(ErrorCode::Range, last_, *problem);

  const auto byAddress = [](const auto& left, const auto& right) { return left.address < right.address; };
  std::stable_sort(program.map.lines.begin(), program.map.lines.end(), byAddress);
  std::stable_sort(program.map.sites.begin(), program.map.sites.end(), byAddress);
}

std::optional<Program> Assembler::finish() {
  checkLabels();
  if (code().here() == 0 && !ended_ && !diagnostics_.hasErrors()) {
    diagnostics_.error(ErrorCode::Syntax, last_, "there are no instructions");
  }
  if (diagnostics_.hasErrors()) return std::nullopt;
  checkBranches();
  if (!ended_) code().emit(Opcode::Halt);
  MachineProgram program = code().finish();
  layOut(program);
  return program;
}

}  // namespace c488
