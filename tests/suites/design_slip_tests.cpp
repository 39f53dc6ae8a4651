#include "driver/testing/conventions/convention_test.h"
#include "tests/support/checks.h"
#include "tests/support/designs.h"
#include "tests/support/random_program.h"

// Changes each line of each sound design in turn. Any change that the tester passes must leave other programs right.

namespace c488::testing {
BOOST_AUTO_TEST_SUITE(design_slips)

/// What might be typed in place of a line.
std::vector<std::string> slipsOf(const std::string& line, const std::string& next) {
  std::vector<std::string> slips{"\n" + next, format("{0}\n{0}\n{1}", line, next)};
  if (!next.starts_with('[')) slips.push_back(format("{}\n{}", next, line));
  const auto add = [&](std::size_t at, std::size_t length, const std::string& fresh) {
    slips.push_back(format("{}\n{}", std::string(line).replace(at, length, fresh), next));
  };
  for (std::string_view rest = line, word = takeWord(rest); !word.empty(); word = takeWord(rest)) {
    const auto at = static_cast<std::size_t>(word.data() - line.data());
    if (word.size() == 1) {
      for (const char* change : {"+1", "-1"}) add(at, 1, format("({}{})", word, change));
    }
    for (const auto& [one, other] : {std::pair{"L", "C"},
                                     {"n", "m"},
                                     {"POPN", "POP"},
                                     {"SUB", "ADD"},
                                     {"SWAP", "DUP"},
                                     {"function", "procedure"},
                                     {"back", "entry"},
                                     {"arguments", "arguments reversed"}}) {
      if (word == one || word == other) add(at, word.size(), word == one ? other : one);
    }
  }
  return slips;
}

/// Programs that the tester has not got, with what the evaluator says that they do.
void checkRunsRightly(const Convention& design, const std::vector<RandomProgram>& programs) {
  for (const RandomProgram& program : programs) {
    const Evaluation expected = program.evaluate(design.argumentOrder(), WordSize::Bits16);
    const Outcome outcome = execute(
        Compiled(design, program.text, {"--dialect=" + program.year, "--max-steps=9000000"}), RandomProgram::input);
    BOOST_TEST_REQUIRE((outcome.output == expected.output && outcome.code.empty()),
                       design.text << program.text << outcome.report);
  }
}

BOOST_AUTO_TEST_CASE(every_change_that_alters_an_output_is_reported) {
  constexpr int stride = isSanitized ? 11 : 1;
  const ConventionTester tester(detectDialect, {});
  std::vector<RandomProgram> others;
  for (unsigned seed = 9000; others.size() < seeds(15); ++seed) {
    const RandomProgram program(seed);
    const auto ends = [&](ArgumentOrder order) { return !program.evaluate(order, WordSize::Bits16).fault; };
    if (program.tree.has(Form::Call) && ends(ArgumentOrder::FirstToLast) && ends(ArgumentOrder::LastToFirst))
      others.push_back(program);
  }

  int changes = 0;
  int refused = 0;
  int harmless = 0;
  int reported = 0;
  int inItsSection = 0;
  for (const std::string& name : soundDesignNames()) {
    const Design sound(designText(name));
    checkRunsRightly(sound.convention(), others);
    for (int number = 1; number <= sound.source.lineCount(); ++number) {
      const std::string_view whole = sound.source.line(number);
      const std::string line(trimmed(whole.substr(0, whole.find('%'))));
      if (line.empty() || line.starts_with('[')) continue;
      const std::string_view next =
          number < sound.source.lineCount() ? sound.source.line(number + 1) : whole.substr(whole.size());
      const Span both = sound.source.spanOf(whole).to(sound.source.spanOf(next));
      for (const std::string& slip : slipsOf(line, std::string(next))) {
        if (changes++ % stride != 0) continue;
        const Design changed(std::string(sound.source.text()).replace(both.begin, both.end - both.begin, slip));
        if (!changed.result.convention) {
          ++refused;
        } else if (const std::optional<Breach> breach = tester.firstBreach(changed.convention())) {
          BOOST_TEST(breach->code != "differs", "no rule broke, but the output is wrong:\n" << changed.source.text());
          ++reported;
          inItsSection +=
              changed.convention().at(breach->line).section == sound.convention().at(DesignLine(number)).section;
        } else {
          ++harmless;
          checkRunsRightly(changed.convention(), others);
        }
      }
    }
  }
  BOOST_TEST_MESSAGE(format("{} changes: {} refused, {} harmless, {} reported, {} of those in their own section",
                            changes, refused, harmless, reported, inItsSection));
  BOOST_TEST(reported * stride > 1000);
  BOOST_TEST(100 * inItsSection >= 85 * reported);
}

BOOST_AUTO_TEST_SUITE_END()
}  // namespace c488::testing
