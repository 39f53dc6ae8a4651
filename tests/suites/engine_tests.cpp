#include "machine/image_file.h"
#include "tests/support/agreement.h"
#include "tests/support/checks.h"
#include "tests/support/random_image.h"
#include "tests/support/random_loops.h"
#include "tests/support/random_program.h"

namespace c488::testing {
BOOST_AUTO_TEST_SUITE(engines)

/// Counts the comparisons that meant something: the fast engine leaves a short budget to the reference engine.
struct Tally {
  unsigned longRuns = 0;
  unsigned nativeRuns = 0;

  void check(const Image& image, StepCount maxSteps, unsigned seed) {
    const Comparison comparison = compareEngines(image, maxSteps);
    longRuns += comparison.steps > 200 ? 1 : 0;
    nativeRuns += comparison.nativeSteps > 100 ? 1 : 0;
    if (comparison.difference.empty()) return;
    std::string text;
    Output output = Output::into(text);
    writeImage(image, output);
    output.flush();
    BOOST_FAIL("seed " << seed << ", limit " << maxSteps << "\n" << comparison.difference << "\n" << text);
  }
};

BOOST_AUTO_TEST_CASE(agree_on_random_images) {
  Tally tally;
  for (unsigned seed = 0; seed < seeds(4000); ++seed) {
    RandomSource random(seed);
    Image image = randomImage(random);
    if (random.oneIn(4)) mutate(image, random);
    tally.check(image, random.between(1500, 4000), seed);
  }
  BOOST_TEST(tally.longRuns > seeds(300));
  BOOST_TEST((tally.nativeRuns > seeds(200)) == hasNativeCode);
}

BOOST_AUTO_TEST_CASE(agree_on_loops_that_are_entered_in_many_states) {
  Tally tally;
  for (unsigned seed = 0; seed < seeds(400); ++seed) {
    RandomSource random(seed);
    Image image = randomLoops(random);
    if (random.oneIn(8)) mutate(image, random);
    tally.check(image, 30'000, seed);
  }
  BOOST_TEST(tally.longRuns > seeds(320));
  BOOST_TEST((tally.nativeRuns > seeds(320)) == hasNativeCode);
}

BOOST_AUTO_TEST_CASE(agree_on_damaged_programs) {
  Tally tally;
  for (unsigned seed = 0; seed < seeds(30); ++seed) {
    const RandomProgram program(seed);
    RandomSource random(seed);
    for (const Convention* convention : allConventions()) {
      const Compiled compiled(program.text, {conventionOption(convention), "--display=24", "--memory=32000",
                                             random.oneIn(2) ? "--word=32" : "--word=16"});
      for (int trial = 0; trial < 4; ++trial) {
        Image image = compiled.program().image;
        if (trial > 0) mutate(image, random);
        if (trial == 3) image.mlp = image.msp + random.between(60, 300);
        tally.check(image, random.between(3000, 20000), seed);
      }
    }
  }
  BOOST_TEST(tally.longRuns > seeds(100));
  BOOST_TEST((tally.nativeRuns > seeds(100)) == hasNativeCode);
}

BOOST_AUTO_TEST_CASE(agree_on_generated_programs) {
  Tally tally;
  for (unsigned seed = 0; seed < seeds(200); ++seed) {
    const Compiled compiled(RandomProgram(seed).text, {conventionOption(allConventions().at(seed % 4)), "--display=24",
                                                       "--memory=32000", seed % 3 == 0 ? "--word=32" : "--word=16"});
    tally.check(compiled.program().image, 100'000, seed);
  }
  BOOST_TEST((tally.nativeRuns > seeds(100)) == hasNativeCode);
}

BOOST_AUTO_TEST_CASE(stop_at_exactly_the_step_limit) {
  const Compiled compiled(
      "{ var i : integer function f(n : integer) : integer { return with n + 1 } i := 0 while true do { i := f(i) - 1 "
      "} }");
  for (StepCount limit = 40000; limit < 40040; ++limit) {
    const Comparison comparison = compareEngines(compiled.program().image, limit);
    BOOST_TEST(comparison.difference == "");
    BOOST_TEST(comparison.steps == limit);
  }
}

BOOST_AUTO_TEST_CASE(see_a_store_into_code_that_has_run) {
  const std::string program =
      "PUSH 3\nagain: PUSH 10\nPRINTI\nPUSH 3\nDUP\nLOAD\nPUSH 1\nADD\nSTORE\nPUSH 1\nSUB\nDUP\nPUSH 0\nEQ\nBF again\n";
  for (const std::string engine : {"--engine=fast", "--engine=native"})
    BOOST_TEST(execute(program, {engine}).output == "101112");
}

BOOST_AUTO_TEST_CASE(give_a_popped_word_its_value_or_say_that_they_cannot) {
  const auto afterLoops = [](int thousands) {
    return execute(format(".bits 32\nREADI\nPRINTI\nPUSH {}000\nloop: PUSH 1\nSUB\nDUP\nPUSH 0\nEQ\nBF loop\n"
                          "PUSHMT\nSETD 0\nPUSH 5\nPUSH 9\nADD\nPOP\nADDR 0 1\nLOAD\nPRINTI\nREADI\nPRINTI",
                          thousands),
                   {}, "1 2");
  };
  BOOST_TEST(afterLoops(1).output + afterLoops(1).report == "192");
  CHECK_CONTAINS(afterLoops(4000).report, "test:18:1: warning[popped-word]");
}

BOOST_AUTO_TEST_SUITE_END()
}  // namespace c488::testing
