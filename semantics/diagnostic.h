#pragma once

#include <array>
#include <optional>
#include <string>
#include <vector>

#include "machine/fault.h"
#include "semantics/source_text.h"

// Errors and warnings. The S codes are the course's own numbers.
#define C488_ERRORS(X)                  \
  X(Syntax, "syntax")                   \
  X(Range, "range")                     \
  X(Text, "text")                       \
  X(Undeclared, "undeclared")           \
  X(Duplicate, "duplicate")             \
  X(Forward, "forward")                 \
  X(Limit, "limit")                     \
  X(Image, "image")                     \
  X(File, "file")                       \
  X(Usage, "usage")                     \
  X(Suspended, "suspended")             \
  X(Dump, "dump")                       \
  X(Spelling, "spelling")               \
  X(Comment, "comment")                 \
  X(Slip, "slip")                       \
  X(PoppedWord, "popped-word")          \
  X(Differs, "differs")                 \
  X(AboveStack, "above-stack")          \
  X(UnsetDisplay, "unset-display")      \
  X(NotBoolean, "not-boolean")          \
  X(PrintsAddress, "prints-address")    \
  X(NegativeCount, "negative-count")    \
  X(RunsIntoCaller, "runs-into-caller") \
  X(MidInstruction, "mid-instruction")  \
  X(UnusedValue, "unused-value")        \
  X(NotConstant, "not-constant")        \
  X(NotVariable, "not-variable")        \
  X(Grammar, "grammar")                 \
  X(Convention, "convention")           \
  X(WrongDisplay, "wrong-display")      \
  X(WrongParameter, "wrong-parameter")  \
  X(WrongLocal, "wrong-local")          \
  X(WrongReturn, "wrong-return")        \
  X(WrongResult, "wrong-result")        \
  X(WrongHeight, "wrong-height")        \
  X(WrongStore, "wrong-store")          \
  X(NeedsBoolean, "S30")                \
  X(NeedsInteger, "S31")                \
  X(EqualityTypes, "S32")               \
  X(ArmTypes, "S33")                    \
  X(AssignmentTypes, "S34")             \
  X(ResultType, "S35")                  \
  X(ArgumentType, "S36")                \
  X(NotScalar, "S37")                   \
  X(NotVector, "S38")                   \
  X(NotFunction, "S40")                 \
  X(NotProcedure, "S41")                \
  X(NeedsArguments, "S42")              \
  X(ArgumentCount, "S43")               \
  X(EmptyBounds, "S46")                 \
  X(ForwardMismatch, "S49")             \
  X(ExitOutsideLoop, "S50")             \
  X(ResultOutsideFunction, "S51")       \
  X(ReturnOutsideProcedure, "S52")      \
  X(ExitCount, "S53")                   \
  X(NotMatrix, "S55")

namespace c488 {

enum class ErrorCode : std::uint8_t {
#define C488_ENUMERATOR(name, text) name,
  C488_ERRORS(C488_ENUMERATOR)
#undef C488_ENUMERATOR
};

constexpr std::string_view nameOf(ErrorCode code) {
  constexpr std::array names{
#define C488_NAME(name, text) text,
      C488_ERRORS(C488_NAME)
#undef C488_NAME
  };
  return names[static_cast<std::size_t>(code)];
}

enum class Severity : std::uint8_t { Error, Warning, Fault };

constexpr std::string_view nameOf(Severity severity) {
  return severity == Severity::Error ? "error" : severity == Severity::Warning ? "warning" : "fault";
}

struct Note {
  std::string message;
  std::optional<Span> span = std::nullopt;
  /// Lines that are shown beneath it as they are, such as a program or a picture.
  std::string block = {};
  /// What `span` is in, if that may not be the diagnostic's text.
  std::shared_ptr<const SourceText> source = {};
};

struct Diagnostic {
  Severity severity;
  std::string_view code;
  /// Absent when the trouble is with the whole file, or with code that has no source.
  std::optional<Span> span;
  std::string message;
  std::vector<Note> notes = {};
  std::optional<Address> pc = std::nullopt;
  /// The scanner or the parser could not go on from here. Oz's actions report `syntax` too, of text that does parse.
  bool stopsParser = false;
  /// What `span` is in, if that may not be the program's file alone.
  std::shared_ptr<const SourceText> source = {};

  /// " on line 3", or nothing if it has no place.
  std::string onLine(const SourceText& program) const {
    const SourceText& text = source ? *source : program;
    return span ? " on " + text.originAt(span->begin).describe(program.name()) : "";
  }

  Diagnostic& note(std::string text, std::optional<Span> where = std::nullopt) {
    notes.push_back({std::move(text), where});
    return *this;
  }
};

}  // namespace c488
