#include <algorithm>
#include <sstream>

#include "tests/support/checks.h"
#include "tests/support/shell.h"

// The audit and its tracker of calls, each rule at its edge, on a few lines of assembly.

namespace c488::testing {
BOOST_AUTO_TEST_SUITE(audit_findings)

/// In `code`, `/` ends a line.
Outcome assembled(std::string code, const std::string& option) {
  std::replace(code.begin(), code.end(), '/', '\n');
  return execute(std::move(code), {"--dialect=asm", "--max-steps=9999", option});
}

/// What stands between `start` and `end`, on each line that has both.
std::string partsOf(const std::string& text, const std::string& start, const std::string& end, const char* after) {
  std::string parts;
  std::istringstream lines(text);
  for (std::string line; std::getline(lines, line);) {
    line += '\n';
    const std::size_t from = line.find(start);
    if (from == std::string::npos) continue;
    parts += line.substr(from + start.size(), line.find(end, from) - from - start.size()) + after;
  }
  return parts;
}

/// The audit's report, without the lines that quote the source.
std::string said(const std::string& code) {
  std::string kept;
  std::istringstream lines(assembled(code, "--audit").report);
  for (std::string line; std::getline(lines, line);) kept += contains(line, " | ") ? "" : line + "\n";
  return kept;
}

std::string findings(const std::string& code) {
  const Outcome outcome = assembled(code, "--audit");
  BOOST_TEST(!contains(outcome.report, "error["), outcome.report);
  return partsOf(outcome.report, "warning", "\n", "\n");
}

/// The routines that are under way when the code runs off its end, innermost first.
std::string callsAtEnd(const std::string& code) {
  const Outcome outcome = assembled(code + "/stop: .data 99", "--engine=fast");
  BOOST_TEST(outcome.code == "opcode", outcome.report);
  return std::string(trimmed(partsOf(outcome.report, "note: in ", ",", " ")));
}

/// For each call, its level and the offset of its record's lowest word.
std::string levels(const std::string& code) {
  const std::string calls = partsOf(assembled(code, "--frames=json").output, R"("event":"call")", "\n", "\n");
  return format("levels {}offsets {}", partsOf(calls, R"("level":)", ",", " "),
                trimmed(partsOf(calls, R"("offset":)", ",", " ")));
}

BOOST_AUTO_TEST_CASE(a_finding_has_its_code_its_calls_and_its_usual_cause) {
  BOOST_TEST(
      "\n" + said("PUSH b/BR p/b: HALT/p: PUSH c/BR q/c: BR/q: PUSHMT/SETD 1/PUSH 1/POP/ADDR 1 0/LOAD/POP/BR/PUSH 0") ==
      R"(
test:12:1: warning[above-stack]: LOAD at address 21 uses word 29, but the stack ends at 28
      = note: the code here: 13 SETD 1; 15 PUSH 1; 17 POP; 18 ADDR 1 0; [21 LOAD]; 22 POP; 23 BR
test:5:1: note: in q, called from address 10
test:2:1: note: in p, called from address 4
      = note: usually the locals were not reserved, or an offset, a lower bound or a stride is wrong
)");
  BOOST_TEST("\n" + said("ADDR 0 0/PRINTI/PUSH 10/PRINTC") == R"(
test:2:1: warning[prints-address]: PRINTI at address 3 prints -32767, which was made as a stack address
      = note: the code here: 0 ADDR 0 0; [3 PRINTI]; 4 PUSH 10; 6 PRINTC
      = note: usually a LOAD is missing, or a word of the record was taken for a variable
)");
  BOOST_TEST("\n" + said("PUSH 3/PUSH 4/ADD/BR/PUSH 0") == R"(
test:4:1: warning[mid-instruction]: BR at address 5 goes to 7, which is an operand
      = note: the code here: 0 PUSH 3; 2 PUSH 4; 4 ADD; [5 BR]; 6 PUSH 0; 8 HALT
      = note: usually a branch was patched with the wrong address
)");
  BOOST_TEST("\n" + said("PUSH 1/PUSH -1/POPN") == R"(
test:3:1: warning[negative-count]: POPN at address 4 is given the count -1
      = note: the code here: 0 PUSH 1; 2 PUSH -1; [4 POPN]; 5 HALT
      = note: usually the size of a record or an array is miscounted
)");
}

BOOST_AUTO_TEST_CASE(an_access_is_above_the_stack_from_msp_up_to_mlp) {
  BOOST_TEST(findings("PUSHMT/SETD 0/PUSH 5/ADDR 0 0/LOAD/POP").empty());
  BOOST_TEST(findings("PUSHMT/SETD 0/PUSH 5/ADDR 0 1/LOAD/POP") ==
             "[above-stack]: LOAD at address 8 uses word 12, but the stack ends at 11\n");
  BOOST_TEST(findings("PUSHMT/SETD 0/ADDR 0 0/PUSH 1/STORE") ==
             "[above-stack]: STORE at address 8 uses word 10, but the stack is empty\n");
  BOOST_TEST(findings("PUSHMT/SETD 0/PUSH 5/ADDR 0 0/PUSH 1/STORE").empty());
  BOOST_TEST(findings(".mlp 100/PUSH 99/PUSH 1/STORE") ==
             "[above-stack]: STORE at address 4 uses word 99, but the stack is empty\n");
  BOOST_TEST(findings(".mlp 100/PUSH 100/PUSH 1/STORE").empty());
  BOOST_TEST(findings("PUSH 1/STORE").empty());
}

BOOST_AUTO_TEST_CASE(an_address_is_followed_through_sums_copies_and_memory) {
  BOOST_TEST(findings("PUSHMT/PRINTI") ==
             "[prints-address]: PRINTI at address 1 prints 3, which was made as a stack address\n");
  BOOST_TEST(findings("PUSH 1/PUSHMT/ADD/PRINTI") ==
             "[prints-address]: PRINTI at address 4 prints 8, which was made as a stack address\n");
  BOOST_TEST(findings("PUSHMT/PUSH 1/SUB/PRINTI") ==
             "[prints-address]: PRINTI at address 4 prints 5, which was made as a stack address\n");
  BOOST_TEST(findings("PUSH 1/PUSHMT/SUB/PRINTI").empty());
  BOOST_TEST(findings("PUSHMT/PUSHMT/ADD/PRINTI").empty());
  BOOST_TEST(findings("PUSHMT/PUSH 1/MUL/PRINTI").empty());
  BOOST_TEST(findings("PUSHMT/DUP/PRINTI") ==
             "[prints-address]: PRINTI at address 2 prints 4, which was made as a stack address\n");
  BOOST_TEST(findings("PUSHMT/PUSH 1/SWAP/PRINTI") ==
             "[prints-address]: PRINTI at address 4 prints 6, which was made as a stack address\n");
  BOOST_TEST(findings("PUSHMT/PUSH 1/SWAP/POP/PRINTI").empty());
  BOOST_TEST(findings("PUSHMT/PUSH 1/DUPN/PRINTI").empty());
  BOOST_TEST(findings("PUSH 0/PUSHMT/PUSH 2/DUPN/PRINTI/PRINTI").empty());
  CHECK_CONTAINS(findings("PUSHMT/PUSH 0/PUSH 1/DUPN/POP/PRINTI"), "[prints-address]");
  BOOST_TEST(findings("PUSHMT/POP/PUSH 1/PRINTI").empty());
  BOOST_TEST(findings("PUSHMT/SETD 0/PUSH 0/ADDR 0 0/ADDR 0 1/STORE/ADDR 0 0/LOAD/PRINTI") ==
             "[prints-address]: PRINTI at address 16 prints 19, which was made as a stack address\n");
  BOOST_TEST(findings("PUSHMT/SETD 0/PUSHMT/ADDR 0 0/PUSH 1/STORE/ADDR 0 0/LOAD/PRINTI").empty());
  BOOST_TEST(findings("ADDR 1 9/PUSH 1/STORE") ==
             "[unset-display]: STORE at address 5 goes through a display entry that is empty\n");
  BOOST_TEST(findings("PUSH 9/ADDR 1 0/ADD/LOAD") ==
             "[unset-display]: LOAD at address 6 goes through a display entry that is empty\n");
  BOOST_TEST(findings("ADDR 1 9/PUSH 1/SUB/LOAD") ==
             "[unset-display]: LOAD at address 6 goes through a display entry that is empty\n");
}

BOOST_AUTO_TEST_CASE(tests_counts_and_leftovers_have_their_bounds) {
  BOOST_TEST(findings("PUSH 0/BF a/a:").empty());
  BOOST_TEST(findings("PUSH 1/BF a/a:").empty());
  BOOST_TEST(findings("PUSH -1/BF a/a:") == "[not-boolean]: BF at address 4 tests -1, which is neither 0 nor 1\n");
  BOOST_TEST(findings("PUSH 0/POPN").empty());
  BOOST_TEST(findings("PUSH 1/PUSH 1/PUSH 0/DUPN").empty());
  BOOST_TEST(findings("PUSH 1/PUSH 1/PUSH -1/DUPN") == "[negative-count]: DUPN at address 6 is given the count -1\n");
  BOOST_TEST(findings("PUSH 1/PUSH 2").empty());
  BOOST_TEST(findings("PUSH 1/NEG/PUSH 2/NEG") ==
             "[unused-value]: the program computed -1, left it in word 7, and halts without having used it\n");
  BOOST_TEST(findings("PUSH 0/PUSH 2/NEG") ==
             "[unused-value]: the program computed -2, left it in word 7, and halts without having used it\n");
  BOOST_TEST(findings("PUSH 2/NEG/POP").empty());
  BOOST_TEST(findings("PUSHMT/SETD 0/PUSH 0/ADDR 0 0/PUSH 2/NEG/STORE").empty());
  BOOST_TEST(findings("PUSH 1/NEG/PUSH b/BR p/b: HALT/p: HALT").empty());
  BOOST_TEST(findings("PUSH 0/PUSH 3/PUSH 6/ADD/BF/PUSH 0") ==
             "[mid-instruction]: BF at address 7 goes to 9, which is an operand\n");
}

BOOST_FIXTURE_TEST_CASE(a_finding_is_given_once_for_an_address_and_ten_times_for_a_kind, Shell) {
  BOOST_TEST(findings("a: PUSH 2/BF b/b: BR a") ==
             "[not-boolean]: BF at address 4 tests 2, which is neither 0 nor 1\n");
  write("many.asm", repeated("PUSH 2\nBF stop\n", 12) + "PUSHMT\nPRINTI\nstop:");
  BOOST_TEST(run("compiler488 --audit many.asm 2>&1 | grep -o 'warning[^:]*' | uniq -c | xargs").out ==
             "10 warning[not-boolean] 1 warning[prints-address]\n");
}

BOOST_AUTO_TEST_CASE(a_routine_runs_into_its_caller_only_if_it_could_still_return) {
  // Into the main program.
  BOOST_TEST(findings("BR m/p: PUSH 0/POP/m: PUSH b/BR p/b:") ==
             "[runs-into-caller]: p runs on past address 5, into code that is not its own\n");
  // Into the routine that called it.
  BOOST_TEST(findings("BR m/q: PUSH 0/POP/p: PUSH c/BR q/c: BR/m: PUSH b/BR p/b:") ==
             "[runs-into-caller]: q runs on past address 5, into code that is not its own\n");
  // Into another routine, which has returned before.
  BOOST_TEST(findings("BR m/p: PUSH 0/POP/q: BR/m: PUSH b/BR q/b: PUSH c/BR p/c:") ==
             "[runs-into-caller]: p runs on past address 5, into code that is not its own\n");
  // Code that nothing else has run is its own.
  BOOST_TEST(findings("BR m/p: PUSH 0/POP/q: BR/m: PUSH c/BR p/c:").empty());
  BOOST_TEST(findings("PUSH b/BR p/b: HALT/p: PUSHMT/SETD 1/HALT") ==
             "[runs-into-caller]: p has not returned, but runs into the HALT at address 9\n");
  // The main program may be called, and halt.
  BOOST_TEST(findings("PUSH b/BR p/b: HALT/p: PUSHMT/SETD 0/HALT").empty());
  // Its return address has gone.
  BOOST_TEST(findings("PUSH b/BR p/b: HALT/p: PUSHMT/SETD 1/POP/HALT").empty());
  // It sets no display entry, but it has returned before.
  BOOST_TEST(findings("PUSH 1/PUSH b/BR p/b: PUSH 0/PUSH c/BR p/c: HALT/p: SWAP/BF h/BR/h: HALT") ==
             "[runs-into-caller]: p has not returned, but runs into the HALT at address 20\n");
}

BOOST_AUTO_TEST_CASE(a_call_is_a_branch_with_the_address_after_it_on_the_stack) {
  BOOST_TEST(callsAtEnd("PUSH b/BR p/b: HALT/p: PUSH 0") == "p");
  BOOST_TEST(callsAtEnd("PUSH b/PUSH 1/PUSH 2/BR p/b: HALT/p: PUSH c/BR q/c: HALT/q: PUSH 0") == "q p");
  // The address has been popped, or overwritten.
  BOOST_TEST(callsAtEnd("PUSH b/POP/BR p/b: HALT/p: PUSH 0").empty());
  BOOST_TEST(callsAtEnd("PUSH b/PUSH 1/ADD/BR p/b: HALT/p: PUSH 0").empty());
  // A lower copy is still there.
  BOOST_TEST(callsAtEnd("PUSH b/PUSH b/POP/BR p/b: HALT/p: PUSH 0") == "p");
  // It may be swapped or stored into its place.
  BOOST_TEST(callsAtEnd("PUSH 0/PUSH b/SWAP/BR p/b: HALT/p: PUSH 0") == "p");
  BOOST_TEST(callsAtEnd("PUSH b/PUSH 0/SWAP/BR p/b: HALT/p: PUSH 0") == "p");
  BOOST_TEST(callsAtEnd("PUSHMT/SETD 0/PUSH 0/ADDR 0 0/PUSH b/STORE/BR p/b: HALT/p: PUSH 0") == "p");
  // A variable may hold a number that is also the target of a jump.
  BOOST_TEST(callsAtEnd("PUSHMT/SETD 0/PUSH 0/ADDR 0 0/PUSH b/STORE/BR p/b: BR b/p: PUSH 0").empty());
  BOOST_TEST(callsAtEnd("PUSH b/BR p/b: BR b/p: PUSH 0") == "p");
  // A word beneath a routine's own return address is not for it to call with.
  BOOST_TEST(callsAtEnd("PUSH c/PUSH b/BR p/b: HALT/p: BR q/c: HALT/q: PUSH 0") == "p");
  // A jump back into the routine's own code is a loop.
  BOOST_TEST(callsAtEnd("PUSH 1/PUSH 0/a: BF b/BR stop/b: PUSH c/SWAP/BR a/c: HALT").empty());
}

BOOST_AUTO_TEST_CASE(a_call_ends_when_its_return_address_is_used_or_lost) {
  BOOST_TEST(callsAtEnd("PUSH b/BR p/b: BR stop/p: BR").empty());
  // A jump that names the address is no return.
  BOOST_TEST(callsAtEnd("PUSH b/BR p/b: BR stop/p: BR b") == "p");
  // What never behaved like a routine was no call.
  BOOST_TEST(callsAtEnd("PUSH b/BR p/b: HALT/p: POP").empty());
  BOOST_TEST(callsAtEnd("PUSH b/BR p/b: HALT/p: PUSHMT/SETD 1/POP") == "p");
  BOOST_TEST(callsAtEnd("PUSH 1/PUSH b/BR p/b: PUSH 0/PUSH c/BR p/c: HALT/p: SWAP/BF h/BR/h: POP") == "p");
  // It may be moved three words down, or two up.
  BOOST_TEST(callsAtEnd("PUSHMT/SETD 0/PUSH 0/PUSH 0/PUSH 0/PUSH 0/PUSH b/BR p/b: HALT/p: PUSH 0/PUSH 0/PUSH 0/ADDR "
                        "0 0/PUSH b/STORE/ADDR 0 4/PUSH 0/STORE/TRON")
                 .empty());
  BOOST_TEST(callsAtEnd("PUSHMT/SETD 0/PUSH 0/PUSH 0/PUSH 0/PUSH 0/PUSH b/BR p/b: HALT/p: PUSH 0/PUSH 0/PUSH 0/ADDR "
                        "0 1/PUSH b/STORE/ADDR 0 4/PUSH 0/STORE/TRON") == "p");
  BOOST_TEST(callsAtEnd("PUSHMT/SETD 0/PUSH 0/PUSH 0/PUSH 0/PUSH 0/PUSH b/BR p/b: HALT/p: PUSH 0/PUSH 0/PUSH 0/ADDR "
                        "0 6/PUSH b/STORE/ADDR 0 4/PUSH 0/STORE/TRON") == "p");
  BOOST_TEST(callsAtEnd("PUSHMT/SETD 0/PUSH 0/PUSH 0/PUSH 0/PUSH 0/PUSH b/BR p/b: HALT/p: PUSH 0/PUSH 0/PUSH 0/ADDR "
                        "0 7/PUSH b/STORE/ADDR 0 4/PUSH 0/STORE/TRON")
                 .empty());
  // A return may pass over three calls that never return, but not four.
  BOOST_TEST(callsAtEnd("PUSH b/BR p/b: BR stop/p: PUSH r0/BR q0/r0: HALT/q0: PUSH r1/BR q1/r1: HALT/q1: PUSH r2/BR "
                        "q2/r2: HALT/q2: PUSHMT/SETD 1/PUSH b/NEG/NEG/BR")
                 .empty());
  BOOST_TEST(callsAtEnd("PUSH b/BR p/b: BR stop/p: PUSH r0/BR q0/r0: HALT/q0: PUSH r1/BR q1/r1: HALT/q1: PUSH r2/BR "
                        "q2/r2: HALT/q2: PUSH r3/BR q3/r3: HALT/q3: PUSHMT/SETD 1/PUSH b/NEG/NEG/BR") ==
             "q3 q2 q1 q0 p");
}

BOOST_AUTO_TEST_CASE(a_record_has_the_level_of_the_entry_that_is_set_to_it) {
  BOOST_TEST(levels("PUSH 0/PUSH b/BR p/b: HALT/p: PUSHMT/PUSH 2/SUB/SETD 3/PUSH 0/POP/BR") == "levels 3 offsets 0");
  // The first entry counts.
  BOOST_TEST(levels("PUSH b/BR p/b: HALT/p: PUSHMT/SETD 2/PUSHMT/SETD 3/BR") == "levels 2 offsets -1");
  // One that is set after the entry code does not.
  BOOST_TEST(levels("PUSH b/BR p/b: HALT/p: PUSH 1/BF x/x: PUSHMT/SETD 2/BR") == "levels null offsets 0");
  // The caller may set it, up to four steps before the call.
  BOOST_TEST(levels("PUSH b/PUSHMT/SETD 2/BR p/b: HALT/p: BR") == "levels 2 offsets -1");
  BOOST_TEST(levels("PUSH b/PUSHMT/SETD 2/TRON/TRON/BR p/b: HALT/p: BR") == "levels 2 offsets -1");
  BOOST_TEST(levels("PUSH b/PUSHMT/SETD 2/TRON/TRON/TRON/BR p/b: HALT/p: BR") == "levels null offsets 0");
  // It may be up to eight words beneath the return address.
  BOOST_TEST(levels("PUSH 0/PUSH 8/DUPN/PUSH b/PUSHMT/PUSH 9/SUB/SETD 2/BR p/b: HALT/p: BR") == "levels 2 offsets 0");
  BOOST_TEST(levels("PUSH 0/PUSH 9/DUPN/PUSH b/PUSHMT/PUSH 10/SUB/SETD 2/BR p/b: HALT/p: BR") ==
             "levels null offsets 0");
  // An entry that points into the caller's record is a link to that.
  BOOST_TEST(levels("PUSH b/BR p/b: HALT/p: PUSH 0/PUSH c/BR q/c: POP/BR/q: PUSHMT/PUSH 2/SUB/SETD 1/BR") ==
             "levels null 1 offsets 0 0");
  BOOST_TEST(levels("PUSH b/BR p/b: HALT/p: PUSH 0/PUSH c/BR q/c: POP/BR/q: PUSHMT/PUSH 3/SUB/SETD 1/BR") ==
             "levels null null offsets 0 0");
}

BOOST_FIXTURE_TEST_CASE(our_own_code_gives_the_same_levels_with_and_without_its_side_table, Shell) {
  for (const Convention* convention : allConventions()) {
    const std::string events = R"( --frames=json | grep '"call"' | cut -d, -f3)";
    const std::string compiler = "compiler488 $ROOT/examples/nested.488 " + conventionOption(convention);
    const std::string known = run(compiler + events).out;
    BOOST_TEST(std::count(known.begin(), known.end(), '\n') == 5);
    BOOST_TEST(run(format("{} --emit=image | compiler488{}", compiler, events)).out == known, convention->name());
  }
}

BOOST_AUTO_TEST_SUITE_END()
}  // namespace c488::testing
