#include "codegen/emitter.h"
#include "tests/support/checks.h"

namespace c488::testing {
BOOST_AUTO_TEST_SUITE(codegen_layer)

/// The code of a w2016 statement, with x, y and b at offsets 0, 1 and 2. It starts at address 8.
std::string codeOf(const std::string& statement, const std::vector<std::string>& arguments = {}) {
  const std::string all =
      Compiled("{ var x, y : integer var b : boolean var a[2 .. 4] : integer " + statement + " }", arguments)
          .instructions();
  const std::size_t start = all.find("DUPN; ") + 6;
  return all.substr(start, all.size() - start - 6);
}

BOOST_AUTO_TEST_CASE(patch_lists_run_through_their_operands) {
  std::vector<Word> operands(5, PatchList::end);
  const auto at = [&](Word site) -> Word& { return operands.at(site); };
  PatchList list = PatchList::none();
  PatchList more = PatchList::of(4);
  list.append(PatchList::of(1), at);
  more.append(PatchList::of(0), at);
  list.append(more, at);
  list.append(PatchList::none(), at);
  list.fill(9, at);
  BOOST_TEST(operands == (std::vector<Word>{9, 9, -1, -1, 9}));
}

BOOST_AUTO_TEST_CASE(constants_fold_unless_they_would_fault) {
  BOOST_TEST(codeOf("x := -(2 + 3) * 4") == "ADDR 0 0; PUSH -20; STORE");
  BOOST_TEST(codeOf("b := not (1 >= 2)") == "ADDR 0 2; PUSH 1; STORE");
  BOOST_TEST(codeOf("a[4] := 1") == "ADDR 0 5; PUSH 1; STORE");
  BOOST_TEST(codeOf("write 32767 + 1") == "PUSH 32767; PUSH 1; ADD; PRINTI");
  BOOST_TEST(codeOf("write 1 / 0") == "PUSH 1; PUSH 0; DIV; PRINTI");
}

BOOST_AUTO_TEST_CASE(conditions_become_branches) {
  BOOST_TEST(codeOf("if b and x < y then read x") ==
             "ADDR 0 2; LOAD; PUSH 32; BF; ADDR 0 0; LOAD; ADDR 0 1; LOAD; LT; PUSH 32; BF; ADDR 0 0; READI; STORE");
}

BOOST_AUTO_TEST_CASE(a_jump_to_a_jump_goes_straight_on) {
  BOOST_TEST(codeOf("while true do if b then read x else read y") ==
             "ADDR 0 2; LOAD; PUSH 23; BF; ADDR 0 0; READI; STORE; PUSH 8; BR; ADDR 0 1; READI; STORE; PUSH 8; BR");
}

BOOST_AUTO_TEST_CASE(subscripts_can_go_unchecked) {
  BOOST_TEST(codeOf("a[x] := 1", {"--no-bounds-checks"}) ==
             "ADDR 0 3; ADDR 0 0; LOAD; PUSH 2; SUB; ADD; PUSH 1; STORE");
}

BOOST_AUTO_TEST_CASE(an_image_for_the_course_machine_faults_there_too) {
  for (const Convention* convention : allConventions()) {
    for (const std::string faulty : {"a[f(3)] := 1", "a[f(3) - 3] := 1", "write f(0)"}) {
      const Compiled compiled(
          "{ var a[2] : integer function f(n : integer) : integer { if n > 0 then return with n } " + faulty +
              " write 1 }",
          {conventionOption(convention), "--memory=8192", "--display=32"});
      const Image& image = compiled.program().image;
      BOOST_TEST((image.shape == MachineShape{WordSize::Bits16, 8192, 32}));
      BOOST_TEST(image.mlp == 8191);
      // Without the side table, the plain machine's own fault stops it.
      const Outcome outcome = execute(compiled.listing());
      BOOST_TEST(outcome.code == "address");
      BOOST_TEST(outcome.output == "");
      BOOST_TEST(!contains(compiled.listing(), ".data"));
    }
  }
}

BOOST_AUTO_TEST_CASE(a_listing_explains_itself) {
  const std::string listing = Compiled("{\n  procedure undefined { write 1 }\n  while false do undefined\n}").listing();
  for (const char* part : {"procedure undefined {", "undefined_2:", "PUSH undefined_2", "% call undefined",
                           "return address", "loop:", "end_loop:"}) {
    CHECK_CONTAINS(listing, part);
  }
}

BOOST_AUTO_TEST_SUITE_END()
}  // namespace c488::testing
