#pragma once

#include <memory>
#include <variant>

#include "codegen/emitter.h"
#include "machine/files.h"
#include "semantics/diagnostics.h"

namespace c488 {

namespace oz {
struct Program;
struct KernelListing;
}  // namespace oz

using OzProgram = std::shared_ptr<const oz::Program>;
using Program = std::variant<MachineProgram, OzProgram>;

/// Where each compile-time trace and dump goes. One that is not wanted is null.
struct Traces {
  Output* outline = nullptr;
  Output* outlineDump = nullptr;
  /// The outline with types and addresses.
  Output* checkedOutlineDump = nullptr;
  Output* code = nullptr;
  Output* lines = nullptr;
  Output* tokens = nullptr;
  Output* parser = nullptr;
  Output* checks = nullptr;
  Output* symbols = nullptr;
  /// An Oz program in the kernel language.
  oz::KernelListing* kernel = nullptr;

  bool operator==(const Traces&) const = default;
};

/// What only Oz has.
struct OzOptions {
  /// For `\insert`.
  std::shared_ptr<Files> files = std::make_shared<Files>();
  /// The text is a kernel listing, and each of its statements is to start with a `step`.
  bool marksSteps = false;
  /// If set, the text is a functor that is to be linked to this running program.
  const oz::Program* linkedTo = nullptr;
};

struct CompileOptions {
  ShapeRequest machine;
  /// If it is null, `compile` puts the default here.
  const Convention* convention = nullptr;
  bool checksBounds = true;
  /// An Oz query with an error is left out, and the others still make a program.
  bool feedsQueries = false;
  /// For a file that does not say. Empty means that it is detected.
  std::string usualDialect;
  MapDetail detail = MapDetail::Faults;
  Traces traces;
  OzOptions oz;
};

/// What a dialect is given to work on.
struct Compilation {
  const SourceText& source;
  const CompileOptions& options;
  Diagnostics& diagnostics;
  std::string_view dialect = {};
};

}  // namespace c488
