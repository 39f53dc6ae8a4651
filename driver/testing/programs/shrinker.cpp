#include "driver/testing/programs/shrinker.h"

#include <algorithm>
#include <bit>
#include <deque>
#include <map>

namespace c488 {
namespace {

/// The indices that lead from the program to a part of it.
using Path = std::vector<std::size_t>;

bool isRoutine(const ProgramTree& tree) {
  return tree.isForm && (tree.head.ends_with("function") || tree.head.ends_with("procedure"));
}
const std::string& nameIn(const ProgramTree& variable) { return variable.isForm ? variable[0].head : variable.head; }

void editAll(ProgramTree& tree, const std::function<void(ProgramTree&)>& edit) {
  edit(tree);
  for (ProgramTree& part : tree.parts) editAll(part, edit);
}

/// Takes out what declares, sets or calls the name. A use of its value becomes `standIn`.
ProgramTree without(ProgramTree program, const std::string& name, const std::string& standIn) {
  editAll(program, [&](ProgramTree& tree) {
    const auto concerns = [&](const ProgramTree& part) {
      const bool isProcedureCall = part.is("call") && standIn.empty();
      if (part.is("var")) return part.parts.size() == 2 && nameIn(part[1]) == name;
      return (isRoutine(part) || isProcedureCall || part.is("set") || part.is("read")) && nameIn(part[0]) == name;
    };
    std::erase_if(tree.parts, concerns);
    if (tree.parts.empty() && (tree.is("do") || tree.is("arm") || tree.is("scope")))
      tree.parts.push_back(ProgramTree::of("(print 0)"));
    const bool isUse = tree.isForm ? (tree.is("at") || tree.is("call")) && tree[0].head == name : tree.head == name;
    if (isUse && !standIn.empty()) tree = {standIn};
  });
  return program;
}

ProgramTree withoutParameter(ProgramTree program, const std::string& routine, std::size_t index) {
  editAll(program, [&](ProgramTree& tree) {
    if (tree.is("call") && tree[0].head == routine && index + 1 < tree.parts.size())
      tree.parts.erase(tree.parts.begin() + static_cast<std::ptrdiff_t>(index) + 1);
    if (!isRoutine(tree) || tree[0].head != routine) return;
    std::vector<ProgramTree>& parameters = tree.parts[tree.head.ends_with("function") ? 2 : 1].parts;
    if (index < parameters.size()) parameters.erase(parameters.begin() + static_cast<std::ptrdiff_t>(index));
  });
  return program;
}

class Shrinker {
 public:
  Shrinker(ProgramTree program, const std::function<Trial(const ProgramTree&)>& tryIt)
      : best_(std::move(program)), tryIt_(tryIt) {}

  // The edits that can take most away come first, since each try may take a second.
  ProgramTree run() {
    for (std::size_t before = SIZE_MAX; best_.size() < before && !isOutOfTime_;) {
      before = best_.size();
      dropNames();
      forEachPart([&](const Path& path) { dropItems(path); });
      dropNames();
      forEachPart([&](const Path& path) { simplify(path); });
      dropParameters();
    }
    return best_;
  }

 private:
  static ProgramTree& at(ProgramTree& program, const Path& path) {
    ProgramTree* part = &program;
    for (const std::size_t index : path) part = &part->parts[index];
    return *part;
  }

  bool accept(const ProgramTree& candidate) {
    if (isOutOfTime_ || candidate.size() >= best_.size()) return false;
    const Trial trial = tryIt_(candidate);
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
        if (at(best_, path)[index].isForm) paths.emplace_back(path).push_back(index);
      }
    }
  }

  /// Routines, then variables.
  void dropNames() {
    std::vector<std::pair<std::string, std::string>> routines;
    std::vector<std::pair<std::string, std::string>> variables;
    best_.forEach([&](const ProgramTree& part) {
      if (isRoutine(part)) routines.emplace_back(part[0].head, part[1].head);
      if (part.is("var")) variables.emplace_back(nameIn(part[1]), part[0].head);
    });
    routines.insert(routines.end(), variables.begin(), variables.end());
    for (const auto& [name, type] : routines)
      accept(without(best_, name, type == "bool" ? "true" : type == "int" ? "1" : ""));
  }

  void dropParameters() {
    std::map<std::string, std::size_t> counts;
    best_.forEach([&](const ProgramTree& part) {
      if (part.is("call")) counts[part[0].head] = part.parts.size() - 1;
    });
    for (auto [routine, count] : counts) {
      while (count-- > 0) accept(withoutParameter(best_, routine, count));
    }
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
    const ProgramTree old = at(best_, path)[index];
    if (!old.isForm) return false;
    std::vector<std::vector<ProgramTree>> choices{{{"1"}}, {{"true"}}, {{"false"}}, {{"0"}}};
    if (old.is("scope") || old.is("repeat"))
      choices.emplace_back(old.parts.begin() + (old.is("repeat") ? 1 : 0), old.parts.end());
    for (const ProgramTree& inner : old.parts) {
      choices.push_back(inner.is("do") || inner.is("arm") ? inner.parts : std::vector{inner});
      if (inner.isForm) choices.push_back({{"print", {inner}, true}});
    }
    if (old.is("if-else")) choices.push_back({{"if", {old[0], {"do", old[1].parts, true}}, true}});
    return std::any_of(choices.begin(), choices.end(), [&](const std::vector<ProgramTree>& choice) {
      return accept(path, [&](ProgramTree& parent) {
        parent.parts.insert(parent.parts.erase(parent.parts.begin() + static_cast<std::ptrdiff_t>(index)),
                            choice.begin(), choice.end());
      });
    });
  }

  ProgramTree best_;
  const std::function<Trial(const ProgramTree&)>& tryIt_;
  bool isOutOfTime_ = false;
};

}  // namespace

ProgramTree shrink(ProgramTree program, const std::function<Trial(const ProgramTree&)>& tryIt) {
  return Shrinker(std::move(program), tryIt).run();
}

}  // namespace c488
