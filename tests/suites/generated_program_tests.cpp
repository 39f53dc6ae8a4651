#include "tests/support/checks.h"
#include "tests/support/random_program.h"

namespace c488::testing {
BOOST_AUTO_TEST_SUITE(generated_programs)

BOOST_AUTO_TEST_CASE(do_what_the_evaluator_says_in_every_dialect_and_convention) {
  unsigned printing = 0;
  unsigned orderMatters = 0;
  unsigned faulting = 0;
  for (unsigned seed = 0; seed < seeds(300); ++seed) {
    const RandomProgram program(seed);
    const WordSize word = seed % 3 == 0 ? WordSize::Bits32 : WordSize::Bits16;
    const Evaluation inOrder = program.evaluate(ArgumentOrder::FirstToLast, word);
    printing += inOrder.output.size() > 10 ? 1 : 0;
    faulting += inOrder.fault ? 1 : 0;
    for (const Convention* convention : allConventions()) {
      const Evaluation expected = program.evaluate(convention->argumentOrder(), word);
      if (expected.fault == FaultCode::Steps) continue;
      orderMatters += expected.output != inOrder.output ? 1 : 0;
      const Outcome actual =
          execute(program.text,
                  {"--dialect=" + (seed % 2 == 0 ? program.year : "auto"), conventionOption(convention),
                   format("--word={}", bitsOf(word)), seed % 4 < 2 ? "--engine=native" : "--engine=auto"},
                  RandomProgram::input);
      BOOST_TEST_CONTEXT("seed " << seed << ", " << program.year << ", " << convention->name() << "\n"
                                 << actual.report) {
        BOOST_TEST_REQUIRE(actual.code == (expected.fault ? nameOf(*expected.fault) : ""));
        BOOST_TEST_REQUIRE(actual.output == expected.output);
      }
    }
  }
  BOOST_TEST(printing > seeds(100));
  BOOST_TEST(faulting > seeds(10));
  BOOST_TEST(orderMatters > 0U);
}

BOOST_AUTO_TEST_CASE(give_the_audit_nothing_to_find) {
  for (unsigned seed = 0; seed < seeds(100); ++seed) {
    const RandomProgram program(seed);
    for (const Convention* convention : allConventions()) {
      const Outcome outcome = execute(Compiled(program.text, {conventionOption(convention)}).listing(),
                                      {"--audit", "--max-steps=1000000"}, RandomProgram::input);
      BOOST_TEST_REQUIRE(!contains(outcome.report, "warning["), "seed " << seed << ", " << convention->name() << "\n"
                                                                        << outcome.report);
    }
  }
}

BOOST_AUTO_TEST_CASE(have_listings_that_assemble_to_the_same_image) {
  for (unsigned seed = 0; seed < seeds(10); ++seed) {
    const RandomProgram program(seed);
    for (const Convention* convention : allConventions()) {
      const Compiled compiled(program.text, {conventionOption(convention), seed % 2 == 0 ? "--word=32" : "--word=16"});
      const Compiled assembled(compiled.listing());
      BOOST_TEST(assembled.result.dialect == "asm");
      BOOST_TEST(assembled.codes() == "");
      BOOST_TEST((assembled.program().image == compiled.program().image),
                 "seed " << seed << ", " << convention->name());
    }
  }
}

BOOST_AUTO_TEST_SUITE_END()
}  // namespace c488::testing
