#include "driver/testing/conventions/convention_test.h"
#include "tests/support/checks.h"
#include "tests/support/designs.h"

// --test-convention: which rule each slip breaks, which line is blamed, and what is said.

namespace c488::testing {
BOOST_AUTO_TEST_SUITE(design_verdicts)

const ConventionTester& tester() {
  static const ConventionTester shared(detectDialect, {});
  return shared;
}

struct Slip {
  std::string design;
  std::string old;
  std::string fresh;
  /// "CODE [SECTION] LINE", and then parts of the message or of its notes.
  std::string blame;
  std::vector<std::string> said;
};

void checkSlips(std::initializer_list<Slip> slips) {
  for (const Slip& slip : slips) {
    const Design design(edited(designText(slip.design), slip.old, slip.fresh));
    const DesignVerdict verdict = tester().test(design.convention());
    BOOST_TEST_CONTEXT(slip.design << ": " << slip.old << " -> " << slip.fresh) {
      BOOST_TEST_REQUIRE(verdict.error.has_value());
      const Diagnostic& error = verdict.error.value();
      const auto line = static_cast<DesignLine>(design.source.lineOf(error.span.value().begin));
      BOOST_TEST(format("{} [{}] {}", error.code, nameOf(design.convention().at(line).section),
                        design.convention().codeOf(line)) == slip.blame);
      std::string said = error.message;
      for (const Note& note : error.notes) said += format("\n{}\n{}", note.message, note.block);
      for (const std::string& part : slip.said) CHECK_CONTAINS(said, part);
      BOOST_TEST(verdict.example.source->lineCount() <= 12);
      BOOST_TEST(verdict.summary == "");
    }
  }
}

BOOST_AUTO_TEST_CASE(sound_designs_pass_and_get_their_records_and_costs) {
  for (const std::string& name : soundDesignNames()) {
    const Design design(designText(name));
    const DesignVerdict verdict = tester().test(design.convention());
    BOOST_TEST_REQUIRE(!verdict.error, name << ": " << verdict.error.value_or(Diagnostic{}).message);
    for (const char* part :
         {"ours.conv is sound", "f(a = 11, b = 22)", "p(a = 33, b = 44)", "\nsplit-frame  ", "\nours.conv  "})
      CHECK_CONTAINS(verdict.summary, part);
    BOOST_TEST(contains(verdict.summary, "inner scope") == design.convention().scopesHaveLevels());
    BOOST_TEST(!contains(verdict.summary, "do not start UNDEFINED"));
    BOOST_TEST(!contains(verdict.summary, "differs"));
  }
  for (const char* locals : {"PUSH 0\nPUSH m\nDUPN", "PUSH -m\nPOPN"}) {
    const Design preset(edited(designText("saved-display"), "<locals>", locals));
    CHECK_CONTAINS(tester().test(preset.convention()).summary, "Its locals do not start UNDEFINED");
  }
  const Design large(edited(designText("saved-display"), "back:", "back:\nfor k = 1 to 3000\nTRON\nend"));
  BOOST_TEST(!tester().firstBreach(large.convention()));
  const Design commented(edited(designText("run-time-loops"), "SUB\nPUSH UNDEFINED", "SUB\nPUSH UNDEFINED % padding"));
  BOOST_TEST(!tester().firstBreach(commented.convention()));
}

BOOST_AUTO_TEST_CASE(wrong_display) {
  checkSlips({
      {"static-link",
       "<arguments>",
       "PUSHMT\nSETD L+0\n<arguments>",
       "wrong-display [call] SETD L+0",
       {"as the arguments of `p` are computed", "the unfinished record of `p`", "change the display after <arguments>",
        "(static link)"}},
      {"static-link",
       "L down to 1\n  ADDR k 2\n  LOAD",
       "L down to 1\n  ADDR k 2",
       "wrong-display [entry] SETD k-1",
       {"is the address of the static link", "fetching it takes a LOAD"}},
      {"static-link", "ADDR L-1 0", "ADDR C 0", "wrong-display [call] ADDR C 0", {"is later put in display[0]"}},
      {"static-link",
       "C down to 1",
       "C down to 9",
       "wrong-display [call] POP",
       {"after the call of `p(0)`", "the old record of `p(0)`",
        "[call] ends on this line, and has not set display[1] back"}},
      {"saved-display",
       "SETD L                     % restore",
       "POP %",
       "wrong-display [exit] BR",
       {"this throws the saved entry away"}},
      {"saved-display",
       "SETD L                     % restore",
       "SETD L+1 %",
       "wrong-display [exit] SETD L+1",
       {"puts the saved entry in display[2] instead"}},
      {"saved-display",
       "procedure: POP ",
       "%",
       "wrong-display [exit] SETD L",
       {"the top of the stack is the word from line 12 (padding), which holds UNDEFINED",
        "the saved display[1] is at address"}},
      {"saved-display",
       "PUSH n+m",
       "PUSH n+m+1",
       "wrong-display [exit] POPN",
       {"takes the saved display[1] of `f` off the stack"}},
      {"saved-display", "ADDR L 0 ", "ADDR L 1 ", "wrong-display [call] ADDR L 1", {"is later put in display[1]"}},
      {"saved-display", "SETD L ", "POP ", "wrong-display [entry] <locals>", {"nothing has pointed it there"}},
      {"split-frame", "SETD L ", "SETD C+1 ", "wrong-display [call] SETD C+1", {}},
      {"split-frame",
       "SETD L ",
       "% ",
       "wrong-display [call] BR entry",
       {"no SETD has set display[1] to the new record"}},
      {"caller-cleanup", "SETD B\n", "POP\n", "wrong-display [scope] <locals>", {"the body starts after this line"}},
      {"static-link", "SETD L ", "SETD L+1 ", "wrong-display [call] SETD L+1", {"sets display[2] instead"}},
      {"caller-cleanup", "SETD B            % restore", "POP %", "wrong-display [scope] POP", {"the scope on line"}},
      {"caller-cleanup",
       "ADDR L 0          % address",
       "ADDR L 0\nDUP\nSETD L-1 %",
       "wrong-display [result] SETD L-1",
       {"as `f` computes its value"}},
  });
}

BOOST_AUTO_TEST_CASE(wrong_parameter_and_wrong_local) {
  checkSlips({
      {"saved-display",
       "2+i",
       "3+n-i",
       "wrong-parameter [record] parameter = 3+n-i",
       {"looks for parameter 1, `a`, at offset 4", "holds argument 2", "lies at offset 3", "3  argument 1"}},
      {"saved-display", "PUSH n+3", "PUSH n+2", "wrong-parameter [entry] SETD L", {"1 word too high"}},
      {"static-link", "PUSH n+4", "PUSH n+5", "wrong-parameter [call] SETD L", {"neither [entry] nor the body"}},
      {"saved-display",
       "<locals>",
       "ADDR L 3\nPUSH 0\nSTORE\n<locals>",
       "wrong-parameter [entry] STORE",
       {"stores over argument 1"}},
      {"saved-display", "2+n+j", "2+j", "wrong-local [record] local = 2+j", {"holds argument 1", "start at offset 4"}},
      {"saved-display", "2+n+j", "3+n", "wrong-local [record] local = 3+n", {"belongs to `"}},
      {"saved-display",
       "<locals>",
       "PUSH 0\nPUSH m-1\nDUPN",
       "wrong-local [entry] DUPN",
       {"is above the top of the stack", "has 1 word of locals, but [entry] leaves 0"}},
      {"caller-cleanup",
       "<value>",
       "ADDR L n+2\nPUSH 0\nSTORE\n<value>",
       "wrong-local [result] STORE",
       {"stores over `a` before <value>"}},
      {"callee-saves",
       "local = j-1",
       "local = j-2",
       "wrong-local [record] local = j-2",
       {"holds the saved display[1]"}},
      {"caller-cleanup",
       "ADDR B 0          % saved display entry\nPUSHMT\nSETD B",
       "ADDR B 0\nPUSHMT\nPUSH 1\nSUB\nSETD B",
       "wrong-local [scope] SETD B",
       {"a scope's locals start at offset 0"}},
  });
}

BOOST_AUTO_TEST_CASE(wrong_return) {
  checkSlips({
      {"caller-cleanup", "LOAD ", "% ", "wrong-return [exit] BR", {"fetching it takes a LOAD"}},
      {"saved-display",
       "entry\nBR\n",
       "entry\n",
       "wrong-return [exit] SETD L",
       {"without a branch to the return address"}},
      {"saved-display", "BR entry", "", "wrong-return [call] back", {"comes to `back` without having done so"}},
      {"saved-display", "BR entry", "BR 0", "wrong-return [call] BR 0", {"goes to address 0"}},
      {"saved-display", "PUSH back", "PUSH 0", "wrong-return [call] BR entry", {"`back` is not on the stack"}},
      {"saved-display",
       "ADDR L 0                   % address",
       "ADDR L 1 %",
       "wrong-return [result] STORE",
       {"stores over the return address"}},
      {"saved-display",
       "SWAP\nSTORE",
       "DUP\nSTORE\nspin: BR spin",
       "wrong-return [result] BR spin",
       {"still going round"}},
      {"saved-display", "<locals>", "<locals>\nHALT", "wrong-return [entry] HALT", {"stops the whole program"}},
      {"saved-display",
       "<locals>",
       "<locals>\nBR 0",
       "wrong-return [entry] BR 0",
       {"leaves [entry] before its work is done"}},
  });
}

BOOST_AUTO_TEST_CASE(wrong_result_and_wrong_height) {
  checkSlips({
      {"split-frame",
       "-(n+1)",
       "-n",
       "wrong-result [result] STORE",
       {"stored the value at offset -1", "over argument 1"}},
      {"static-link", "SWAP\nSTORE", "POP", "wrong-result [result] POP", {"has not stored the value"}},
      {"static-link",
       "procedure: POP",
       "POP",
       "wrong-result [call] POP",
       {"the call has left nothing there", "took the value off the stack"}},
      {"split-frame",
       "POPN                       % drop the arguments",
       "POP",
       "wrong-height [call] POP",
       {"leaves 1 word behind: argument 1"}},
      {"whole-display",
       "procedure: POP",
       "",
       "wrong-height [call] end",
       {"the word from line 9 (`PUSH 0`)", "has not popped it"}},
      {"split-frame",
       "PUSH n\n",
       "PUSH n+2\n",
       "wrong-height [call] POPN",
       {"POPN takes 2 words off the stack, but the call of `f` has only 1"}},
      {"linked-scopes",
       "PUSH m+1",
       "PUSH m",
       "wrong-height [scope] POPN",
       {"the scope on line", "should leave the stack as it found it"}},
  });
}

BOOST_AUTO_TEST_CASE(a_slip_is_blamed_and_not_the_later_line_that_trips_over_it) {
  checkSlips({
      {"caller-cleanup", "PUSH m\nPOPN ", "% ", "wrong-display [exit] BR", {"with a local still on the stack"}},
      {"caller-cleanup",
       "PUSH m\nPOPN ",
       "POPN ",
       "wrong-height [exit] POPN",
       {"POPN takes its count from the top of the stack"}},
      {"saved-display",
       "<value>",
       "<value>\nDUP",
       "wrong-display [result] STORE",
       {"[result] ends here with 1 word more"}},
      {"saved-display",
       "<locals>",
       "<locals>\nPUSH 7",
       "wrong-display [entry] PUSH 7",
       {"leaves 1 word above the locals"}},
      {"static-link",
       "C down to 1",
       "L down to 1",
       "wrong-display [call] ADDR k 2",
       {"which is above the top of the stack", "is inside this `for`, and on its latest pass it was `ADDR 1 2`"}},
      {"value-on-top", "function: SWAP\nBR", "BR", "wrong-return [exit] BR", {"finds the function's value"}},
      {"static-link",
       "ADDR L 4\nSUB",
       "ADDR L 4\nSWAP\nSUB",
       "wrong-return [exit] POPN",
       {"so the stack grows instead"}},
  });
}

BOOST_AUTO_TEST_CASE(stores_faults_and_output_count_too) {
  checkSlips({
      {"split-frame",
       "SWAP\nSTORE",
       "STORE",
       "wrong-store [result] STORE",
       {"not on the stack at all", "here the function's value"}},
      {"saved-display",
       "ADDR L 0                   % address",
       "ADDR L 50 %",
       "wrong-store [result] STORE",
       {"above the top of the stack"}},
      {"saved-display",
       "function: PUSH UNDEFINED",
       "%",
       "wrong-store [result] STORE",
       {"[call] pushes no word for a function's value"}},
      {"saved-display",
       "<locals>",
       "<locals>\nADDR L 0\nLOAD",
       "undefined [entry] LOAD",
       {"the machine stops here", "(result)"}},
      {"saved-display",
       "<locals>",
       "<locals>\nPUSH 1\nPRINTI",
       "differs [entry] PRINTI",
       {"changes what the program reads or prints"}},
  });
}

// No simple program has these levels or this many parameters.
BOOST_AUTO_TEST_CASE(a_fault_that_only_a_deep_or_wide_call_shows_is_found_and_fits_the_page) {
  checkSlips({
      {"saved-display",
       "back:",
       "back:\nfor k = 4 to C-L\nPUSHMT\nSETD 3\nend",
       "wrong-display [call] SETD 3",
       {"code at level 5"}},
      {"saved-display", "back:", "back:\nfor k = 7 to n\nPUSH 0\nend", "wrong-height [call] end", {}},
      {"static-link",
       "<locals>",
       "PUSH UNDEFINED\nPUSH 500\nDUPN",
       "wrong-local [entry] DUPN",
       {"1000 words of locals"}},
      {"saved-display", "back:", "back:\nPUSHMT\nSETD 9", "wrong-display [call] SETD 9", {}},
      {"saved-display",
       "<locals>",
       "<locals>\nfor k = 1 to 30*n*(n-1)\nTRON\nend",
       "limit [entry] for k = 1 to 30*n*(n-1)",
       {"cannot be compiled"}},
      {"saved-display", "<locals>", "<locals>\nx: PUSH 0\nPUSH 1\nBR x", "stack [entry] PUSH 1", {"more lines ..."}},
  });
}

BOOST_AUTO_TEST_SUITE_END()
}  // namespace c488::testing
