#include "driver/testing/programs/constructs.h"

#include <algorithm>

#include "machine/text/format.h"
#include "machine/text/words.h"

namespace c488 {
namespace {

using Use = Construct::Use;

/// Each of these is there only because another form needs it.
bool isGlue(const ProgramTree& tree) {
  return tree.is(Form::Name) || tree.is(Form::Number) || tree.is(Form::Do) || tree.is(Form::Arm) ||
         tree.is(Form::Parameters) || tree.is(Form::When) || tree.is(Form::Labels) || tree.is(Form::Spelt);
}

class Collector {
 public:
  /// `around` is how a routine that was declared here would be used.
  void addParts(const ProgramTree& tree, Use around, bool isInArgument) {
    for (const ProgramTree& part : tree.parts) {
      if (!isGlue(part)) found.insert({part.form});
      if (part.is(Form::IfElse)) found.insert({Form::If});
      if (part.is(Form::Call) && isInArgument) found.insert({part.form, Use::InArgument});
      if (part.isRoutine() && !part.isForward()) {
        found.insert({part.form, around});
        if (!routines_.insert(part.name()).second) found.insert({part.form, Use::NameUsedTwice});
      }
      const Use inside = part.isRoutine()        ? Use::InRoutine
                         : part.is(Form::Scope)  ? Use::InInnerScope
                         : part.is(Form::Yields) ? Use::InYields
                                                 : around;
      addParts(part, inside, isInArgument || part.is(Form::Call));
    }
  }

  Constructs found;

 private:
  std::set<std::string> routines_;
};

std::string_view wordsFor(Use use) {
  switch (use) {
    case Use::InRoutine: return " inside a routine";
    case Use::InInnerScope: return " in an inner scope";
    case Use::InYields: return " inside `yields`";
    case Use::InArgument: return " in an argument";
    case Use::NameUsedTwice: return " with the name of another";
    default: return "";
  }
}

}  // namespace

Constructs constructsOf(const ProgramTree& program) {
  Collector collector;
  collector.addParts(program, Use::Any, false);
  return collector.found;
}

Constructs essenceOf(const ProgramTree& program) {
  Constructs essence = constructsOf(program);
  const auto dropUnlessAll = [&](std::initializer_list<Form> forms) {
    Constructs rest = essence;
    for (const Form form : forms) rest.erase({form});
    if (!rest.empty()) essence = rest;
  };
  dropUnlessAll({Form::IntegerType, Form::True, Form::False});
  dropUnlessAll({Form::Print, Form::Text, Form::Newline, Form::Var, Form::Set, Form::BooleanType});
  return essence;
}

bool overlap(const Constructs& left, const Constructs& right) {
  return std::any_of(left.begin(), left.end(), [&](Construct each) { return right.contains(each); });
}

Constructs suspects(const std::vector<Constructs>& failed, const Constructs& passed) {
  Constructs all;
  for (const Constructs& program : failed) {
    if (overlap(program, all)) continue;
    for (const Construct each : program) {
      // To avoid a form is to avoid each use of it.
      const bool isImplied = each.use != Use::Any && !passed.contains({each.form});
      if (!passed.contains(each) && !isImplied) all.insert(each);
    }
  }
  return all;
}

std::string describe(Construct construct, const ProgramPrinter& printer) {
  const FormInfo& info = infoOf(construct.form);
  if (construct.form == Form::Text) return "texts";
  const ProgramTree blank{construct.form, std::vector(info.parts.size() + (info.rest ? 1 : 0), nameLeaf("…"))};
  std::string text = printer.written(blank);
  for (std::size_t at = 0; (at = text.find("……")) != std::string::npos;) text.erase(at, std::size("…") - 1);
  // `integer x` has no word of its own.
  if (text.find_first_not_of("… ") == std::string::npos) text = info.spelling;
  return format("`{}`{}", text, wordsFor(construct.use));
}

}  // namespace c488
