#include "tests/support/checks.h"
#include "tests/support/random_program.h"

namespace c488::testing {
BOOST_AUTO_TEST_SUITE(generated_programs)

BOOST_AUTO_TEST_CASE(do_the_same_in_every_dialect_and_convention) {
  unsigned printing = 0;
  unsigned orderMatters = 0;
  for (unsigned seed = 0; seed < seeds(40); ++seed) {
    const RandomProgram program = randomProgram(seed);
    const WordSize word = seed % 3 == 0 ? WordSize::Bits32 : WordSize::Bits16;
    const std::string inOrder = program.evaluate(ArgumentOrder::FirstToLast, word).output;
    printing += inOrder.size() > 10 ? 1 : 0;
    for (const Convention* convention : allConventions()) {
      const Outcome expected = program.evaluate(convention->argumentOrder(), word);
      orderMatters += expected.output != inOrder ? 1 : 0;
      for (std::size_t year = 0; year < years.size(); ++year) {
        const std::string dialect = seed % 2 == 0 ? years.at(year) : "auto";
        const Outcome actual = execute(program.texts.at(year), {"--dialect=" + dialect, conventionOption(convention),
                                                                format("--word={}", bitsOf(word))});
        BOOST_TEST_CONTEXT("seed " << seed << ", " << years.at(year) << ", " << convention->name() << "\n"
                                   << actual.report) {
          BOOST_TEST_REQUIRE(actual.code == expected.code);
          BOOST_TEST_REQUIRE(actual.output == expected.output);
        }
      }
    }
  }
  BOOST_TEST(printing > seeds(15));
  BOOST_TEST(orderMatters > 0U);
}

BOOST_AUTO_TEST_CASE(have_listings_that_assemble_to_the_same_image) {
  for (unsigned seed = 0; seed < seeds(10); ++seed) {
    const RandomProgram program = randomProgram(seed);
    for (const Convention* convention : allConventions()) {
      const Compiled compiled(program.texts.at(seed % years.size()),
                              {conventionOption(convention), seed % 2 == 0 ? "--word=32" : "--word=16"});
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
