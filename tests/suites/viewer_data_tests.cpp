#include <nlohmann/json.hpp>

#include "machine/opcode_descriptions.h"
#include "tests/support/checks.h"
#include "tests/support/shell.h"

// The data in a viewer's page. tests/scripts/viewer_test.mjs checks how a browser shows it.

namespace c488::testing {

struct WithPages : Shell {
  /// What the page has recorded of a run.
  nlohmann::json recorded(const std::string& program, const std::string& options = "") const {
    write("program", program);
    run("compiler488 --view=page program " + options + " >said 2>&1");
    const std::string page = read("page");
    const std::size_t start = page.find('{', page.find(R"(<script id="data")"));
    return nlohmann::json::parse(page.substr(start, page.find('<', start) - start));
  }

  /// The thread, the line and the caption of each picture of an Oz run.
  static std::string captionsOf(const nlohmann::json& page) {
    std::string captions = "\n";
    for (const nlohmann::json& picture : page["runs"][0]["pictures"]["rows"]) {
      const nlohmann::json& event = page["runs"][0]["parts"][picture[0].get<std::size_t>()];
      captions += format("{} {}: {}\n", picture[1].dump(), picture[2].dump(), event["text"].get<std::string>());
    }
    return captions;
  }

  /// For what is too long to be spelt out. tests/scripts/viewer_test.mjs checks that a browser replays it rightly.
  /// An Oz page's kernel run has a test of its own.
  std::string checksumOf(nlohmann::json json) const {
    if (json.contains("kind") && json["kind"] == "oz") json["runs"].erase(1);
    write("json", json.dump());
    return run("cksum <json").out;
  }
};

BOOST_FIXTURE_TEST_SUITE(viewer_data, WithPages)

BOOST_AUTO_TEST_CASE(a_compiled_program_has_its_source_its_records_and_a_run_for_each_convention) {
  write("input", "2");
  const nlohmann::json page = recorded(R"({ var m[2, 0 .. 1] : boolean % note
  function f(a : integer) : integer {
    { var b : integer  read b  return with a + b } }
  write "<", f(1) })",
                                       "--convention=static-link -I input");
  const nlohmann::json& shown = page["runs"][1];
  BOOST_TEST(page["source"]["kinds"][0] == " ckkkc  n cnc  cn c ckkkkkkkccccccc");
  BOOST_TEST(page["source"]["kinds"][3] == "cckkkkkcttt c  n c ");
  BOOST_TEST(page["chosen"] == 1);
  BOOST_TEST(read("said") == "<3");
  BOOST_TEST(shown["name"] == "static-link");
  BOOST_TEST(shown["ending"] == "");
  BOOST_TEST(shown["routines"] ==
             nlohmann::json::parse(R"([{"bottom":0,"level":0,"name":"main"},{"bottom":0,"level":1,"name":"f"}])"));
  BOOST_TEST(shown["layouts"]["0"] == nlohmann::json::parse(R"([{"name": "m", "role": "local", "offset": 0, "words": 4,
      "bounds": [[1, 2], [0, 1]], "isBoolean": true, "isReference": false}])"));
  std::string record;
  for (const nlohmann::json& field : shown["layouts"]["2"])
    record += format("{} {}, ", field["offset"].dump(), field["name"].get<std::string>());
  BOOST_TEST(record == "0 result, 1 return address, 2 static link, 3 dynamic link, 4 a, 5 b, ");
  BOOST_TEST(checksumOf(page) == "1941001749 23491\n");
}

BOOST_AUTO_TEST_CASE(each_step_is_recorded_as_its_changes) {
  // Five bits a character, with the sign in the lowest: the moves of pc and msp, then each change, then A for the end.
  const nlohmann::json page = recorded("PUSH -17\nPUSH 2\nDUPN\nSWAP\nPRINTI\nPUSHMT\nSETD 1", "--dialect=asm");
  BOOST_TEST(page["runs"][0]["steps"] == "ECCDCjBAECCDCEACACFEjBACACFCjBCDCjBACDGGACCCDCYAEDECYAAAA");
  BOOST_TEST(page["runs"][0]["output"] == "6CiDuD");
  BOOST_TEST(page["runs"][0]["bottom"] == 11);
  BOOST_TEST(page["runs"][0]["peak"] == 13);
  BOOST_TEST(checksumOf(page) == "3395249689 1288\n");
}

BOOST_AUTO_TEST_CASE(each_opcode_has_a_sentence_with_its_operands) {
  std::string all = "\n";
  for (Word word = 0; const auto opcode = opcodeOf(word); ++word)
    all += format("{}: {}\n", infoOf(*opcode).mnemonic, describeInstruction({*opcode, 1, 3}, WordSize::Bits16));
  BOOST_TEST(all == R"(
HALT: Stops the machine.
ADDR: Pushes display[1] + 3, an address.
LOAD: Pops an address, and pushes the word at that address, which must not be UNDEFINED.
STORE: Pops a value, then an address, and stores the value at that address.
PUSH: Pushes 1.
PUSHMT: Pushes the address of the first free stack word, which this push then fills.
SETD: Pops a word, and sets display[1] to it.
POP: Pops a word, and discards it.
POPN: Pops a count n, then n more words.
DUP: Pushes a copy of the top word.
DUPN: Pops a count n, then a value, and pushes n copies of the value.
BR: Pops an address, and jumps to it.
BF: Pops an address, then a value, and jumps to the address if the value is 0 (false).
NEG: Pops x, and pushes -x.
ADD: Pops y, then x, and pushes x + y.
SUB: Pops y, then x, and pushes x - y.
MUL: Pops y, then x, and pushes x * y.
DIV: Pops y, then x, and pushes x / y, rounded toward zero.
EQ: Pops y, then x, and pushes 1 (true) if x = y, or else 0.
LT: Pops y, then x, and pushes 1 (true) if x < y, or else 0.
OR: Pops two words that must each be 0 or 1, and pushes 1 (true) if either is 1, or else 0.
SWAP: Exchanges the top two words.
READC: Reads one byte of the input, and pushes its character code.
PRINTC: Pops a character code, and prints it as one byte.
READI: Reads an integer from the input, and pushes it.
PRINTI: Pops an integer, and prints it in decimal.
TRON: Resumes the trace of instructions, if -Tx asked for one.
TROFF: Pauses the trace of instructions, if -Tx asked for one.
ILIMIT: Sets a limit of 1 more instruction, past which the run faults.
)");
  BOOST_TEST(describeInstruction({Opcode::Push, INT16_MIN}, WordSize::Bits16) == "Pushes UNDEFINED.");
  BOOST_TEST(describeInstruction({Opcode::Push, INT16_MIN}, WordSize::Bits32) == "Pushes -32768.");
  BOOST_TEST(describeInstruction({Opcode::Addr, 0, INT32_MIN}, WordSize::Bits32) ==
             "Pushes display[0] - 2147483648, an address.");
  BOOST_TEST(describeInstruction({Opcode::ILimit, 0}, WordSize::Bits16) ==
             "Lifts any limit that an earlier ILIMIT set.");
}

BOOST_AUTO_TEST_CASE(a_page_holds_each_sentence_once_for_the_code_as_it_was_loaded) {
  const nlohmann::json shown =
      recorded("PUSH 1\nPUSH 7\nSTORE\nPUSH 7\nPUSH d\nLOAD\nHALT\nd: .data 14\n.end", "--dialect=asm")["runs"][0];
  BOOST_TEST(shown["descriptions"] == nlohmann::json::parse(R"(["Pushes 1.", "Pushes 7.",
      "Pops a value, then an address, and stores the value at that address.", "Pushes 11.",
      "Pops an address, and pushes the word at that address, which must not be UNDEFINED.", "Stops the machine.", ""])"));
  std::string indices;
  for (const nlohmann::json& row : shown["code"]["rows"]) indices += row.back().dump();
  BOOST_TEST(indices == "01213456");
}

BOOST_AUTO_TEST_CASE(a_transcript_has_its_inferred_calls_and_its_findings) {
  const nlohmann::json page = recorded(run("cat $ROOT/examples/planted/run.txt").out);
  BOOST_TEST(page["runs"][0]["routines"] == nlohmann::json::parse(R"([{"bottom":0,"level":-1,"name":"routine@6"}])"));
  std::string findings;
  for (const nlohmann::json& each : page["runs"][0]["findings"])
    findings +=
        format("{} at {} after {}, ", each["code"].get<std::string>(), each["address"].dump(), each["step"].dump());
  BOOST_TEST(findings == "above-stack at 22 after 18, above-stack at 26 after 20, prints-address at 27 after 21, ");
  BOOST_TEST(page["runs"][0]["ending"] == "");
  BOOST_TEST(checksumOf(page) == "678270895 5603\n");
  const nlohmann::json faulty = recorded(R"(PUSH 2
BF b
b: PUSH c
BR p
c: PUSH d
BR p
d: PUSH e
BR q
e: HALT
p: BR
q: PUSH 0
DIV)");
  BOOST_TEST(faulty["runs"][0]["routines"] ==
             nlohmann::json::parse(R"([{"bottom":0,"level":-1,"name":"p"},{"bottom":0,"level":-1,"name":"q"}])"));
  BOOST_TEST(faulty["runs"][0]["findings"] == nlohmann::json::parse(R"([])"));
  BOOST_TEST(faulty["runs"][0]["ending"] == "fault zero-divide on line 12: 20 / 0 divides by zero");
  CHECK_CONTAINS(read("said"), "in q, called from address");
  BOOST_TEST(checksumOf(faulty) == "2803557482 1960\n");
}

BOOST_AUTO_TEST_CASE(a_run_is_cut_only_if_it_would_go_on) {
  BOOST_TEST(recorded("a: BR a", "")["runs"][0]["ending"] ==
             "the run is cut after 100000 steps, since a page holds at most 100000 and stays small");
  BOOST_TEST(recorded("a: BR a", "--max-steps=100000")["runs"][0]["ending"] ==
             "fault steps on line 1: the program is still running after 100000 steps; --max-steps sets this limit");
  BOOST_TEST(recorded("a: PUSH 0\nPUSH 30000\nDUPN\nPUSH 30000\nPOPN\nBR a")["runs"][0]["ending"] ==
             "the run is cut after 934 steps, since a page holds at most 100000 and stays small");
  CHECK_CONTAINS(read("said"), "warning[limit]: the run is cut after");
}

BOOST_AUTO_TEST_CASE(an_oz_run_is_cut_by_the_page_or_faults_at_its_own_limit) {
  const auto endingWith = [&](const std::string& options) {
    return recorded("{Show {Length {List.number 1 200000 1}}}", options)["runs"][0]["ending"].get<std::string>();
  };
  BOOST_TEST(endingWith("") == "the run is cut after 100000 steps, since a page holds at most 100000 and stays small");
  for (const int steps : {50, 100'000})
    CHECK_CONTAINS(endingWith(format("--max-steps={}", steps)), format("still running after {} steps", steps));
}

BOOST_AUTO_TEST_CASE(an_oz_run_has_a_caption_for_each_step) {
  const nlohmann::json page = recorded(R"(declare X C = {NewCell 1.5} % note
fun lazy {Twice N} N * 2 end
proc {P A} if A > 1 then C := A#X else skip end end
thread X = {Twice 1} end
{P X + 0} {P 0}
try raise oops(&a) end catch E then {Browse E} end
for I in 1..2 do {Delay 1} end)",
                                       "--dialect=oz");
  BOOST_TEST(captionsOf(page) == R"(
0 1: `X` names a new variable, x.
0 1: `C` names a new variable, c.
0 2: `Twice` names a new variable, twice.
0 3: `P` names a new variable, p.
0 1: A query starts, as thread 1.
1 1: `{NewCell 1.5}` is called.
1 2: Twice is defined, with the contextual environment {}.
1 2: Unified: both sides are now <P/2 Twice>.
1 3: P is defined, with the contextual environment {C→c, X→x}.
1 3: Unified: both sides are now <P/1 P>.
1 4: Thread 2 is created.
1 5: Thread 1 waits for x to be bound.
2 4: Twice is called, and runs in {N→1}.
2 2: The call is put off, as thread 3, until its result is needed.
3 2: Unified: both sides are now 2.
3 2: Thread 3 ends.
1 5: Thread 1 goes on.
1 5: P is called, and runs in {A→2, C→c, X→x}.
1 3: `A > 1` holds.
1 3: `C := A#X` changes a cell.
1 3: The procedure returns.
1 5: P is called, and runs in {A→0, C→c, X→x}.
1 3: `A > 1` does not hold.
1 3: The procedure returns.
1 6: The exception oops(97) is caught.
1 6: `{Browse E}` is called.
1 7: `for I in 1..2 do {Delay 1} end` is called.
1 7: `1..2` holds.
1 7: `{Delay 1}` is called.
1 7: The loop goes round.
1 7: `1..2` holds.
1 7: `{Delay 1}` is called.
1 7: The loop goes round.
1 7: `1..2` does not hold.
1 7: Thread 1 ends.
1 7: The program stops, and what it browsed is printed.
)");
  BOOST_TEST(page["source"]["kinds"][0] == "kkkkkkkc c c c        cnnn ccccccc");
  BOOST_TEST(checksumOf(page) == "846961246 9798\n");
  const nlohmann::json faulty = recorded("{Show 1 div 0}");
  BOOST_TEST(faulty["runs"][0]["ending"] == "fault zero-divide on line 1: 1 div 0 divides by zero");
  BOOST_TEST(checksumOf(faulty) == "2760592854 768\n");
}

BOOST_AUTO_TEST_CASE(oz_pictures_follow_objects_and_keep_to_their_limits) {
  const auto exampleOf = [&](const std::string& name) { return recorded(run("cat $ROOT/examples/oz/" + name).out); };
  BOOST_TEST(checksumOf(exampleOf("class.oz")) == "1341672888 5346\n");
  BOOST_TEST(checksumOf(exampleOf("higher_order.oz")) == "1745143604 15108\n");
  const auto longest = [](const nlohmann::json& page, const char* list) {
    std::size_t most = 0;
    for (const nlohmann::json& part : page["runs"][0]["parts"])
      most = std::max(most, part.contains(list) ? part[list].size() : 0);
    return most;
  };
  const nlohmann::json deep =
      recorded("declare fun {Down N} if N == 0 then 0 else 1 + {Down N - 1} end end {Show {Down 8}}");
  BOOST_TEST(longest(deep, "frames") == 6U);
  BOOST_TEST(checksumOf(deep) == "1918706878 6393\n");
  const nlohmann::json wide = recorded(
      "declare V1 V2 V3 V4 V5 V6 V7 V8 V9 V10 V11 V12 V13 V14 V15 V16 V17 V18 V19 V20 V21 V22 V23 V24 V25 V26 in {Show "
      "r(V1 V2 V3 V4 V5 V6 V7 V8 V9 V10 V11 V12 V13 V14 V15 V16 V17 V18 V19 V20 V21 V22 V23 V24 V25 V26)}");
  BOOST_TEST(longest(wide, "environment") == 24U);
  BOOST_TEST(checksumOf(wide) == "1594955546 28339\n");
  const nlohmann::json crowded = recorded("declare X for I in 1..14 do thread {Wait X} end end");
  const nlohmann::json& crowd = crowded["runs"][0];
  BOOST_TEST(crowd["parts"][crowd["pictures"]["rows"].back()[5].get<std::size_t>()].size() == 12U);
  BOOST_TEST(checksumOf(crowded) == "1325950106 11365\n");
  const nlohmann::json large = recorded("declare L = {List.make 200} {Show {Length L}}");
  BOOST_TEST(checksumOf(large) == "2231952348 2959\n");
}

BOOST_AUTO_TEST_CASE(an_oz_page_also_has_the_states_of_the_kernel_form) {
  const nlohmann::json kernel = recorded("local C X in C = {NewCell X} X = 1 end")["runs"][1];
  BOOST_TEST(kernel["source"]["lines"][2] == "   {NewCell X C}");
  const auto& rows = kernel["pictures"]["rows"];
  const auto part = [&](std::size_t step, std::size_t column) {
    return kernel["parts"][rows[step][column].get<std::size_t>()];
  };
  BOOST_TEST(rows.size() == 7U);
  BOOST_TEST(part(4, 1)["text"] == "Thread 1, library call: c=<Cell>, c:x");
  BOOST_TEST(kernel["parts"][part(4, 2)[0].get<std::size_t>()]["statement"] == "X=1");
  BOOST_TEST(part(4, 5).dump() == R"([{"isNews":true,"name":"c","value":"x"}])");
  BOOST_TEST(part(5, 4).dump() == R"([{"isNews":true,"name":"x","value":"1"}])");
}

BOOST_AUTO_TEST_SUITE_END()
}  // namespace c488::testing
