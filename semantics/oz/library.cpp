#include "semantics/oz/library.h"

#include "machine/oz/builtins.h"
#include "machine/text/words.h"

namespace c488 {
namespace embedded {

/// The text of `library/`, which the build copies into the program.
std::string_view library_oz();

}  // namespace embedded

namespace oz {
namespace {

/// The name that a line starts to define: `fun {Name …`, `proc {Name …` or `Name = …`, three blanks in.
std::string_view nameDefinedBy(std::string_view line) {
  if (!line.starts_with("   ") || line.size() == 3) return {};
  line.remove_prefix(3);
  if (line.starts_with("fun ") || line.starts_with("proc ")) {
    line.remove_prefix(line.find('{'));
  } else if (line.front() < 'A' || line.front() > 'Z') {
    return {};
  }
  return takeWord(line);
}

}  // namespace

bool isKernelHelper(std::string_view name) {
  constexpr std::string_view helpers =
      "CellOrAttribute EndOfList EnterLock Fail HasLabel HasOnly Import ImportField InRange LeaveLock LockOfObject "
      "LoopHasValue LoopValue MethodOf NewClass NewFunctor NewLoopControl NewTicket NoElse NoMatch ReadOnly RecordOf "
      "RunFunctor StartYielding StopYielding TakeFields";
  return hasWord(helpers, name);
}

Library::Library(const Program* linkedTo) {
  if (linkedTo == nullptr) return;
  for (const Constant& constant : linkedTo->code.constants) {
    if (const auto* variable = std::get_if<constant::LibraryVariable>(&constant))
      definitions().at(variable->name).isWanted = true;
  }
}

std::map<std::string_view, Library::Definition>& Library::definitions() {
  if (!definitions_.empty()) return definitions_;
  Definition* open = nullptr;
  bool amongHelpers = false;
  for (std::string_view rest = embedded::library_oz(); !rest.empty();) {
    const std::string_view line = rest.substr(0, rest.find('\n'));
    rest.remove_prefix(line.size() + 1);
    if (line == "local" || line == "in" || line == "end") {
      amongHelpers = line == "local";
      open = nullptr;
    } else if (const std::string_view name = nameDefinedBy(line); !name.empty()) {
      open = &(definitions_[name] = {line, amongHelpers});
    }
    if (open != nullptr) open->text = std::string_view(open->text.data(), rest.data() - open->text.data());
  }
  return definitions_;
}

std::optional<Constant> Library::find(std::string_view name, Asker asker) {
  for (std::size_t index = 0; index < builtins().size(); ++index) {
    if (builtins()[index].name == name && (asker == Asker::Library || !name.starts_with('`')))
      return constant::Builtin{index};
  }
  const auto found = definitions().find(name);
  if (found == definitions_.end() || (found->second.isHelper && asker == Asker::Program)) return std::nullopt;
  if (!std::exchange(found->second.isWanted, true)) wanted_ += found->second.text;
  return constant::LibraryVariable{std::string(name)};
}

std::vector<std::string_view> Library::names() {
  std::vector<std::string_view> all;
  for (const Builtin& builtin : builtins()) {
    if (builtin.name == builtin.printName()) all.push_back(builtin.name);
  }
  for (const auto& [name, definition] : definitions()) {
    if (!definition.isHelper) all.push_back(name);
  }
  return all;
}

}  // namespace oz
}  // namespace c488
