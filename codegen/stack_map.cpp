#include "codegen/stack_map.h"

#include <unordered_map>

namespace c488 {
namespace {

/// Follows every path through the code. The templates always push a count or a target just before they use it.
class Tracer {
 public:
  Tracer(const MachineProgram& program, std::vector<StackMap::Point>& points)
      : map_(program.map), code_(program.image.segments.front().words), points_(points) {
    points_.resize(code_.size());
    for (const RoutineInfo& routine : map_.routines) {
      entries_[routine.entry] = &routine;
      paths_.push_back({routine.entry, {map_.routines.idOf(routine), routine.layout.offsetOf(SlotRole::Local)}});
    }
  }

  void run() {
    while (!paths_.empty()) {
      const auto [address, point] = paths_.back();
      paths_.pop_back();
      follow(address, point);
    }
  }

 private:
  void follow(Address address, StackMap::Point point) {
    Instruction previous;
    Word lastOffset = 0;
    while (points_[address].routine == RoutineId::None) {
      points_[address] = point;
      const Instruction instruction = decode(code_, address).value_or(Instruction{});
      const bool afterPush = previous.opcode == Opcode::Push;
      point.top += infoOf(instruction.opcode).pushes - infoOf(instruction.opcode).pops;
      switch (instruction.opcode) {
        case Opcode::Halt: return;
        case Opcode::Addr: lastOffset = instruction.second; break;
        case Opcode::DupN: point.top += previous.first; break;
        // A count that is not a constant is the distance down to an address in the record.
        case Opcode::PopN: point.top = afterPush ? point.top - previous.first : lastOffset; break;
        case Opcode::Bf: paths_.emplace_back(previous.first, point); break;
        case Opcode::Load:
          if (previous == trapCode[0]) return;
          break;
        case Opcode::Br:
          if (const Site* site = map_.siteAt(address); site != nullptr && site->kind == Site::Kind::Call) {
            const RoutineInfo& callee = *entries_.at(previous.first);
            point.top += callee.topAtReturn - callee.layout.offsetOf(SlotRole::Local);
            break;
          }
          points_[address].returns = !afterPush;
          if (afterPush) paths_.emplace_back(previous.first, point);
          return;
        default: break;
      }
      previous = instruction;
      address += instruction.length();
    }
  }

  const ProgramMap& map_;
  const std::vector<Word>& code_;
  std::vector<StackMap::Point>& points_;
  std::unordered_map<Address, const RoutineInfo*> entries_;
  std::vector<std::pair<Address, StackMap::Point>> paths_;
};

}  // namespace

StackMap::StackMap(const MachineProgram& program) {
  if (program.hasSideTable()) Tracer(program, points_).run();
}

}  // namespace c488
