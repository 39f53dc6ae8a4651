#pragma once

#include <memory>
#include <stdexcept>
#include <string>

#include "driver/run/exit_status.h"
#include "machine/input.h"
#include "semantics/diagnostic.h"
#include "semantics/source_text.h"

// Reads a program's text, and its input, from files.

namespace c488 {

/// Trouble with a file as a whole.
class FileError : public std::runtime_error {
 public:
  FileError(std::string path, const std::string& message, ErrorCode code = ErrorCode::File)
      : std::runtime_error(message), path(std::move(path)), code(code) {}

  Diagnostic diagnostic() const { return {Severity::Error, nameOf(code), std::nullopt, what()}; }
  /// A file that can be read, but holds no program, is a program with an error.
  ExitStatus status() const { return code == ErrorCode::File ? ExitStatus::Usage : ExitStatus::CompileError; }

  std::string path;
  ErrorCode code;
};

inline constexpr std::string_view standardInputName = "<stdin>";

/// Reads and decodes a file. "-" is standard input.
std::string readText(const std::string& path);
/// The same, for a file that must hold a program.
std::unique_ptr<SourceText> readSource(const std::string& path);
/// And for one that must hold a calling convention.
std::unique_ptr<SourceText> readConventionSource(const std::string& path);

Input inputFromFile(const std::string& path);
Input inputFromStandardInput();
/// For a program that has used up standard input itself.
Input inputFromTerminal();

}  // namespace c488
