#include "tests/support/checks.h"
#include "tests/support/random_oz.h"
#include "tests/support/random_program.h"

namespace c488::testing {
namespace {

std::string randomBytes(unsigned seed, std::size_t count) {
  RandomSource random(seed);
  std::string bytes(count, '\0');
  for (char& byte : bytes) byte = static_cast<char>(random.between(0, 255));
  return bytes;
}

std::string ozProgramOfBytes(std::string_view bytes) {
  RandomSource random = RandomSource::ofBytes(bytes);
  return randomOzProgram(random);
}

}  // namespace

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

BOOST_AUTO_TEST_CASE(a_choice_takes_the_bytes_that_its_range_needs_and_then_is_the_lowest) {
  RandomSource random = RandomSource::ofBytes("\x07\xFF\x01\x02\x03");
  BOOST_TEST(random.between(10, 14) == 12);
  BOOST_TEST(random.between(5, 5) == 5);
  BOOST_TEST(random.between(0, 255) == 255);
  BOOST_TEST(random.between(0, 999) == 513);
  BOOST_TEST(random.pickByWeight<char>({{'a', 3}, {'b', 0}, {'c', 1}}) == 'c');
  BOOST_TEST(random.between(-3, 3) == -3);
  BOOST_TEST(random.oneIn(100));
}

BOOST_AUTO_TEST_CASE(a_late_byte_leaves_the_start_of_the_program_alone) {
  const auto commonStart = [](const std::string& left, const std::string& right) {
    return std::mismatch(left.begin(), left.end(), right.begin(), right.end()).first - left.begin();
  };
  const std::string smallest = ozProgramOfBytes("");
  unsigned changedLate = 0;
  for (unsigned seed = 0; seed < 20; ++seed) {
    const std::string bytes = randomBytes(seed, 100);
    const std::string whole = ozProgramOfBytes(bytes);
    BOOST_TEST(ozProgramOfBytes(bytes) == whole);
    for (std::size_t at = 0; at < bytes.size(); ++at) {
      std::string changed = bytes;
      ++changed[at];
      const std::string text = ozProgramOfBytes(changed);
      if (text != whole && at >= 50) {
        BOOST_TEST(commonStart(text, whole) > std::ssize(smallest) + 50, "seed " << seed << ", byte " << at);
        ++changedLate;
      }
    }
  }
  BOOST_TEST(changedLate > 100U);
}

BOOST_AUTO_TEST_CASE(any_bytes_give_a_valid_program_and_none_give_a_small_one) {
  std::vector<std::string> inputs{"", std::string(4096, '\0'), std::string(4096, '\xFF')};
  for (unsigned seed = 0; seed < seeds(20); ++seed) inputs.push_back(randomBytes(seed, 1 + seed * seed % 500));
  for (const std::string& bytes : inputs) {
    const std::string oz = ozProgramOfBytes(bytes);
    BOOST_TEST(compareOzRuns(oz, 3000).difference == "", oz);

    const std::string year = years.at(bytes.size() % years.size());
    const ProgramPrinter printer(dialectNamed(year).value().phrases);
    RandomSource random = RandomSource::ofBytes(bytes);
    const ProgramTree tree = randomProgram(random, printer, {}, GeneratorMode::Conservative);
    BOOST_TEST(tree.isWellFormed(), tree.text());
    BOOST_TEST(Compiled(printer.write(tree), {"--dialect=" + year}).result.program.has_value(), printer.write(tree));
    if (bytes.empty()) BOOST_TEST(tree.size() < 1000U);
  }
  BOOST_TEST(ozProgramOfBytes("").ends_with("1}\ndeclare (({Show atom}))\n"));
}

BOOST_AUTO_TEST_SUITE_END()
}  // namespace c488::testing
