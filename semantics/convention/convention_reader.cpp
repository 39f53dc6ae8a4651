#include "semantics/convention/convention_reader.h"

#include "machine/text/format.h"
#include "semantics/assembly_habits.h"

// Headings, instructions, holes and offsets. Labels, loops, and the checks of the whole have files of their own.

namespace c488 {
namespace {

/// `<Arguments  reversed>` is "ARGUMENTS REVERSED".
std::string wordsInside(std::string_view bracketed) {
  std::string words;
  for (const char character : upperCase(bracketed.substr(1, bracketed.size() - 2))) {
    const bool isBlank = blanksInLine.find(character) != std::string_view::npos;
    if (!isBlank || (!words.empty() && !words.ends_with(' '))) words += isBlank ? ' ' : character;
  }
  return std::string(trimmed(words));
}

/// What to write in place of a hole that the section has not got. `words` are from `wordsInside`.
std::string cureForHole(std::string_view words, Section section, std::span<const std::string> holes) {
  const auto has = [&](std::string_view part) { return words.find(part) != std::string_view::npos; };
  // `<args right to left>` asks for an order, and a wrong guess at which would turn the parameters round.
  const bool namesOrder = (has("ARG") && has("REV")) || (words.starts_with("ARG") && (has(" ") || has("_")));
  if (section == Section::Call && namesOrder)
    return "`<arguments>` pushes the first argument first, and `<arguments reversed>` the last";
  const auto meant = std::ranges::find_if(
      holes, [&](std::string_view each) { return isSameWord(each.substr(1, 3), words.substr(0, 3)); });
  return meant != holes.end() ? format("the nearest is `{}`", *meant) : "write out the instructions that it stands for";
}

bool hasHeading(const SourceText& source) {
  for (int number = 1; number <= source.lineCount(); ++number) {
    const std::string_view line = source.line(number);
    // Whatever is blank comes before it, and may be a no-break space.
    const std::string_view before = line.substr(0, line.find('['));
    if (before.size() < line.size() && std::none_of(before.begin(), before.end(), isInWord)) return true;
  }
  return false;
}

}  // namespace

ConventionReader::ConventionReader(const Compilation& compilation, bool isTrusted)
    : compilation_(compilation),
      source_(compilation.source),
      diagnostics_(compilation.diagnostics),
      operands_(compilation) {
  if (source_.text().size() > maxBytes) {
    diagnostics_.stop(
        ErrorCode::Convention, {},
        format("a convention file has at most {} bytes, but this has {}", maxBytes, source_.text().size()));
  }
  if (!hasHeading(source_)) {
    diagnostics_.stop(ErrorCode::Convention, {},
                      "this is not a convention file, since it has no section such as [call]; --emit=convention prints "
                      "one to start from");
  }
  convention_->origin = source_.name();
  convention_->text = source_.text();
  convention_->isTrusted = isTrusted;
  convention_->lines.resize(source_.lineCount() + 1);
}

Diagnostic& ConventionReader::error(Span span, std::string message) {
  return diagnostics_.error(ErrorCode::Convention, span, std::move(message));
}

DesignLine ConventionReader::noteLine(Span code) {
  const int number = source_.lineOf(code.begin);
  std::string_view comment = source_.text({code.end, source_.spanOf(source_.line(number)).end});
  comment.remove_prefix(std::min(comment.find_first_of("%#;/"), comment.size()));
  comment.remove_prefix(std::min(comment.find_first_not_of("%#;/ \t"), comment.size()));
  comment.remove_suffix(comment.size() - trimmed(comment).size());
  convention_->lines[number] = {code, source_.spanOf(comment), section(),
                                repeats_.empty() ? DesignLine::None : repeats_.back().line};
  barePrefix_.reset();
  return sectionInfo().last = static_cast<DesignLine>(number);
}

void ConventionReader::beginSection(Span heading) {
  endSection();
  const std::string name = wordsInside(source_.text(heading));
  const auto* found = std::find_if(sectionNames.begin(), sectionNames.end(),
                                   [&](std::string_view each) { return isSameWord(each, name); });
  if (found == sectionNames.end()) {
    error(heading, source_.quote(heading) + " is not a section")
        .note("the sections are [record], [call], [entry], [result], [exit] and [scope]");
    return;
  }
  operands_.section = static_cast<Section>(found - sectionNames.begin());
  if (sectionInfo().heading != DesignLine::None) {
    error(heading, format("[{}] has begun already, on line {}; a line for one kind of routine starts with `function:` "
                          "or `procedure:`",
                          *found, static_cast<int>(sectionInfo().heading)));
    return;
  }
  sectionInfo().heading = noteLine(heading);
  errorsBeforeSection_ = diagnostics_.errorCount();
  builders_.reserve(2);
  builders_.emplace_back(source_, section(), heading, convention_->procedures);
  builders_.emplace_back(source_, section(), heading, convention_->functions);
}

bool ConventionReader::takesCode(Span statement) {
  if (!builders_.empty() && section() != Section::Record) return true;
  if (!builders_.empty()) {
    error(statement, "[record] has no code: it has the lines `parameter = ...` and `local = ...`");
  } else if (!diagnostics_.hasErrors()) {
    error(statement, "this stands before any section, such as [record] or [call]; a comment starts with `%`");
  }
  return false;
}

void ConventionReader::keepFor(Span prefix, bool isFunction) {
  (isFunction ? kinds_.procedures : kinds_.functions) = false;
  barePrefix_ = prefix;
  if (section() == Section::Scope) {
    error(prefix, "a scope's code is the same in a function, a procedure and the main program");
  } else if (section() == Section::Result && !isFunction) {
    error(prefix, "a procedure has no [result]; its own lines go in [exit]");
  } else if (!kinds_.functions && !kinds_.procedures) {
    error(prefix, "no routine is both a function and a procedure, so this line is for none");
  }
}

void ConventionReader::addInstruction(Opcode opcode, std::array<Formula, 2> operands, DesignLine line) {
  const bool waits = operands[0].mentions(Quantity::LocalWords) || operands[1].mentions(Quantity::LocalWords);
  const bool isFixed = std::ranges::all_of(
      operands, [](const Formula& each) { return each.isNumber() && fitsWord(each.constant(), WordSize::Bits16); });
  const Row::Kind kind = waits ? Row::Kind::AwaitsLocals : isFixed ? Row::Kind::Fixed : Row::Kind::Instruction;
  const Row row{kind, line, opcode, std::move(operands)};
  forEachKind([&](SectionBuilder& builder) { builder.add(row); });
}

void ConventionReader::addPush(const TemplateOperand& operand, DesignLine line) {
  if (!operand.isLabel) return addInstruction(Opcode::Push, {operand.formula}, line);
  const Row row{.kind = Row::Kind::PushLabel, .line = line, .opcode = Opcode::Push, .label = labelNamed(operand.span)};
  if (row.label >= LabelId::FirstOwn) ownLabel(row.label).isUsed = true;
  forEachKind([&](SectionBuilder& builder) { builder.pushLabel(row, operand.span); });
}

void ConventionReader::instruction(Span mnemonic, Span whole) {
  if (!takesCode(whole)) return;
  const std::optional<Opcode> opcode = opcodeWritten(compilation_, mnemonic);
  if (!opcode) return operands_.hasTerms() ? reportNoInstruction(compilation_, mnemonic) : bareLabel(mnemonic);
  if ((opcode == Opcode::PopN || opcode == Opcode::DupN) && operands_.hasTerms()) {
    error(whole, format("{} takes its count from the stack, so write `PUSH` with the count on the line before",
                        source_.quote(mnemonic)));
    return;
  }
  const bool namesTarget = (opcode == Opcode::Br || opcode == Opcode::Bf) && operands_.hasTerms();
  const auto operands = operands_.takeOperands(namesTarget ? 1 : infoOf(*opcode).operands, mnemonic, whole);
  if (!operands) return;
  const DesignLine line = noteLine(whole);
  if (namesTarget || opcode == Opcode::Push) addPush(operands->front(), line);
  if (opcode == Opcode::Push) return;
  std::array<Formula, 2> formulas;
  for (Word index = 0; index < infoOf(*opcode).operands; ++index)
    formulas.at(index) = operands_.formulaOf(operands->at(index));
  addInstruction(*opcode, std::move(formulas), line);
}

void ConventionReader::hole(Span placeholder) {
  if (!takesCode(placeholder)) return;
  const std::string words = wordsInside(source_.text(placeholder));
  const DesignLine line = noteLine(placeholder);
  const bool hasLocals = section() == Section::Entry || section() == Section::Scope;
  if (hasLocals && words == "LOCALS") {
    addInstruction(Opcode::Push, {Formula::of(Quantity::Undefined)}, line);
    addInstruction(Opcode::Push, {Formula::of(Quantity::LocalWords)}, line);
    return addInstruction(Opcode::DupN, {}, line);
  }
  const std::string_view own = holeOf(section());
  const bool isReversed = section() == Section::Call && words == "ARGUMENTS REVERSED";
  if (isReversed || (!own.empty() && words == wordsInside(own))) {
    const ArgumentOrder order = isReversed ? ArgumentOrder::LastToFirst : ArgumentOrder::FirstToLast;
    return forEachKind([&](SectionBuilder& builder) { builder.hole(placeholder, order); });
  }
  std::vector<std::string> holes;
  if (hasLocals) holes.emplace_back("<locals>");
  if (!own.empty()) holes.emplace_back(own);
  if (section() == Section::Call) holes.emplace_back("<arguments reversed>");
  error(placeholder, format("{} is no hole of [{}], which has {}", source_.quote(placeholder), nameOf(section()),
                            holes.empty() ? "none" : listOf(holes, "and")))
      .note(cureForHole(words, section(), holes));
}

void ConventionReader::beginOffset(Span name) {
  const bool isLocal = isSameWord(source_.text(name), "local");
  operands_.index = isLocal ? "j" : "i";
  offsetRule_ = nullptr;
  if (builders_.empty() || section() != Section::Record) {
    diagnostics_.syntaxError(name, "only [record] gives offsets with `=`");
  } else if (isLocal || isSameWord(source_.text(name), "parameter")) {
    offsetRule_ = isLocal ? &RoutineDesign::local : &RoutineDesign::parameter;
  } else {
    diagnostics_.syntaxError(
        name, format("[record] gives the offsets of `parameter` and `local`, but not of {}; the code shows the rest",
                     source_.quote(name)));
  }
}

void ConventionReader::endOffset(OperandId value, Span whole) {
  if (offsetRule_ == nullptr) return;
  const OffsetRule rule{operands_.formulaOf(operands_[value]), noteLine(whole)};
  forEachKind([&](SectionBuilder& builder) { builder.offset(offsetRule_, rule, whole); });
}

void ConventionReader::abandonLine(Span text) {
  std::string_view line = source_.line(source_.lineOf(text.begin));
  line = line.substr(0, line.find('%'));
  Diagnostic* error = diagnostics_.errorCount() > errorsBeforeLine_ ? diagnostics_.latestError() : nullptr;
  if (error != nullptr && hasWord(upperCase(line), "FOR")) {
    error->note("a loop is written `for k = 1 to n` or `for k = L down to 1`, and ends with `end`");
  } else if (error != nullptr && hasWord(upperCase(line), "DISPLAY")) {
    error->note("`ADDR L 0` pushes display[L], and `SETD L` sets it");
  } else if (error != nullptr && section() == Section::Record && !builders_.empty()) {
    error->note("[record] has lines such as `parameter = 2+i` and `local = 2+n+j`");
  }
  endLine();
}

void ConventionReader::endLine() {
  if (barePrefix_ && diagnostics_.errorCount() == errorsBeforeLine_)
    error(*barePrefix_,
          source_.quote(*barePrefix_) + " keeps only its own line, so its instruction must follow it on that line");
  barePrefix_.reset();
  errorsBeforeLine_ = diagnostics_.errorCount();
  operands_.endLine();
  kinds_ = repeats_.empty() ? Kinds{} : repeats_.back().kinds;
}

}  // namespace c488
