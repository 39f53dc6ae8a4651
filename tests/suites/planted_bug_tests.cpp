#include "tests/support/checks.h"
#include "tests/support/with_compilers.h"

namespace c488::testing {

struct PlantedBug {
  std::string bug;
  /// Only these stages are run, to save time. Each is among those that its phase runs anyway.
  std::string options;
  std::string sign;
};

struct WithPlantedBugs : WithCompilers {
  void checkEach(std::initializer_list<PlantedBug> bugs) const {
    for (const auto& [bug, options, sign] : bugs) {
      const ShellResult result = tryBug(bug, options);
      BOOST_TEST(result.status == 1, bug);
      CHECK_CONTAINS(result.out, sign);
      write("report", result.out);
      const int lines = std::stoi(run("awk '/^FAIL/ && ++n == 2 { exit } /^  [|]/' report | wc -l").out);
      BOOST_TEST((lines > 0 && lines <= 15), bug << "\n" << result.out);
    }
  }
};

BOOST_FIXTURE_TEST_SUITE(planted_bugs, WithPlantedBugs)

BOOST_AUTO_TEST_CASE(each_of_a_code_generator_is_caught_in_a_short_program) {
  checkEach({
      {"locals-not-reserved", "--stage=expressions", "audit[above-stack]"},
      {"lower-bound-kept", "--stage=arrays", "FAIL arrays/element"},
      {"wrong-stride", "--stage=arrays", "FAIL arrays/two-dimensions"},
      {"arguments-reversed", "--stage=routines", "FAIL routines/argument-positions"},
      {"display-not-restored", "--stage=routines", "FAIL routines/caller-survives"},
      {"no-return-at-end", "--stage=routines", "audit[runs-into-caller]"},
      {"operand-run-twice", "--stage=routines", "got:      \"1T22T\""},
      {"greater-runs-operands-twice", "--stage=routines", "got:      \"33T22F\""},
      {"both-arms-run", "--stage=routines", "FAIL routines/conditional-runs-one-arm"},
      {"call-clobbers-argument", "--stage=routines", "FAIL routines/call-in-later-argument"},
      {"empty-body-crashes", "--stage=routines", "FAIL routines/empty-body\n  type:     crashed"},
      {"at-most-is-less", "--stage=control", "FAIL control/at-most"},
      {"until-negated", "--stage=control", "FAIL control/repeat\n  type:     timeout"},
      {"no-short-circuit", "--stage=short-circuit", "FAIL short-circuit/and"},
      {"exit-leaves-one-loop", "--stage=control", "FAIL control/counted-exit"},
      {"load-missing", "--stage=expressions", "audit[prints-address]"},
      {"static-link-is-dynamic", "--stage=nesting", "FAIL nesting/sibling"},
      {"routines-share-a-label", "--stage=nesting", "FAIL nesting/procedures-of-one-name"},
      {"level-in-inner-scope", "--stage=nesting", "FAIL nesting/function-in-scope"},
      {"level-in-yields", "--dialect=w2015 --stage=nesting", "FAIL nesting/function-in-yields"},
      {"accepts-misplaced-exit", "--stage=errors", "which has the error S50"},
  });
}

BOOST_AUTO_TEST_CASE(so_is_each_of_a_parser_or_a_checker) {
  checkEach({
      {"--parser no-negative-upper-bound", "--phase=parser --stage=grammar", "  type:     rejected"},
      {"--parser takes-last-comma", "--phase=parser --stage=syntax", "FAIL syntax/params-with-last-comma"},
      {"--checker until-unchecked", "--phase=checker --stage=checks", "FAIL checks/until-integer"},
      {"--checker empty-body-crashes", "--phase=checker --stage=scopes", "at compiler488.ast.stmt.Scope.check"},
  });
}

BOOST_AUTO_TEST_CASE(generated_programs_find_them_too) {
  const std::string only = "--stage=generated --programs=";
  checkEach({
      {"third-slot-is-second", only + "20", "shrunk from"},
      {"negated-product", only + "40", "`v2` reads as 16 but should be -16"},
      {"empty-body-crashes", only + "10", "type:     crashed"},
      {"routines-share-a-label", only + "100", "shrunk from"},
      {"level-in-inner-scope", only + "20", "shrunk from"},
      {"level-in-yields", "--dialect=w2015 " + only + "20", "yields"},
      {"call-clobbers-argument", only + "100", "shrunk from"},
      {"--parser no-negative-upper-bound", "--phase=parser " + only + "70", ".. -"},
  });
}

BOOST_AUTO_TEST_SUITE_END()
}  // namespace c488::testing
