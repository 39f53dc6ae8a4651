#pragma once

#include <string>

#include "machine/heartbeat.h"
#include "machine/output.h"
#include "machine/oz/code.h"

namespace c488::oz {

/// Writes values as Mozart does, to any depth and without recursion. A cycle is cut with `...`.
class Printer {
 public:
  Printer(const Atoms& atoms, const std::vector<ProcedureCode>& procedures) : atoms_(atoms), procedures_(procedures) {}

  /// A value that shares its parts can take for ever to print, so the heartbeat may cut it with `...` and throw.
  void printLine(Value value, Output& output, Heartbeat& heartbeat) const;
  /// Cut to about `limit` bytes, for a message.
  std::string brief(Value value, std::size_t limit = 80) const;
  /// As `printLine` writes it, but cut soon after `limit` bytes.
  std::string text(Value value, std::size_t limit, Heartbeat& heartbeat) const;
  /// A value that has no parts.
  std::string leaf(Value value) const;
  /// The same, where a variable could stand. A label or a feature is never taken for one.
  std::string unambiguousLeaf(Value value) const;

  /// If set, names unbound variables, in place of `_`.
  std::function<std::string(Value)> nameOfUnbound;
  /// If set, tells the atoms that could be taken for such names, and so are quoted.
  std::function<bool(const std::string&)> isAmbiguous;
  /// If set, says what a cell holds.
  std::function<std::string(Value)> contentOfCell;
  /// Whether an object or a class is written with its name, which Mozart does not do.
  bool namesChunks = false;

 private:
  const Atoms& atoms_;
  const std::vector<ProcedureCode>& procedures_;
};

/// An atom or a string, with the escapes that it needs between these quotes.
std::string quotedText(std::string_view bytes, char quote);
std::string floatText(double number, int digits = 6);

}  // namespace c488::oz
