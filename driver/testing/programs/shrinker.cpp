#include "driver/testing/programs/shrinker.h"

#include <bit>
#include <deque>
#include <map>
#include <optional>
#include <string>
#include <vector>

namespace c488 {
namespace {

/// The indices that lead from the program to a part of it.
using Path = std::vector<std::size_t>;

bool isBlock(const ProgramTree& tree) { return tree.is(Form::Do) || tree.is(Form::Arm); }

/// A variable or a routine, and the constant that can take the place of its value. A procedure has none.
struct DeclaredName {
  std::string name;
  std::optional<ProgramTree> standIn;
};

std::optional<ProgramTree> constantOfType(const ProgramTree& type) {
  if (type.is(Form::IntegerType)) return numberLeaf(1);
  if (type.is(Form::BooleanType)) return ProgramTree{Form::True};
  return std::nullopt;
}

/// Takes out what declares, sets or calls the name. A use of its value becomes the stand-in.
ProgramTree withoutName(ProgramTree program, const DeclaredName& dropped) {
  const auto goesWithName = [&](const ProgramTree& item) {
    if (item.is(Form::Var) || item.is(Form::Let)) return item.declaredNames() == std::vector{dropped.name};
    const bool isProcedureCall = item.is(Form::Call) && !dropped.standIn;
    return (item.isRoutine() || isProcedureCall || item.is(Form::Set) || item.is(Form::Read)) &&
           item.name() == dropped.name;
  };
  program.editEach([&](ProgramTree& tree) {
    std::erase_if(tree.parts, goesWithName);
    const bool lacksStatement = tree.parts.empty() || !tree.parts.back().declaredNames().empty();
    if (lacksStatement && (isBlock(tree) || tree.is(Form::Scope))) tree.parts.push_back(ProgramTree::of("(print 0)"));
    const bool isUse = tree.is(Form::Name) || tree.is(Form::Element) || tree.is(Form::Call);
    if (isUse && dropped.standIn && tree.name() == dropped.name) tree = *dropped.standIn;
  });
  return program;
}

void eraseIfThere(std::vector<ProgramTree>& trees, std::size_t index) {
  if (index < trees.size()) trees.erase(trees.begin() + static_cast<std::ptrdiff_t>(index));
}

ProgramTree withoutParameter(ProgramTree program, const std::string& routine, std::size_t index) {
  program.editEach([&](ProgramTree& tree) {
    if (tree.is(Form::Call) && tree.name() == routine) eraseIfThere(tree.parts, index + 1);
    if (tree.isRoutine() && tree.name() == routine) eraseIfThere(tree.parameters(), index);
  });
  return program;
}

/// Each call of the procedure becomes its body, as a scope. It must have no parameters, and must not call itself.
ProgramTree withInlined(ProgramTree program, const ProgramTree& procedure) {
  const ProgramTree body{Form::Scope, {procedure.rest().begin(), procedure.rest().end()}};
  program.editEach([&](ProgramTree& tree) {
    std::erase_if(tree.parts,
                  [&](const ProgramTree& item) { return item.isRoutine() && item.name() == procedure.name(); });
    if (tree.is(Form::Call) && tree.name() == procedure.name()) tree = body;
  });
  return program;
}

bool calls(const ProgramTree& tree, const std::string& routine) {
  bool isCalled = false;
  tree.forEach([&](const ProgramTree& part) { isCalled |= part.is(Form::Call) && part.name() == routine; });
  return isCalled;
}

/// What might take a tree's place: a constant, or something from inside it. Each is a run of trees, since a block's
/// statements may replace the one that governs them.
std::vector<std::vector<ProgramTree>> replacementsFor(const ProgramTree& old) {
  std::vector<std::vector<ProgramTree>> runs;
  const auto addOne = [&](const ProgramTree& tree) { runs.emplace_back().push_back(tree); };
  for (const char* constant : {"1", "true", "false", "0"}) addOne(ProgramTree::of(constant));
  if (old.is(Form::Scope) || old.is(Form::Repeat)) runs.emplace_back(old.rest().begin(), old.rest().end());
  for (const ProgramTree& inner : old.parts) {
    if (isBlock(inner))
      runs.push_back(inner.parts);
    else
      addOne(inner);
    if (!inner.isLeaf()) addOne({Form::Print, {inner}});
    // A loop's body often cannot stand alone, for its exit.
    if (isBlock(inner) && inner.parts.size() > 1) addOne(inner.parts.back());
  }
  if (old.is(Form::Case) || old.is(Form::CaseElse)) {
    for (const ProgramTree& arm : old.rest()) {
      if (arm.is(Form::When)) runs.emplace_back(arm.rest().begin(), arm.rest().end());
    }
  }
  if (old.is(Form::EmptyScope)) addOne(ProgramTree::of("(print 1)"));
  if (old.is(Form::Matrix)) {
    for (const ProgramTree& bounds : {old[1], old[2]}) addOne({Form::Vector, {old[0], bounds}});
  }
  if (old.is(Form::IfElse)) addOne({Form::If, {old[0], {Form::Do, old[1].parts}}});
  return runs;
}

/// An empty scope is short, but looks like a bug's cause. So it must give way to a plain statement if it is not.
std::size_t weightOf(const ProgramTree& program) {
  std::size_t weight = 0;
  program.forEach([&](const ProgramTree& part) { weight += part.is(Form::EmptyScope) ? 3 : 1; });
  return weight;
}

class Shrinker {
 public:
  Shrinker(ProgramTree program, const std::function<Trial(const ProgramTree&)>& test)
      : best_(std::move(program)), test_(test) {}

  // The edits that can take most away come first, since each try may take a second.
  ProgramTree run() {
    for (std::size_t before = SIZE_MAX; weightOf(best_) < before && !isOutOfTime_;) {
      before = weightOf(best_);
      dropNames();
      forEachPart([&](const Path& path) { dropItems(path); });
      dropNames();
      forEachPart([&](const Path& path) { simplify(path); });
      dropParameters();
      inlineProcedures();
    }
    return best_;
  }

 private:
  static ProgramTree& at(ProgramTree& program, const Path& path) {
    ProgramTree* part = &program;
    for (const std::size_t index : path) part = &part->parts[index];
    return *part;
  }

  /// Keeps the candidate if it is smaller, and still fails.
  bool accept(const ProgramTree& candidate) {
    if (isOutOfTime_ || weightOf(candidate) >= weightOf(best_)) return false;
    const Trial trial = test_(candidate);
    isOutOfTime_ = trial == Trial::OutOfTime;
    if (trial == Trial::Fails) best_ = candidate;
    return trial == Trial::Fails;
  }

  bool accept(const Path& path, const std::function<void(ProgramTree&)>& edit) {
    ProgramTree candidate = best_;
    edit(at(candidate, path));
    return accept(candidate);
  }

  /// Outer parts first. `visit` may change the part that it is given.
  void forEachPart(const std::function<void(const Path&)>& visit) {
    for (std::deque<Path> paths{{}}; !paths.empty() && !isOutOfTime_; paths.pop_front()) {
      const Path path = paths.front();
      visit(path);
      for (std::size_t index = 0; index < at(best_, path).parts.size(); ++index) {
        if (!at(best_, path)[index].isLeaf()) paths.emplace_back(path).push_back(index);
      }
    }
  }

  /// Routines, then variables.
  void dropNames() {
    std::vector<DeclaredName> routines;
    std::vector<DeclaredName> variables;
    best_.forEach([&](const ProgramTree& part) {
      if (part.isRoutine()) routines.push_back({part.name(), constantOfType(part[1])});
      if (part.is(Form::Var) || part.is(Form::Let)) variables.push_back({part[1].name(), constantOfType(part[0])});
    });
    for (const DeclaredName& routine : routines) accept(withoutName(best_, routine));
    for (const DeclaredName& variable : variables) accept(withoutName(best_, variable));
  }

  void dropParameters() {
    std::map<std::string, std::size_t> counts;
    best_.forEach([&](const ProgramTree& part) {
      if (part.is(Form::Call)) counts[part.name()] = part.rest().size();
    });
    for (auto [routine, count] : counts) {
      while (count-- > 0) accept(withoutParameter(best_, routine, count));
    }
  }

  void inlineProcedures() {
    std::vector<ProgramTree> plain;
    best_.forEach([&](const ProgramTree& part) {
      if (part.is(Form::Procedure) && part.parameters().empty() && !calls(part, part.name())) plain.push_back(part);
    });
    // Outer ones come first, so that each body is still as it was when its turn comes.
    for (const ProgramTree& procedure : plain) accept(withInlined(best_, procedure));
  }

  /// Runs of a list's items, long runs first, and from its end.
  void dropItems(const Path& path) {
    for (std::size_t run = std::bit_floor(at(best_, path).parts.size()); run > 0; run /= 2) {
      for (std::size_t end = at(best_, path).parts.size(); end >= run; end -= run) {
        accept(path, [&](ProgramTree& list) {
          list.parts.erase(list.parts.begin() + static_cast<std::ptrdiff_t>(end - run),
                           list.parts.begin() + static_cast<std::ptrdiff_t>(end));
        });
      }
    }
  }

  /// Puts something smaller in the place of each part of this one.
  void simplify(const Path& path) {
    for (std::size_t index = 0; index < at(best_, path).parts.size(); ++index) {
      while (index < at(best_, path).parts.size() && replace(path, index)) {
      }
    }
  }

  bool replace(const Path& path, std::size_t index) {
    if (at(best_, path)[index].isLeaf()) return false;
    for (const std::vector<ProgramTree>& run : replacementsFor(at(best_, path)[index])) {
      const auto splice = [&](ProgramTree& parent) {
        const auto gap = parent.parts.erase(parent.parts.begin() + static_cast<std::ptrdiff_t>(index));
        parent.parts.insert(gap, run.begin(), run.end());
      };
      if (accept(path, splice)) return true;
    }
    return false;
  }

  ProgramTree best_;
  const std::function<Trial(const ProgramTree&)>& test_;
  bool isOutOfTime_ = false;
};

}  // namespace

ProgramTree shrink(ProgramTree program, const std::function<Trial(const ProgramTree&)>& test) {
  return Shrinker(std::move(program), test).run();
}

}  // namespace c488
