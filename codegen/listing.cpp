#include "codegen/listing.h"

#include <algorithm>
#include <unordered_map>
#include <unordered_set>

#include "codegen/assembly_constants.h"
#include "codegen/emitter.h"
#include "machine/text/format.h"

namespace c488 {
namespace {

class Lister {
 public:
  explicit Lister(const MachineProgram& program) : program_(program) {}

  std::vector<ListingLine> run() {
    for (const Segment& segment : program_.image.segments) disassemble(segment);
    std::vector<std::string_view> names(lines_.size());
    for (const Annotation& annotation : program_.map.annotations) apply(annotation, names);
    // A routine's name matters more than that of whatever else starts at its address.
    for (const RoutineInfo& routine : program_.map.routines) names[indexOf_.at(routine.entry)] = routine.name;
    for (std::size_t index = 0; index < lines_.size(); ++index) {
      if (const auto target = targetOf(index); target && names[*target].empty()) names[*target] = "label";
    }
    for (std::size_t index = 0; index < lines_.size(); ++index) {
      if (!names[index].empty()) lines_[index].label = uniqueLabel(names[index]);
    }
    for (std::size_t index = 0; index < lines_.size(); ++index) {
      if (const auto target = targetOf(index)) lines_[index].text = "PUSH " + lines_[*target].label;
    }
    return std::move(lines_);
  }

 private:
  struct Decoded {
    Instruction instruction;
    bool pushesAddress = false;
  };

  void disassemble(const Segment& segment) {
    for (Address offset = 0; offset < std::ssize(segment.words);) {
      const auto instruction = decode(segment.words, offset);
      const Opcode opcode = instruction.value_or(Instruction{}).opcode;
      if (offset > 0 && (opcode == Opcode::Br || opcode == Opcode::Bf)) decoded_.back().pushesAddress = true;
      if (offset > 0 && opcode == Opcode::PrintC) noteCharacter();
      indexOf_[segment.start + offset] = lines_.size();
      lines_.push_back(
          {segment.start + offset, offset == 0,
           instruction ? spell(*instruction, program_.image.shape.word) : format(".data {}", segment.words[offset])});
      decoded_.push_back({instruction.value_or(Instruction{})});
      offset += decoded_.back().instruction.length();
    }
  }

  void noteCharacter() {
    const Instruction& push = decoded_.back().instruction;
    if (push.opcode != Opcode::Push) return;
    if (push.first == '\n') lines_.back().remark = "line end";
    if (push.first >= ' ' && push.first <= '~') lines_.back().remark = format("'{}'", static_cast<char>(push.first));
  }

  void apply(const Annotation& annotation, std::vector<std::string_view>& names) {
    const auto found = indexOf_.find(annotation.address);
    if (found == indexOf_.end()) return;
    const std::size_t index = found->second;
    switch (annotation.kind) {
      case Annotation::Kind::Label:
        if (names[index].empty()) names[index] = annotation.text;
        break;
      case Annotation::Kind::Heading: lines_[index].headings.push_back(annotation.text); break;
      case Annotation::Kind::Remark: lines_[index].remark = annotation.text; break;
      case Annotation::Kind::Target: decoded_[index].pushesAddress = true; break;
    }
  }

  std::optional<std::size_t> targetOf(std::size_t index) const {
    const Decoded& decoded = decoded_[index];
    if (!decoded.pushesAddress || decoded.instruction.opcode != Opcode::Push) return std::nullopt;
    const auto found = indexOf_.find(decoded.instruction.first);
    return found == indexOf_.end() ? std::nullopt : std::optional(found->second);
  }

  std::string uniqueLabel(std::string_view name) {
    int& count = uses_[name];
    for (;;) {
      std::string label = ++count == 1 ? std::string(name) : format("{}_{}", name, count);
      if (!assemblyConstant(label, program_.image.shape.word) && taken_.insert(label).second) return label;
    }
  }

  const MachineProgram& program_;
  std::vector<ListingLine> lines_;
  std::vector<Decoded> decoded_;
  std::unordered_map<Address, std::size_t> indexOf_;
  std::unordered_map<std::string_view, int> uses_;
  std::unordered_set<std::string> taken_;
};

void writeDirectives(const Image& image, Output& output) {
  output.line(
      format(".bits {}\n.memory {}\n.display {}", bitsOf(image.shape.word), image.shape.memory, image.shape.display));
  std::int64_t end = 0;
  for (const Segment& segment : image.segments) end = std::max(end, segment.start + std::ssize(segment.words));
  if (image.pc != 0) output.line(format(".pc {}", image.pc));
  if (image.msp != end || end + 2 > image.shape.memory) output.line(format(".msp {}", image.msp));
  if (image.mlp != image.shape.memory - 1) output.line(format(".mlp {}", image.mlp));
}

}  // namespace

std::vector<ListingLine> list(const MachineProgram& program) { return Lister(program).run(); }

// Addresses stand in the comments, so that a listing can be edited and assembled without renumbering.
void writeListing(const MachineProgram& program, const SourceQuoter& sourceAt, Output& output) {
  writeDirectives(program.image, output);
  const std::vector<ListingLine> lines = list(program);
  const LineMark* lastMark = nullptr;
  std::string lastSource;
  for (const ListingLine& line : lines) {
    if (line.startsSegment && (line.address != 0 || &line != lines.data()))
      output.line(format(".org {}", line.address));
    if (const LineMark* mark = program.map.lineAt(line.address); mark != lastMark && mark != nullptr) {
      lastMark = mark;
      if (std::string source = sourceAt(mark->offset); source != lastSource) {
        lastSource = std::move(source);
        output.line("\n% " + lastSource);
      }
    }
    if (!line.label.empty()) output.line(line.label + ":");
    for (const std::string& heading : line.headings) output.line("        % " + heading);
    output.line(format("        {:<24}% {:>5}{}{}", line.text + " ", line.address, line.remark.empty() ? "" : "  ",
                       line.remark));
  }
  output.line(".end");
}

}  // namespace c488
