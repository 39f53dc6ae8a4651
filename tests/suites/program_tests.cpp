#include "driver/system/files.h"
#include "driver/testing/marking/checker.h"
#include "driver/testing/program_search.h"
#include "tests/support/checks.h"

namespace c488::testing {
BOOST_AUTO_TEST_SUITE(programs)

// The end-to-end programs and the examples go through the same code as `--check`.
BOOST_AUTO_TEST_CASE(do_what_their_comments_say) {
  const std::vector<std::string> files =
      findPrograms({C488_SOURCE_DIR "/tests/programs", C488_SOURCE_DIR "/examples"}).programs;
  BOOST_TEST(files.size() > 50U);
  for (const Convention* convention : allConventions()) {
    for (const std::string engine : {"--engine=fast", "--engine=native", "--engine=reference"}) {
      const Options options = parseOptions({conventionOption(convention), engine});
      for (const std::string& file : files) {
        if (file.ends_with(".oz") && (convention != allConventions().front() || options.engine != EngineKind::Fast))
          continue;
        const Verdict verdict = checkFile(file, checkSettings(options));
        BOOST_TEST(verdict.passed(),
                   file << ", " << convention->name() << ", " << engine << ": " << listOf(verdict.differences, "and"));
      }
    }
  }
}

BOOST_AUTO_TEST_CASE(in_the_language_folder_run_with_32_bit_words_too) {
  for (const Convention* convention : allConventions()) {
    for (const std::string& file : findPrograms({C488_SOURCE_DIR "/tests/programs/language"}).programs) {
      BOOST_TEST(checkFile(file, checkSettings(parseOptions({conventionOption(convention), "--word=32"}))).passed(),
                 file << ", " << convention->name());
    }
  }
}

BOOST_AUTO_TEST_CASE(stored_with_an_earlier_release_still_run) {
  const std::vector<std::string> files = findPrograms({C488_SOURCE_DIR "/tests/stored"}).programs;
  BOOST_TEST(files.size() >= 2U);
  for (const std::string& file : files)
    BOOST_TEST(execute(std::string(readSource(file)->text())).output == "32\n", file);
}

BOOST_AUTO_TEST_SUITE_END()
}  // namespace c488::testing
