#include "tests/support/random_oz.h"

#include "codegen/oz/program.h"
#include "driver/inspect/frames/oz_events.h"

namespace c488::testing {
namespace {

// In a form, `#S` is a statement, `#I` an integer expression, `#A` any expression, `#L` a list, `#B` a test, `#v` an
// integer identifier in scope and `#n` a small number. `#x` is the form's own fresh identifier, `#+` brings it into
// scope, as an integer, for the next part, and `##` is `#`.

constexpr std::array simpleStatements{"{Show #A}",  "{Browse #A}",   "{Browse #I}",    "{Show #I}", "{Delay #n}",
                                      "{Delay #n}", "Counter := #I", "{Send Post #A}", "{Wait #I}", "skip"};
constexpr std::array compoundStatements{
    "#S #S",
    "#S #S #S",
    "thread #S end",
    "thread #S #S end",
    "if #B then #S else #S end",
    "if #B then #S end",
    "local #x = #I in #+#S end",
    "local #x in thread #S #x = #I end #+#S end",
    "local #x = {ByNeed fun {$} #S #I end} in #+#S end",
    "local proc {#x} #S end in {#x} #S {#x} end",
    "local proc {#x N} if N > 0 then #S {#x N-1} else #S end end in {#x #n} end",
    "local #x in thread {WaitNeeded #x} #S #x = #I end #+#S end",
    "try #S catch _ then #S end",
    "try #S raise oops(#I) end catch oops(#x) then #+#S end",
    "try #S finally #S end",
    "try try #S raise #A end finally #S end catch _ then #S end",
    "try #S catch #x andthen #B then #S finally #S end",
    "if #B then raise #A end else #S end",
    "case #L of #x|_ then #+#S else #S end",
    "for #x in 1..#n do #+#S end",
    "for #x in #L do #+#S end",
    "{ForAll #L proc {$ #x} #+#S end}",
    "for #x in #L _ in 1..#n break:Stop continue:Next do #+#S if #B then {Stop} elseif #B then {Next} end #S end",
    "for #x in 0;#x < #n;#x + 1 while:#B do #+#S end",
    "for #x in 1..#n until:#B do #+#S end",
    "case #L of [#x 2] then #+#S [] _|#x|_ andthen #B then #+#S [] nil then #S else #S end",
    "case r(a:#I b:#A) of r(a:0 ...) then #S [] r(a:#x b:f(_ _)=_) then #+#S [] #x then {Show #x} end",
    "case #L of #x|_ andthen #B then #+#S [] nil andthen #B then #S [] [#x] then #+#S [] _|_ then #S [] nil then #S "
    "end",
    "Table##1 := #A",
    "lock Lock then #S end",
    "Table.#I := #A",
    "{Dictionary.remove Table #I}",
    "Row.#n := #I",
    "{Tally add(#I)}",
    "try fail catch failure(...) then #S end",
    "local class #x attr a:#A meth m(K <= #I) #S a := K end end in {{New #x m} m(#A)} end",
    "local T in thread T = {Thread.this} #S #S end {Wait T} #S {Thread.injectException T #A} end",
    "local #x V = !!#x in thread {Show V + 1} end #S #x = #I end",
    "try #A = #A catch failure(...) then #S end",
};
constexpr std::array simpleIntegers{"#n", "#v", "#v", "@Counter"};
constexpr std::array compoundIntegers{
    "(#I + #I)",
    "(#I * #I mod 1000)",
    "(#I div #I)",
    "(#S #I)",
    "(#S #I)",
    "thread #I end",
    "thread #S #I end",
    "{fun lazy {$} #S #I end}",
    "{ByNeedFuture fun {$} #S #I end}",
    "{fun {$ #x} #+#I end #n}",
    "if #B then #I else #I end",
    "try #I catch _ then #I end",
    "try #I finally #S end",
    "case pair(#I #A) of pair(#x _) then #+#I end",
    "{Length #L}",
    "{FoldL #L fun {$ Sum #x} Sum + #+#I end 0}",
    "r(a:#I b:#A).a",
    "(Counter := #I)",
    "Row.#n",
    "{Tally get($)}",
    "{{New class $ from Tallies meth get($) #S Tallies,get($) + #I end end add(#I)} get($)}",
    "for #x in #L sum:Add do {Add #+#I} end",
    "for #x in #L return:Return default:#I do if #B then {Return #x} end end",
    "local r(a:#x ...) = r(a:#I b:#A) in #+#I end",
    "{Module.apply [functor export a:#x define #x = #I end]}.1.a",
    "({Pow 3 70} mod (1 + {Abs #I}))",
};
constexpr std::array simpleLists{"nil", "[#v #n]", "{List.number 1 #n 1}", "{Countdown #n}"};
constexpr std::array compoundLists{"(#I|#L)",
                                   "[#I #I]",
                                   "thread #L end",
                                   "{Map #L fun {$ #x} #+#I end}",
                                   "{Append #L #L}",
                                   "{Sort #L Value.'<'}",
                                   "(#S #L)",
                                   "for #x in #L collect:Keep do {Keep #+#I} end",
                                   "for #x in #L yield:Give do {Give #+#I} end",
                                   "{Dictionary.keys Table}"};
constexpr std::array simpleTests{"true", "#v < #n", "#v \\= #n"};
constexpr std::array compoundTests{"#I =< #I",       "#L == #L", "#A == #A",  "(#B andthen #B)",
                                   "(#B orelse #B)", "(#S #B)",  "{IsDet #A}"};
constexpr std::array simpleValues{"atom", "1.5", "\"ab\"", "#v", "Posted", "unit"};
constexpr std::array compoundValues{"#I",
                                    "#L",
                                    "f(#A #A)",
                                    "(#A###A)",
                                    "r(x:#A y:_)",
                                    "{StringToAtom &a|{IntToString #I}}",
                                    "{NewCell #A}",
                                    "{NewChunk c(#A)}",
                                    "{CondSelect Table #I Tally}",
                                    "proc {$} #S end",
                                    "local #x = cycle(#A #x) in #x end",
                                    "{AdjoinAt r(k:#A) {NewName} #A}",
                                    "{Pow 7 30+#n}"};

class OzMaker {
 public:
  explicit OzMaker(RandomSource& random) : random_(random) {}

  std::string program() {
    std::string text =
        "declare Counter = {NewCell 1} Posted Post = {NewPort Posted} One = 1\n"
        "fun lazy {Countdown N} if N == 0 then nil else N|{Countdown N-1} end end\n"
        "class Tallies attr n:0 meth add(K) n := @n + K end meth get($) @n end end\n"
        "Tally = {New Tallies add(1)} Lock = {NewLock} Table = {NewDictionary} Row = {NewArray 0 3 1}\n";
    for (int count = random_.between(1, 4); count > 0; --count) {
      text += random_.oneIn(2) ? "declare " : "";
      text += "(" + expand("#S", 5) + ")\n";
    }
    return text;
  }

 private:
  template <typename Simple, typename Compound>
  std::string oneOf(const Simple& simple, const Compound& compound, int depth) {
    return expand(depth <= 0 || random_.oneIn(4) ? random_.pick(simple) : random_.pick(compound), depth - 1);
  }

  std::string expand(std::string_view form, int depth) {
    const std::size_t visible = integers_.size();
    const std::string own = format("X{}", ++identifiers_);
    std::string text;
    for (std::size_t at = 0; at < form.size(); ++at) {
      if (form[at] != '#') {
        text += form[at];
        continue;
      }
      switch (form[++at]) {
        case 'S': text += "(" + oneOf(simpleStatements, compoundStatements, depth) + ")"; break;
        case 'I': text += oneOf(simpleIntegers, compoundIntegers, depth); break;
        case 'L': text += oneOf(simpleLists, compoundLists, depth); break;
        case 'B': text += oneOf(simpleTests, compoundTests, depth); break;
        case 'A': text += oneOf(simpleValues, compoundValues, depth); break;
        case 'v': text += random_.pick(integers_); break;
        case 'n': text += std::to_string(random_.between(0, 4)); break;
        case 'x': text += own; break;
        case '+': integers_.push_back(own); continue;
        default: text += '#';
      }
      integers_.resize(visible);
    }
    return text;
  }

  RandomSource& random_;
  std::vector<std::string> integers_{"One"};
  int identifiers_ = 0;
};

enum class Manner : std::uint8_t { Usual, Collecting, Watched };

OzComparison runOz(const Compiled& compiled, StepCount maxSteps, Manner manner, std::string& ending) {
  const oz::Program& program = *std::get<OzProgram>(compiled.result.program.value());
  OzComparison run;
  Output output = Output::into(run.output);
  Output frames = Output::discarding();
  oz::Machine machine(program.code, output, {.steps = maxSteps, .collectsAlways = manner != Manner::Usual});
  oz::EventLog log(program, machine, observers(compiled.options).tracing, frames);
  machine.run(manner == Manner::Watched ? &log : nullptr);
  machine.printBrowsed();
  output.flush();
  run.faults = machine.troubles.size();
  ending = format("after {} steps", machine.steps);
  for (const oz::Trouble& trouble : machine.troubles)
    ending += format(", {} at {}", trouble.message, trouble.chain.at(0));
  return run;
}

}  // namespace

std::string randomOzProgram(RandomSource& random) { return OzMaker(random).program(); }

OzComparison compareOzRuns(const std::string& text, StepCount maxSteps) {
  const Compiled compiled(text, {"--dialect=oz", "--frames=text"});
  if (!compiled.result.program) return {compiled.result.diagnostics.front().message};
  std::string usualEnding;
  OzComparison usual = runOz(compiled, maxSteps, Manner::Usual, usualEnding);
  for (const Manner manner : {Manner::Collecting, Manner::Watched}) {
    std::string ending;
    const std::string output = runOz(compiled, maxSteps, manner, ending).output;
    if (output != usual.output || ending != usualEnding)
      usual.difference = format("usually:\n{}{}\nbut also:\n{}{}", usual.output, usualEnding, output, ending);
  }
  return usual;
}

}  // namespace c488::testing
