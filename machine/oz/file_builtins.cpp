#include "machine/oz/builtin_tables.h"
#include "machine/text/words.h"

// What semantics/oz/library/open.oz and module.oz need of the host. A file's name is an atom.

namespace c488::oz {
namespace {

constexpr std::size_t longestPathShown = 200;

/// Raises what Mozart does, or ends the run at a refusal.
Value fileTrouble(Machine& machine, std::string_view verb, const std::string& path, const FileAnswer& answer) {
  std::string message = format("`{}` cannot be {}: {}", excerpt(path, longestPathShown), verb, answer.text);
  if (answer.kind == FileAnswer::Kind::Refused) return doneIf(machine.halt(FaultCode::File, std::move(message)));
  constexpr std::int64_t noSuchFile = 2;
  constexpr std::int64_t inputOutputError = 5;
  const Value os = machine.atoms.intern("os");
  const std::array details{os, makeString(machine.heap, "open"),
                           Value::small(answer.kind == FileAnswer::Kind::Missing ? noSuchFile : inputOutputError),
                           makeString(machine.heap, answer.text)};
  return doneIf(machine.raise(machine.labelled("system", makeTuple(machine.heap, os, details)), FaultCode::File,
                              std::move(message)));
}

/// A relative name starts at `from`: a folder as `folderOf` gives it, or `program` for the program's, or `either` for
/// the working folder and then the program's.
FoundFile lookFor(Machine& machine, const std::string& name, const std::string& from) {
  const std::string home = folderOf(machine.host.programPath);
  FileSearch search{{name}, {from == "program" ? home : from}, home};
  if (from == "either") search.folders = {"", home};
  FoundFile found = findFile(*machine.host.files, search);
  if (!found.warning.empty()) machine.warn(FaultCode::File, found.warning);
  return found;
}

Value findToOpen(Machine& machine, Arguments& arguments) {
  const FoundFile found = lookFor(machine, machine.atoms.spelling(arguments[0]), "either");
  return found.answer.isDone() ? machine.atoms.intern(found.path)
                               : fileTrouble(machine, "opened", found.path, found.answer);
}

/// `{`Functor.find` Name From}` gives `Path#Identity`. There is no compiled form, so `X.ozf` means `X.oz`.
Value findFunctor(Machine& machine, Arguments& arguments) {
  std::string name = withoutScheme(machine.atoms.spelling(arguments[0]));
  if (name.ends_with(".ozf")) name.pop_back();
  const FoundFile found =
      lookFor(machine, name.ends_with(".oz") ? name : name + ".oz", machine.atoms.spelling(arguments[1]));
  if (!found.answer.isDone()) return fileTrouble(machine, "linked", found.path, found.answer);
  const std::array parts{machine.atoms.intern(found.path), machine.atoms.intern(found.answer.text)};
  return makeTuple(machine.heap, pairAtom, parts);
}

/// Gives two procedures: one defines what the functor needs of the library, and the other gives the functor.
Value linkFunctor(Machine& machine, Arguments& arguments) {
  const std::string path = machine.atoms.spelling(arguments[0]);
  FileAnswer answer = machine.host.files->read(path);
  if (!answer.isDone()) return fileTrouble(machine, "linked", path, answer);
  if (!machine.host.link(path, std::move(answer.text))) return doneIf(machine.halt());
  return machine.loadLinked();
}

Value readWhole(Machine& machine, Arguments& arguments) {
  const std::string path = machine.atoms.spelling(arguments[0]);
  const FileAnswer answer = machine.host.files->read(path);
  if (answer.text.size() > machine.heap.maxBytes() / (3 * sizeof(Value))) throw HeapExhausted{};
  return answer.isDone() ? makeString(machine.heap, answer.text) : fileTrouble(machine, "read", path, answer);
}

/// The lines that have arrived. It waits for one, and is empty at the end of the input.
Value readInput(Machine& machine, Arguments& /*arguments*/) {
  machine.output.flush();
  std::string lines;
  while (machine.host.input != nullptr && (lines.empty() || machine.host.input->hasArrived())) {
    const Input::Result next = machine.host.input->readCharacter(machine.heartbeat);
    if (machine.heartbeat.reasonToStop()) throw RunStopped{};
    if (!std::holds_alternative<Word>(next)) break;
    lines += static_cast<char>(std::get<Word>(next));
  }
  return makeString(machine.heap, lines);
}

Value prepareToWrite(Machine& machine, Arguments& arguments) {
  const std::string path = machine.atoms.spelling(arguments[0]);
  const auto holds = [&](std::size_t index) { return arguments.at(index) == Value::boolean(true); };
  FileAnswer answer = machine.host.files->prepareToWrite(path, {holds(1), holds(2), holds(3)});
  if (answer.kind == FileAnswer::Kind::Missing && !holds(1))
    answer.text = "there is no such file, and no flag `create`";
  return answer.isDone() ? unitName : fileTrouble(machine, "written", path, answer);
}

/// `{`File.write` Path At String}` gives the count of bytes. `At` is a position, or else means the end.
Value writeToFile(Machine& machine, Arguments& arguments) {
  constexpr StepCount workInAFileWrite = 10'000;
  const auto text = textOf(machine, arguments[2], "write");
  if (!text) return {};
  machine.heartbeat.require(workInAFileWrite);
  const std::string path = machine.atoms.spelling(arguments[0]);
  FileAnswer answer{FileAnswer::Kind::Done};
  if (path == "stdout") {
    machine.output.write(*text);
  } else if (path == "stderr") {
    machine.host.writeError(*text);
  } else {
    answer = machine.host.files->write(
        path, arguments[1].isSmall() ? std::optional<std::size_t>(arguments[1].asSmall()) : std::nullopt, *text);
  }
  return answer.isDone() ? Value::small(std::ssize(*text)) : fileTrouble(machine, "written", path, answer);
}

Value programArguments(Machine& machine, Arguments& /*arguments*/) {
  std::vector<Value> words;
  for (const std::string& word : machine.host.arguments) words.push_back(makeString(machine.heap, word));
  return makeList(machine.heap, words);
}

constexpr auto fileTable = std::to_array<Builtin>({
    {"`File.find`", "a>", findToOpen},
    {"`File.read`", "a>", readWhole},
    {"`File.prepareToWrite`", "a!!!", prepareToWrite},
    {"`File.write`", "a!+>", writeToFile},
    {"`Input`", ">", readInput},
    {"`Functor.find`", "aa>", findFunctor},
    {"`Functor.link`", "a>", linkFunctor},
    {"`Program.arguments`", ">", programArguments},
    {"`Program.identity`", ">",
     [](Machine& machine, Arguments&) {
       const FileAnswer answer = machine.host.files->identify(machine.host.programPath);
       return answer.isDone() ? machine.atoms.intern(answer.text) : unitName;
     }},
});

}  // namespace

std::span<const Builtin> fileBuiltins() { return fileTable; }

}  // namespace c488::oz
