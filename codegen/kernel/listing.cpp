#include "codegen/kernel/listing.h"

#include <unordered_map>
#include <utility>

#include "machine/text/format.h"

namespace c488::oz {
namespace {

using LineShape = KernelLine::Shape;

/// Gives each `local` one variable, leaves out those that have none, and fills what is empty with `skip`.
std::vector<KernelLine> tidied(std::vector<KernelLine> rough, std::size_t deepest) {
  // More than this, as a very long list has, would use up the nesting limit.
  constexpr std::size_t mostNested = 1000;
  std::vector<KernelLine> lines;
  std::vector<std::size_t> endsOwed;
  std::size_t depth = 0;
  const auto fill = [&] {
    if (lines.empty() || (lines.back().shape != LineShape::Simple && lines.back().shape != LineShape::End))
      lines.push_back({LineShape::Simple, Rule::Skip, {"skip"}});
  };
  for (KernelLine& line : rough) {
    if (line.shape == LineShape::End) {
      if (endsOwed.back() > 0) fill();
      lines.insert(lines.end(), endsOwed.back(), line);
      depth -= endsOwed.back();
      endsOwed.pop_back();
      continue;
    }
    if (line.shape == LineShape::Continues || (line.shape == LineShape::Declare && !lines.empty())) fill();
    const bool isSplit = line.shape == LineShape::Local && line.pieces.size() <= mostNested;
    if (line.opens()) depth += endsOwed.emplace_back(isSplit ? line.pieces.size() : 1);
    if (depth > deepest) throw KernelTooDeep{};
    for (const Piece& variable : isSplit ? line.pieces : std::vector<Piece>{})
      lines.push_back({LineShape::Local, Rule::Local, {variable}});
    if (!isSplit) lines.push_back(std::move(line));
  }
  fill();
  return lines;
}

class Lister {
 public:
  explicit Lister(KernelLines kernel)
      : lines_(std::move(kernel.lines)), variables_(std::move(kernel.variables)), places_(lines_.size()) {}

  KernelListing list() {
    findStatements();
    commentOnRecursion();
    write();
    return std::move(listing_);
  }

 private:
  /// What is known of a line once its neighbours are.
  struct Place {
    /// The one that it starts or ends.
    StatementId statement = StatementId::None;
    /// For a line that opens, goes on or ends: the line that opens, and the one that ends.
    std::size_t opener = 0;
    std::size_t end = 0;
  };

  KernelStatement& statement(StatementId id) { return listing_.statements[id]; }
  KernelLine& lineOf(StatementId id) { return lines_[firstLines_[static_cast<std::size_t>(id)]]; }

  std::string textOf(const KernelLine& line) const {
    const bool declares = line.shape == LineShape::Local || line.shape == LineShape::Declare;
    std::string text;
    for (const Piece& piece : line.pieces)
      text.append(declares ? " " : "")
          .append(piece.variable != VariableId::None ? variables_[piece.variable].name : piece.text);
    if (!declares) return text;
    return format("{}{} in", line.shape == LineShape::Local ? "local" : "declare", text.empty() ? " _" : text);
  }

  // The table of statements.

  StatementId add(std::size_t line, Rule rule, StatementId parent) {
    firstLines_.push_back(line);
    return places_[line].statement = listing_.statements.add({rule, lines_[line].body, parent});
  }

  void findStatements() {
    struct Sequence {
      std::size_t opener;
      StatementId parent;
      std::vector<StatementId> members = {};
    };
    std::vector<Sequence> open{{0, StatementId::None}};
    const auto finish = [&](StatementId handler) {
      const std::vector<StatementId> members = std::exchange(open.back().members, {});
      for (std::size_t index = 0; index < members.size(); ++index) {
        statement(members[index]).next = index + 1 < members.size() ? members[index + 1] : StatementId::None;
        statement(members[index]).last = members.back();
        statement(members[index]).handler = handler;
      }
    };
    for (std::size_t index = 0; index < lines_.size(); ++index) {
      const KernelLine& line = lines_[index];
      const StatementId parent = open.back().parent;
      places_[index].opener = open.back().opener;
      if (line.shape == LineShape::Simple || line.opens()) {
        open.back().members.push_back(add(index, line.rule, parent));
        if (line.opens()) open.push_back({index, places_[index].statement});
        continue;
      }
      const bool isCatch = line.shape == LineShape::Continues && statement(parent).rule == Rule::Try;
      finish(isCatch ? add(index, Rule::Catch, parent) : StatementId::None);
      if (line.shape != LineShape::End) continue;
      places_[open.back().opener].end = index;
      open.pop_back();
    }
    finish(StatementId::None);
  }

  // Comments.

  /// What a procedure's calls of itself show.
  struct Recursion {
    std::string waiting;
    bool isLast = false;
    bool isInThread = false;
    bool isInProcedure = false;
  };

  /// The procedure or thread whose body holds the statement.
  StatementId ownerOf(StatementId id) {
    do {
      id = statement(id).parent;
    } while (id != StatementId::None && statement(id).body == Body::None);
    return id;
  }

  std::string describeWaiting(StatementId id) {
    if (statement(id).rule == Rule::Catch) return "the catch";
    // The statement to name is the first that does some work.
    while (statement(id).rule == Rule::Local || (lineOf(id).namesLiteral && statement(id).next != StatementId::None))
      id = following(id);
    // All that is left to do under a `finally` is to note that nothing was raised.
    if (lineOf(id).namesLiteral && statement(id).handler != StatementId::None) return "the catch";
    return textOf(lineOf(id)) + (lineOf(id).opens() ? " ... end" : "");
  }

  void judgeCall(StatementId call, std::unordered_map<StatementId, Recursion>& found) {
    const VariableId callee = lineOf(call).pieces[1].variable;
    bool isInThread = false;
    bool isInProcedure = false;
    StatementId waiting = listing_.beneath(call);
    StatementId owner = ownerOf(call);
    for (; owner != StatementId::None && (!lineOf(owner).defines() || lineOf(owner).pieces[0].variable != callee);
         owner = ownerOf(owner)) {
      const Body body = statement(owner).body;
      isInThread = isInThread || body == Body::Thread;
      isInProcedure = isInProcedure || body == Body::Procedure;
      // Later clauses are called last in the `local` that names them.
      if (body == Body::LaterClauses && waiting == StatementId::None)
        waiting = listing_.beneath(statement(owner).parent);
    }
    if (owner == StatementId::None) return;
    Recursion& all = found[owner];
    if (isInProcedure) {
      all.isInProcedure = true;
    } else if (isInThread) {
      all.isInThread = true;
    } else if (waiting == StatementId::None) {
      all.isLast = true;
    } else if (all.waiting.empty()) {
      all.waiting = format("{} waits behind {}", describeWaiting(waiting), textOf(lineOf(call)));
    }
  }

  void commentOnRecursion() {
    std::unordered_map<StatementId, Recursion> found;
    for (const KernelStatement& each : listing_.statements) {
      if (each.rule == Rule::Call) judgeCall(listing_.statements.idOf(each), found);
    }
    for (const auto& [id, recursion] : found) {
      std::string& comment = lineOf(id).comment;
      if (!recursion.waiting.empty()) {
        comment += "; not tail recursive: " + recursion.waiting;
        continue;
      }
      // How an inner procedure is called is not known here, so no verdict is given beside it.
      if (recursion.isLast)
        comment += recursion.isInProcedure ? "; its own calls of itself are last calls" : "; tail recursive";
      if (recursion.isInThread) comment += "; a thread that it starts calls it";
      if (recursion.isInProcedure) comment += "; a procedure inside it calls it";
    }
  }

  // The text.

  /// Whether the line opens all that the one before holds, and so shares its line and its indentation.
  bool isJoined(std::size_t index) const {
    if (index == 0 || !lines_[index].opens()) return false;
    const KernelLine& before = lines_[index - 1];
    const bool nests = before.shape == LineShape::Local && lines_[index].shape == LineShape::Local;
    const bool chains = before.shape == LineShape::Continues && before.pieces.size() == 1 &&
                        (lines_[index].rule == Rule::Case || lines_[index].rule == Rule::If);
    return (nests || chains) && places_[places_[index].opener].end == places_[index].end + 1;
  }

  void startLine(std::size_t depth) {
    constexpr std::size_t blanksInALevel = 3;
    constexpr std::size_t deepestShown = 40;
    listing_.text += '\n';
    ++lineNumber_;
    listing_.text.append(blanksInALevel * std::min(depth, deepestShown), ' ');
    lineStart_ = listing_.text.size();
  }

  void writeComment(const KernelLine& line) {
    if (!line.comment.empty())
      listing_.text += format("{} {}", line.isNameless ? namelessComment : "  %", line.comment);
  }

  void writeLine(std::size_t index) {
    const KernelLine& line = lines_[index];
    const std::string text = textOf(line);
    if (!listing_.flatText.empty()) listing_.flatText += ' ';
    if (const StatementId id = places_[index].statement; id != StatementId::None) {
      statement(id).start = static_cast<SourceOffset>(listing_.text.size());
      statement(id).firstLine = lineNumber_;
      statement(id).flat.begin = static_cast<SourceOffset>(listing_.flatText.size());
    }
    listing_.text += text;
    listing_.flatText += text;
    writeComment(line);
    if (line.shape != LineShape::Simple && line.shape != LineShape::End) return;
    KernelStatement& ended = statement(places_[line.shape == LineShape::End ? places_[index].opener : index].statement);
    ended.lastLine = lineNumber_;
    ended.flat.end = static_cast<SourceOffset>(listing_.flatText.size());
  }

  void write() {
    constexpr std::size_t widest = 72;
    listing_.text = "% dialect: oz";
    std::size_t depth = 0;
    for (std::size_t index = 0; index < lines_.size(); ++index) {
      const KernelLine& line = lines_[index];
      const bool isEnd = line.shape == LineShape::End;
      const bool endsJoined = isEnd && lines_[index - 1].shape == LineShape::End && isJoined(places_[index - 1].opener);
      if (isEnd && !endsJoined) --depth;
      if ((isJoined(index) || endsJoined) && listing_.text.size() - lineStart_ < widest) {
        listing_.text += ' ';
      } else {
        startLine(depth - (isJoined(index) || line.shape == LineShape::Continues ? 1 : 0));
      }
      writeLine(index);
      if (line.opens() && !isJoined(index)) ++depth;
    }
    for (KernelStatement& each : listing_.statements) {
      if (each.rule != Rule::Catch) continue;
      each.last = listing_.statements.idOf(each);
      each.lastLine = statement(each.parent).lastLine;
      each.flat.end = statement(each.parent).flat.end;
    }
    listing_.text += '\n';
    if (std::ranges::any_of(lines_, &KernelLine::defines))
      listing_.text +=
          "% Contextual environments leave out the library's names, such as Show. Some examiners list them.\n";
  }

  std::vector<KernelLine> lines_;
  Table<VariableId, KernelVariable> variables_;
  std::vector<Place> places_;
  /// For each statement.
  std::vector<std::size_t> firstLines_;
  KernelListing listing_;
  int lineNumber_ = 1;
  std::size_t lineStart_ = 0;
};

}  // namespace

StatementId KernelListing::beneathSequence(StatementId id) const {
  while (statements[id].handler == StatementId::None) {
    id = statements[id].parent;
    if (id == StatementId::None || statements[id].body != Body::None) return StatementId::None;
    if (statements[id].next != StatementId::None) return statements[id].next;
  }
  return statements[id].handler;
}

StatementId KernelListing::statementAt(SourceOffset start) const {
  return StatementId{static_cast<std::int32_t>(
      std::ranges::lower_bound(statements, start, {}, &KernelStatement::start) - statements.begin())};
}

KernelListing listKernel(KernelLines kernel, std::size_t deepest) {
  nameVariables(kernel);
  kernel.lines = tidied(std::move(kernel.lines), deepest);
  return Lister(std::move(kernel)).list();
}

}  // namespace c488::oz
