#include "codegen/listing.h"

#include <algorithm>
#include <unordered_map>
#include <unordered_set>

#include "codegen/assembly_constants.h"
#include "codegen/code_addresses.h"
#include "codegen/emitter.h"
#include "machine/text/format.h"

namespace c488 {
namespace {

struct Listing {
  std::vector<ListingLine> lines;
  /// The labels of the first instruction and of the bottom of the stack, where they have any.
  std::string start;
  std::string stack;
  /// The line that `stack` comes after, if it has no line of its own.
  std::optional<std::size_t> lineBeforeStack;
};

/// Whether the assembler would put the stack in the right place with no `.msp`.
bool stackFollowsCode(const Image& image) {
  std::int64_t end = 0;
  for (const Segment& segment : image.segments)
    end = std::max(end, segment.start + std::int64_t{std::ssize(segment.words)});
  return image.msp == end && end + 2 <= image.shape.memory;
}

class Lister {
 public:
  explicit Lister(const MachineProgram& program) : program_(program), image_(program.image) {
    if (!program.hasSideTable()) inferred_ = findCodeAddresses(image_);
  }

  Listing run() {
    for (const Segment& segment : image_.segments) disassemble(segment);
    defineLabels();
    for (const auto& [address, row] : program_.map.templateInstructions) noteRow(address, *row);
    for (std::size_t index = 0; index < lines_.size(); ++index) writeAddress(decoded_[index], lines_[index]);
    const std::string start = labelsStart() ? labelAt(image_.pc) : "";
    const std::string stack = labelsStack() ? labelAt(image_.msp) : "";
    return {std::move(lines_), start, stack, labelAfterCode_.empty() ? std::nullopt : lineBeforeStack_};
  }

 private:
  struct Decoded {
    /// Nothing for a word of data.
    std::optional<Instruction> instruction;
    /// A PUSH's operand, or the word of data.
    std::optional<Word> constant;
    bool isAddress = false;
    /// The compiler or the assembler knew it for an address.
    bool isAnnotated = false;

    std::optional<Address> address() const { return isAddress || isAnnotated ? constant : std::nullopt; }
  };

  void disassemble(const Segment& segment) {
    for (Address offset = 0; offset < std::ssize(segment.words);) {
      const Address address = segment.start + offset;
      const bool isData = inferred_ && !inferred_->instructions.contains(address);
      const auto instruction = isData ? std::nullopt : decode(segment.words, offset);
      const Opcode opcode = instruction.value_or(Instruction{}).opcode;
      const bool followsInstruction = offset > 0 && decoded_.back().instruction;
      if (followsInstruction && (opcode == Opcode::Br || opcode == Opcode::Bf)) decoded_.back().isAddress = true;
      if (followsInstruction && opcode == Opcode::PrintC) noteCharacter();
      indexOf_[address] = lines_.size();
      lines_.push_back(
          {address, offset == 0,
           instruction ? spell(*instruction, image_.shape.word) : format(".data {}", segment.words[offset])});
      const Word length = instruction.value_or(Instruction{}).length();
      Decoded& decoded = decoded_.emplace_back(Decoded{instruction});
      if (!instruction || opcode == Opcode::Push) decoded.constant = segment.words[offset + length - 1];
      decoded.isAddress = inferred_ && inferred_->holders.contains(address + length - 1);
      offset += length;
      if (address + length == image_.msp) lineBeforeStack_ = lines_.size() - 1;
    }
  }

  void noteCharacter() {
    const Word code = decoded_.back().constant.value_or(0);
    if (code == '\n') lines_.back().remark = "line end";
    if (code >= ' ' && code <= '~') lines_.back().remark = format("'{}'", static_cast<char>(code));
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
      case Annotation::Kind::Target: decoded_[index].isAnnotated = decoded_[index].instruction.has_value(); break;
    }
  }

  void noteRow(Address address, const Row& row) {
    constexpr std::size_t longestRemark = 100;
    const Convention& convention = *program_.map.convention;
    ListingLine& line = lines_[indexOf_.at(address)];
    if (!convention.isTrusted) line.designLine = convention.cite(row.line);
    // A line that stands for several instructions, such as `BR entry`, has its comment on the last.
    const Row* next = program_.map.rowAt(address + infoOf(row.opcode).length());
    if (next != nullptr && next > &row && next->line == row.line) return;
    const std::string_view comment = convention.commentOf(row.line);
    if (!comment.empty()) line.remark = excerpt(comment, longestRemark);
    if (comment.empty() && row.role == SlotRole::Local) line.remark = "locals";
  }

  /// Text that was written to start at its top goes on doing so.
  bool labelsStart() const { return image_.pc != 0 || (inferred_ && program_.map.lines.empty()); }

  bool labelsStack() const {
    const auto pushesIt = [&](const Decoded& each) { return each.address() == image_.msp; };
    return inferred_ && (!stackFollowsCode(image_) || std::any_of(decoded_.begin(), decoded_.end(), pushesIt));
  }

  void defineLabels() {
    std::vector<std::string_view> names(lines_.size());
    const auto nameIfUnnamed = [&](Address address, std::string_view name) {
      if (indexOf_.contains(address) && names[indexOf_[address]].empty()) names[indexOf_[address]] = name;
    };
    for (const Annotation& annotation : program_.map.annotations) apply(annotation, names);
    // A routine's name matters more than that of whatever else starts at its address.
    for (const RoutineInfo& routine : program_.map.routines) names[indexOf_.at(routine.entry)] = routine.name;
    if (labelsStart()) nameIfUnnamed(image_.pc, "start");
    if (labelsStack()) nameIfUnnamed(image_.msp, "stack");
    for (const Decoded& decoded : decoded_) {
      if (const auto address = decoded.address()) nameIfUnnamed(*address, "label");
    }
    for (std::size_t index = 0; index < lines_.size(); ++index) {
      if (!names[index].empty()) lines_[index].label = uniqueLabel(names[index]);
    }
    if (labelsStack() && lineBeforeStack_ && !indexOf_.contains(image_.msp)) labelAfterCode_ = uniqueLabel("stack");
  }

  /// Empty if there is none.
  std::string labelAt(Address address) const {
    const auto found = indexOf_.find(address);
    return found != indexOf_.end() ? lines_[found->second].label : address == image_.msp ? labelAfterCode_ : "";
  }

  void writeAddress(const Decoded& decoded, ListingLine& line) const {
    const std::string label = decoded.address() ? labelAt(*decoded.address()) : "";
    if (!label.empty()) line.text = (decoded.instruction ? "PUSH " : ".data ") + label;
    const bool isSettled = decoded.isAnnotated && !label.empty();
    if (inferred_ && inferred_->doubts.contains(line.address) && !isSettled)
      line.doubt = inferred_->doubts.at(line.address);
  }

  std::string uniqueLabel(std::string_view name) {
    int& count = uses_[name];
    for (;;) {
      std::string label = ++count == 1 ? std::string(name) : format("{}_{}", name, count);
      if (!assemblyConstant(label, image_.shape.word) && taken_.insert(label).second) return label;
    }
  }

  const MachineProgram& program_;
  const Image& image_;
  /// For code that was not compiled here.
  std::optional<CodeAddresses> inferred_;
  std::vector<ListingLine> lines_;
  std::optional<std::size_t> lineBeforeStack_;
  std::string labelAfterCode_;
  std::vector<Decoded> decoded_;
  std::unordered_map<Address, std::size_t> indexOf_;
  std::unordered_map<std::string_view, int> uses_;
  std::unordered_set<std::string> taken_;
};

void writeDirectives(const Image& image, const Listing& listing, Output& output) {
  output.line(
      format(".bits {}\n.memory {}\n.display {}", bitsOf(image.shape.word), image.shape.memory, image.shape.display));
  if (!listing.start.empty() || image.pc != 0)
    output.line(".pc " + (listing.start.empty() ? std::to_string(image.pc) : listing.start));
  if (!stackFollowsCode(image))
    output.line(".msp " + (listing.stack.empty() ? std::to_string(image.msp) : listing.stack));
  if (image.mlp != image.shape.memory - 1) output.line(format(".mlp {}", image.mlp));
}

}  // namespace

std::vector<ListingLine> list(const MachineProgram& program) { return Lister(program).run().lines; }

// Addresses stand in the comments, so that a listing can be edited and assembled without renumbering.
std::vector<ListingLine> writeListing(const MachineProgram& program, const SourceQuoter& sourceAt, Output& output) {
  const Listing listing = Lister(program).run();
  const std::vector<ListingLine>& lines = listing.lines;
  writeDirectives(program.image, listing, output);
  std::vector<ListingLine> doubtful;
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
    if (!line.doubt.empty()) output.line("        % warning: " + doubtful.emplace_back(line).doubt);
    const std::string comment = line.comment();
    output.line(
        format("        {:<24}% {:>5}{}{}", line.text + " ", line.address, comment.empty() ? "" : "  ", comment));
    if (&line == &lines.back()) output.line(".end");
    if (listing.lineBeforeStack && &line == &lines[*listing.lineBeforeStack]) output.line(listing.stack + ":");
  }
  if (lines.empty()) output.line(".end");
  return doubtful;
}

}  // namespace c488
