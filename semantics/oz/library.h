#pragma once

#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <utility>

#include "codegen/oz/program.h"

namespace c488::oz {

/// Whether a kernel listing can call this helper. It is a program, so any program may name it in backquotes.
bool isKernelHelper(std::string_view name);

/// What a program may use without declaring it: the built-in procedures, and the files of `library/`. Each of those is
/// `local helpers in definitions end`, and each definition starts three blanks in.
///
/// A definition that is written in Oz is compiled only if the program, or
/// another such definition, names it. So a program pays nothing for the size of the library.
class Library {
 public:
  enum class Asker : bool { Program, Library };

  /// What a running program has defined already is not defined again.
  explicit Library(const Program* linkedTo = nullptr);

  /// The constant that the name stands for, if it has one. Only the library itself may ask for its helpers.
  std::optional<Constant> find(std::string_view name, Asker asker);
  /// The text of the definitions that have been found since the last call.
  std::string takeWanted() { return std::exchange(wanted_, {}); }
  /// Every name that a program may use.
  std::vector<std::string_view> names();

 private:
  struct Definition {
    std::string_view text;
    bool isHelper;
    bool isWanted = false;
  };

  std::map<std::string_view, Definition>& definitions();

  std::map<std::string_view, Definition> definitions_;
  std::string wanted_;
};

}  // namespace c488::oz
