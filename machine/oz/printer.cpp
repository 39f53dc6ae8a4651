#include "machine/oz/printer.h"

#include <algorithm>
#include <cctype>
#include <cmath>

#include "machine/oz/builtins.h"
#include "machine/oz/chunks.h"
#include "machine/oz/integers.h"
#include "machine/oz/thrown.h"
#include "machine/text/words.h"

namespace c488::oz {
namespace {

bool needsQuotes(std::string_view atom) {
  // All of Oz's keywords, including those of features outside the subset.
  constexpr std::string_view keywords =
      " andthen at attr case catch choice class cond declare define dis div do else elsecase elseif elseof end export "
      "fail"
      " false feat finally for from fun functor if import in local lock meth mod not of or orelse prepare proc prop "
      "raise"
      " require self skip then thread true try unit ";
  return atom.empty() || std::islower(static_cast<unsigned char>(atom.front())) == 0 ||
         !std::all_of(atom.begin(), atom.end(), isInWord) ||
         keywords.find(format(" {} ", atom)) != std::string_view::npos;
}

bool isBeingPrinted(Value structure) { return (structure->header & Object::printingFlag) != 0; }

/// Whether the list ends in nil within `reach` cells. Brent's method finds a cycle without marking anything.
bool endsInNil(Value list, std::size_t reach) {
  Value landmark;
  for (std::size_t length = 1; is(list, Kind::Cons); ++length) {
    if (list == landmark || isBeingPrinted(list) || length > reach) return false;
    if (std::has_single_bit(length)) landmark = list;
    list = resolved(list->tail());
  }
  return list == nilAtom;
}

/// One printing of one value.
class Walk {
 public:
  Walk(const Printer& printer, Output& output, Heartbeat& heartbeat, std::size_t limit)
      : printer_(printer), output_(output), heartbeat_(heartbeat), room_(limit) {}
  Walk(const Walk&) = delete;
  Walk& operator=(const Walk&) = delete;
  ~Walk() { closeTo(0); }

  void run(Value value) {
    begin(value, Place::Free);
    while (!open_.empty() && room_ > 0) advance();
    if (!open_.empty()) output_.write("...");
  }

 private:
  enum class Place : std::uint8_t { Free, BeforeBar, InPair };
  enum class Form : std::uint8_t { Brackets, Bars, Pair, Fields };

  /// A structure that is partly printed.
  struct Open {
    Value rest;
    Form form;
    bool parenthesised;
    std::size_t printed;
    std::size_t marksBefore;
  };

  void write(std::string_view text) {
    constexpr StepCount workInAWrite = 30;
    heartbeat_.require(workInAWrite + std::ssize(text));
    output_.write(text);
    room_ -= std::min(room_, text.size());
  }

  void mark(Value structure) {
    marked_.push_back(structure.pointer());
    structure->header |= Object::printingFlag;
  }

  void closeTo(std::size_t marks) {
    for (; marked_.size() > marks; marked_.pop_back()) marked_.back()->header &= ~Object::printingFlag;
  }

  void begin(Value value, Place place) {
    value = resolved(value);
    if (is(value, Kind::BigInteger) && value->size() > room_)
      return write(format("<about {} digits>", (value->size() - 1) * 19));
    if (isInteger(value)) return write(integers::toText(value, heartbeat_));
    if (!isStructure(value)) return write(printer_.unambiguousLeaf(value));
    if (isBeingPrinted(value)) return write("...");
    const bool isList = is(value, Kind::Cons);
    const Form form = isList ? (endsInNil(value, std::max<std::size_t>(room_, 1000)) ? Form::Brackets : Form::Bars)
                      : isPair(value) ? Form::Pair
                                      : Form::Fields;
    const bool parenthesised = isList ? place != Place::Free : form == Form::Pair && place == Place::InPair;
    open_.push_back({value, form, parenthesised, 0, marked_.size()});
    if (parenthesised) write("(");
    if (form == Form::Brackets) write("[");
    if (form == Form::Fields) write(printer_.leaf(value->label()) + "(");
    if (!isList) mark(value);
  }

  void finish() {
    const Open& done = open_.back();
    if (done.form == Form::Brackets) write("]");
    if (done.form == Form::Fields || done.parenthesised) write(")");
    closeTo(done.marksBefore);
    open_.pop_back();
  }

  void advance() {
    Open& open = open_.back();
    const Value rest = open.rest;
    const std::size_t index = open.printed++;
    if (open.form == Form::Pair || open.form == Form::Fields) {
      if (index == widthOf(rest)) return finish();
      if (index > 0) write(open.form == Form::Pair ? "#" : " ");
      if (!isTuple(rest)) write(printer_.leaf(featureAt(rest, index)) + ":");
      return begin(rest->fields()[index], open.form == Form::Pair ? Place::InPair : Place::Free);
    }
    if (!rest || (open.form == Form::Brackets && rest == nilAtom)) return finish();
    if (index > 0) write(open.form == Form::Bars ? "|" : " ");
    if (!is(rest, Kind::Cons) || isBeingPrinted(rest)) {
      open.rest = {};
      return begin(rest, Place::Free);
    }
    mark(rest);
    open.rest = resolved(rest->tail());
    begin(rest->head(), open.form == Form::Bars ? Place::BeforeBar : Place::Free);
  }

  const Printer& printer_;
  Output& output_;
  Heartbeat& heartbeat_;
  std::size_t room_;
  std::vector<Open> open_;
  /// The structures that enclose what is being printed.
  std::vector<Object*> marked_;
};

}  // namespace

std::string quotedText(std::string_view bytes, char quote) {
  constexpr std::string_view special = "\\\a\b\f\n\r\t\v";
  constexpr std::string_view letters = "\\abfnrtv";
  std::string text{quote};
  for (const char byte : bytes) {
    if (const std::size_t index = special.find(byte); index != std::string_view::npos || byte == quote) {
      text += {'\\', byte == quote ? quote : letters[index]};
    } else if (static_cast<unsigned char>(byte) < ' ') {
      text += format("\\{:03o}", static_cast<int>(byte));
    } else {
      text += byte;
    }
  }
  return text + quote;
}

std::string floatText(double number, int digits) {
  if (std::isnan(number)) return "nan";
  std::string text = format("{:.{}g}", number, digits);
  if (std::isfinite(number) && text.find('.') == std::string::npos)
    text.insert(std::min(text.find('e'), text.size()), ".0");
  std::replace(text.begin(), text.end(), '-', '~');
  return text;
}

std::string Printer::unambiguousLeaf(Value value) const {
  const bool isTakenForName = isAmbiguous && value.isAtom() && isAmbiguous(atoms_.spelling(value));
  return isTakenForName ? quotedText(atoms_.spelling(value), '\'') : leaf(value);
}

std::string Printer::leaf(Value value) const {
  if (Heartbeat unheard; isInteger(value)) return integers::toText(value, unheard);
  if (value.isAtom()) {
    const std::string& spelling = atoms_.spelling(value);
    return needsQuotes(spelling) ? quotedText(spelling, '\'') : spelling;
  }
  if (isBoolean(value)) return value == Value::boolean(true) ? "true" : "false";
  if (value.isName()) return value == unitName ? "unit" : "<Name>";
  switch (value->kind()) {
    case Kind::Float: return floatText(value->asFloat());
    case Kind::Cell: return contentOfCell ? format("<Cell {}>", contentOfCell(value->content())) : "<Cell>";
    case Kind::Chunk: {
      const Chunk chunk{value};
      if (chunk.type() == arrayAtom && chunk.parts()[0].isSmall()) {
        const std::int64_t low = chunk.parts()[0].asSmall();
        const auto high = low + static_cast<std::int64_t>(widthOf(chunk.parts()[1])) - 1;
        return format("<Array {}..{}>", leaf(Value::small(low)), leaf(Value::small(high)));
      }
      std::string type = atoms_.spelling(chunk.type());
      type.front() = static_cast<char>(std::toupper(type.front()));
      return namesChunks && chunk.name().isAtom() ? format("<{} {}>", type, atoms_.spelling(chunk.name()))
                                                  : format("<{}>", type);
    }
    case Kind::Port: return "<Port>";
    case Kind::Procedure: {
      if (isBuiltIn(value)) return format("<P/{} {}>", builtinOf(value).arity(), builtinOf(value).printName());
      const ProcedureCode& code = procedures_[value->slot(0).asSmall()];
      return format("<P/{}{}{}>", code.arity, code.name.empty() ? "" : " ", code.name);
    }
    default: return isFailed(value) ? "<Failed>" : nameOfUnbound ? nameOfUnbound(value) : "_";
  }
}

void Printer::printLine(Value value, Output& output, Heartbeat& heartbeat) const {
  try {
    Walk(*this, output, heartbeat, SIZE_MAX).run(value);
  } catch (const RunStopped&) {
    output.write("...\n");
    throw;
  }
  output.put('\n');
}

std::string Printer::text(Value value, std::size_t limit, Heartbeat& heartbeat) const {
  std::string written;
  Output output = Output::into(written);
  Walk(*this, output, heartbeat, limit).run(value);
  output.flush();
  return written;
}

std::string Printer::brief(Value value, std::size_t limit) const {
  Printer naming = *this;
  naming.namesChunks = true;
  Heartbeat unheard;
  const std::string written = naming.text(value, limit, unheard);
  return written.size() > 2 * limit ? excerpt(written, 2 * limit) : written;
}

}  // namespace c488::oz
