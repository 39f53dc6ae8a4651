#include "tests/support/checks.h"
#include "tests/support/with_compilers.h"

namespace c488::testing {
BOOST_FIXTURE_TEST_SUITE(planted_bugs, WithCompilers)

BOOST_AUTO_TEST_CASE(each_is_caught_in_a_short_program) {
  for (const auto& [bug, sign] : std::initializer_list<std::pair<std::string, std::string>>{
           {"locals-not-reserved", "audit[above-stack]"},
           {"lower-bound-kept", "FAIL arrays/element"},
           {"wrong-stride", "FAIL arrays/two-dimensions"},
           {"arguments-reversed", "FAIL routines/argument-positions"},
           {"display-not-restored", "FAIL routines/caller-survives"},
           {"no-return-at-end", "audit[runs-into-caller]"},
           {"operand-run-twice", "got:      \"1T22T\""},
           {"at-most-is-less", "FAIL control/at-most"},
           {"no-short-circuit", "FAIL short-circuit/and"},
           {"exit-leaves-one-loop", "FAIL control/counted-exit"},
           {"load-missing", "audit[prints-address]"},
           {"static-link-is-dynamic", "FAIL nesting/sibling"},
           {"accepts-misplaced-exit", "which has the error S50"},
           {"third-slot-is-second", "shrunk from"},
           {"negated-product", "shrunk from"}}) {
    const ShellResult result = tryBug(bug);
    BOOST_TEST(result.status == 1, bug);
    CHECK_CONTAINS(result.out, sign);
    write("report", result.out);
    const int lines = std::stoi(run("awk '/^FAIL/ && ++n == 2 { exit } /^  [|]/' report | wc -l").out);
    BOOST_TEST((lines > 0 && lines <= 15), bug << "\n" << result.out);
  }
}

BOOST_AUTO_TEST_SUITE_END()
}  // namespace c488::testing
