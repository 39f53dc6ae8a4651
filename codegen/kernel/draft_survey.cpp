#include "codegen/kernel/draft_survey.h"

namespace c488::oz {

DraftSurvey::DraftSurvey(const Builder& builder)
    : builder_(builder), slots_(builder.refs.size()), branches_(builder.drafts.size()) {
  survey(builder.procedures[builder.program.code.main]);
}

Ref DraftSurvey::origin(Ref ref) const {
  ref = builder_.meaningOf(ref);
  const Ref outer = slots_[index(ref)].capturedFrom;
  return outer != Ref::None ? outer : ref;
}

// Of the stretches that are open now, those up to `slot.stretch` were open at every earlier mention too.
void DraftSurvey::mention(Ref ref) {
  Slot& slot = slots_[index(origin(ref))];
  const auto inside = slot.mentions++ == 0 ? open_.end() : std::ranges::upper_bound(open_, slot.stretch);
  slot.depth = inside - open_.begin();
  slot.stretch = *std::prev(inside);
}

// A procedure is never written twice, and to say that no clause fits costs nothing.
int DraftSurvey::weightOf(const Draft& draft) {
  if (draft.opcode == Opcode::Procedure) return mostCopied + 1;
  return draft.opcode == Opcode::Nop || draft.opcode == Opcode::Jump || draft.opcode == Opcode::NoMatch ||
                 draft.opcode == Opcode::Reraise
             ? 0
             : 1;
}

void DraftSurvey::survey(const DraftProcedure& procedure) {
  for (const auto& [inner, outer] : procedure.captures) slots_[index(inner)].capturedFrom = origin(outer);
  for (InstructionId id = procedure.body.first; id != InstructionId::None; id = builder_.drafts[id].next) {
    const Draft& draft = builder_.drafts[id];
    instructions_ += weightOf(draft);
    if (draft.mark == Mark::Open) {
      open_.push_back(stretches_++);
      sizes_[static_cast<InstructionId>(draft.number)] = instructions_;
    }
    if (draft.mark == Mark::Close) {
      open_.pop_back();
      sizes_[id] = instructions_ - sizes_[id];
    }
    if (open_.size() > deepest) throw KernelTooDeep{};

    const OpcodeInfo& info = infoOf(draft.opcode);
    for (const auto& [role, ref] : {std::pair{info.a, draft.a}, {info.b, draft.b}, {info.c, draft.c}}) {
      if (role == Role::In || role == Role::Out) mention(ref);
    }
    for (const Ref ref : draft.list) mention(ref);
    if (info.flow == Flow::Branch) ++branches_[draft.target];
    if (draft.opcode == Opcode::EndFinally) readByFinally_.insert(draft.b);
    if (draft.opcode == Opcode::Procedure) survey(builder_.procedures[static_cast<ProcedureId>(draft.number)]);
  }
}

// It goes the ways that the translation would, and counts what it meets again.
bool DraftSurvey::isWorthCopying(const Draft& clause, InstructionId stop, const KnownMatches& known) const {
  constexpr int mostSteps = 5000;
  if (branchesTo(static_cast<InstructionId>(clause.target)) <= 1) return true;
  std::unordered_set<InstructionId> seen;
  int copied = 0;
  int steps = 0;
  for (std::vector<std::pair<InstructionId, KnownMatches>> paths{{clause.next, known}}; !paths.empty();) {
    auto [id, matches] = std::move(paths.back());
    paths.pop_back();
    while (id != stop) {
      const Draft& draft = builder_.drafts[id];
      const auto target = static_cast<InstructionId>(draft.target);
      const auto outcome = matches.outcomeOf(draft);
      const auto close = static_cast<InstructionId>(draft.number);
      if (outcome == KnownMatches::Outcome::Unknown && !seen.insert(id).second)
        copied += draft.mark == Mark::Open ? sizes_.at(close) : weightOf(draft);
      if (copied > mostCopied || ++steps > mostSteps) return false;
      if (outcome == KnownMatches::Outcome::Unknown && infoOf(draft.opcode).flow == Flow::Branch) {
        paths.emplace_back(target, matches).second.add(draft, false);
        matches.add(draft, true);
      }
      id = draft.mark == Mark::Open                                                  ? builder_.drafts[close].next
           : draft.opcode == Opcode::Jump || outcome == KnownMatches::Outcome::Fails ? target
           : endsPath(draft)                                                         ? stop
                                                                                     : draft.next;
    }
  }
  return true;
}

}  // namespace c488::oz
