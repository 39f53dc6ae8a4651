#include <sstream>

#include "codegen/listing.h"
#include "driver/run/json.h"
#include "tests/support/checks.h"

namespace c488::testing {
BOOST_AUTO_TEST_SUITE(conventions)

// Both routines are at level 2, and are called from level 1. Each has two parameters and one local.
constexpr const char* nestedPair = R"({ procedure outer {
  function f(a : integer, b : integer) : integer { var v : integer return with 77 }
  procedure p(a : integer, b : integer) { var v : integer write 66 }
  write f(11, 22) p(33, 44) } outer })";

/// The instructions, with the addresses that are pushed shown as `@`.
std::string sequences(const std::string& convention) {
  const Compiled compiled(nestedPair, {"--convention=" + convention});
  std::string text;
  for (const ListingLine& line : list(compiled.program())) {
    text += (line.text.starts_with("PUSH ") && std::islower(line.text[5]) != 0 ? "PUSH @" : line.text) + "; ";
  }
  return text;
}

/// The record at an event of a routine, as "offset:role=value".
std::string slots(const std::string& program, const std::string& convention, const std::string& routine,
                  const std::string& event) {
  std::istringstream lines(execute(program, {"--frames=json", "--convention=" + convention}).output);
  for (std::string line; std::getline(lines, line);) {
    const Json json = Json::parse(line);
    if (!json.is_object() || json["routine"] != routine || json["event"] != event) continue;
    std::string text;
    for (const Json& slot : json["slots"]) {
      const std::string role = slot["role"];
      const bool isData = role == "result" || role == "parameter" || role == "local" || role == "padding";
      text += format("{}{}:{}{}", text.empty() ? "" : " ", slot["offset"].dump(), role,
                     isData ? "=" + slot["value"].dump() : "");
    }
    return text;
  }
  return "no such event";
}

BOOST_AUTO_TEST_CASE(saved_display) {
  const std::string code = sequences("saved-display");
  CHECK_CONTAINS(code, "PUSH UNDEFINED; PUSH @; ADDR 2 0; PUSH 11; PUSH 22; PUSH @; BR; PRINTI");
  CHECK_CONTAINS(code, "PUSH @; ADDR 2 0; PUSH UNDEFINED; PUSH 33; PUSH 44; PUSH @; BR");
  CHECK_CONTAINS(code,
                 "PUSHMT; PUSH 5; SUB; SETD 2; PUSH UNDEFINED; PUSH 1; DUPN; PUSH 77; ADDR 2 0; SWAP; STORE; PUSH 3; "
                 "POPN; SETD 2; BR");
  CHECK_CONTAINS(code, "PUSH 66; PRINTI; PUSH 3; POPN; POP; SETD 2; BR");
  BOOST_TEST(slots(nestedPair, "saved-display", "f", "return") ==
             "0:result=77 1:return-address 2:saved-display 3:parameter=11 4:parameter=22 5:local=null");
  BOOST_TEST(slots(nestedPair, "saved-display", "p", "call") ==
             "0:return-address 1:saved-display 2:padding=null 3:parameter=33 4:parameter=44 5:local=null");
}

BOOST_AUTO_TEST_CASE(static_link) {
  const std::string code = sequences("static-link");
  CHECK_CONTAINS(code,
                 "PUSH UNDEFINED; PUSH @; ADDR 1 0; ADDR 1 0; PUSH 11; PUSH 22; PUSHMT; PUSH 6; SUB; SETD 2; PUSH @; "
                 "BR; SETD 1; ADDR 1 2; LOAD; SETD 0; PRINTI");
  CHECK_CONTAINS(code, "PUSH 44; PUSHMT; PUSH 6; SUB; SETD 2; PUSH @; BR; SETD 1; ADDR 1 2; LOAD; SETD 0; POP");
  CHECK_CONTAINS(
      code,
      "ADDR 2 2; LOAD; SETD 1; ADDR 1 2; LOAD; SETD 0; PUSH UNDEFINED; PUSH 1; DUPN; PUSH 77; ADDR 2 0; SWAP; STORE; "
      "PUSHMT; ADDR 2 4; SUB; POPN; SWAP; POP; SWAP; BR");
  BOOST_TEST(slots(nestedPair, "static-link", "p", "call") ==
             "0:result=null 1:return-address 2:static-link 3:dynamic-link 4:parameter=33 5:parameter=44 6:local=null");
}

BOOST_AUTO_TEST_CASE(caller_cleanup) {
  const std::string code = sequences("caller-cleanup");
  CHECK_CONTAINS(code,
                 "ADDR 2 0; PUSH UNDEFINED; PUSH 11; PUSH 22; PUSH @; PUSH @; BR; PUSH 3; POPN; SWAP; SETD 2; PRINTI");
  CHECK_CONTAINS(code, "PUSH 44; PUSH @; PUSH @; BR; PUSH 3; POPN; SWAP; SETD 2; POP");
  CHECK_CONTAINS(code,
                 "PUSHMT; PUSH 4; SUB; SETD 2; PUSH UNDEFINED; PUSH 1; DUPN; ADDR 2 0; PUSH 77; STORE; PUSH 1; POPN; "
                 "ADDR 2 3; LOAD; BR");
  CHECK_CONTAINS(Compiled("{ { var a[2] : integer write 5 } }", {"--convention=caller-cleanup"}).instructions(),
                 "ADDR 1 0; PUSHMT; SETD 1; PUSH UNDEFINED; PUSH 2; DUPN; PUSH 5; PRINTI; PUSH 2; POPN; SETD 1");
}

BOOST_AUTO_TEST_CASE(caller_cleanup_holds_the_published_example) {
  const std::string program =
      "begin integer func1(integer param1, boolean param2) begin integer var1 var1 := 4 result 5 end put func1(3, "
      "true) end";
  BOOST_TEST(slots(program, "caller-cleanup", "func1", "return") ==
             "-1:saved-display 0:result=5 1:parameter=3 2:parameter=1 3:return-address 4:local=4");
}

BOOST_AUTO_TEST_CASE(split_frame) {
  const std::string code = sequences("split-frame");
  CHECK_CONTAINS(code,
                 "PUSH UNDEFINED; PUSH @; BR; PUSH 11; PUSH @; BR; PUSH 22; PUSH @; BR; "
                 "PUSHMT; ADDR 2 0; SWAP; SETD 2; PUSH @; PUSH @; BR; SETD 2; PUSH 2; POPN; PRINTI");
  CHECK_CONTAINS(code, "PUSH UNDEFINED; PUSH 1; DUPN; PUSH 77; ADDR 2 -3; SWAP; STORE; PUSH 1; POPN; BR");
  BOOST_TEST(slots(nestedPair, "split-frame", "f", "return") ==
             "-3:result=77 -2:parameter=22 -1:parameter=11 0:saved-display 1:return-address 2:local=null");
  BOOST_TEST(slots(nestedPair, "split-frame", "p", "call") ==
             "-2:parameter=44 -1:parameter=33 0:saved-display 1:return-address 2:local=null");
}

BOOST_AUTO_TEST_CASE(only_split_frame_runs_arguments_last_to_first) {
  const std::string program = R"({
    function say(n : integer) : integer { write n return with n }
    function join(a : integer, b : integer, c : boolean) : integer { return with a * 10 + (c ? b : 0) }
    write join(say(1), join(say(2), say(3), true), say(4) > 0 and say(5) > 0) })";
  for (const Convention* convention : allConventions()) {
    BOOST_TEST(execute(program, {conventionOption(convention)}).output ==
               (convention->name() == "split-frame" ? "4532133" : "1234533"));
  }
}

BOOST_AUTO_TEST_CASE(the_argument_that_runs_first_decides_the_fault) {
  const std::string program =
      "{ var unset : integer procedure p(a : integer, b : integer) { return } p(1 / 0, unset) }";
  BOOST_TEST(execute(program).code == "zero-divide");
  BOOST_TEST(execute(program, {"--convention=split-frame"}).code == "undefined");
}

BOOST_AUTO_TEST_CASE(a_loop_at_the_start_of_a_routine_is_not_a_call) {
  const std::string frames =
      execute("{ procedure p(n : integer) { while n > 0 do n := n - 1 } p(3) }", {"--frames=json"}).output;
  BOOST_TEST(std::count(frames.begin(), frames.end(), '\n') == 2);
}

BOOST_AUTO_TEST_CASE(text_frames_label_the_slots_and_the_display) {
  const std::string picture =
      execute("{ var g[2] : boolean procedure p(n : integer) { g[2] := true } p(7) }", {"--frames=text"}).output;
  for (const char* part : {"call p(n = 7)", "return p(n = 7)", "return address", "saved display[1]", "g[2]", "true |",
                           "<- display[1]", "main, level 0"}) {
    CHECK_CONTAINS(picture, part);
  }
}

BOOST_AUTO_TEST_SUITE_END()
}  // namespace c488::testing
