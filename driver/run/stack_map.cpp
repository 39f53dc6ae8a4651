#include "driver/run/stack_map.h"

#include <unordered_map>

namespace c488 {
namespace {

/// Follows every path through the code. The built-in templates push a count or a target just before they use it.
class Tracer {
 public:
  Tracer(const MachineProgram& program, const RecordLayouts& layouts, std::vector<StackMap::Point>& points)
      : map_(program.map), code_(program.image.segments.front().words), points_(points) {
    points_.resize(code_.size());
    for (const RoutineInfo& routine : map_.routines) {
      const RoutineId id = map_.routines.idOf(routine);
      const RecordLayout* layout = id == RoutineId::Main ? nullptr : layouts.of(routine);
      if (id == RoutineId::Main) paths_.push_back({routine.entry, {id, 0}});
      if (layout == nullptr || !layout->topAtReturn) continue;
      growthOfCall_[routine.entry] = *layout->topAtReturn - layout->topAtEntry;
      paths_.push_back({routine.entry, {id, layout->topAtEntry}});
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
    while (address >= 0 && address < std::ssize(points_) && points_[address].routine == RoutineId::None) {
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
            if (!growthOfCall_.contains(previous.first)) return;
            point.top += growthOfCall_[previous.first];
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
  /// By the callee's entry: how much higher the stack is when it returns than when it was entered.
  std::unordered_map<Address, Word> growthOfCall_;
  std::vector<std::pair<Address, StackMap::Point>> paths_;
};

}  // namespace

StackMap::StackMap(const MachineProgram& program, const RecordLayouts& layouts) {
  if (program.hasSideTable()) Tracer(program, layouts, points_).run();
}

}  // namespace c488
