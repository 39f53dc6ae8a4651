#include <cstdio>
#include <cstring>

#include "codegen/oz/oz_listing.h"
#include "driver/testing/expectations.h"
#include "machine/image_file.h"
#include "machine/text/encoding.h"
#include "machine/transcript.h"
#include "tests/support/agreement.h"
#include "tests/support/harness.h"
#include "tests/support/random_oz.h"

// The libFuzzer targets. C488_FUZZ_TARGET chooses one: a dialect's name, `engines`, or `oz-programs`.

namespace c488::testing {
namespace {

constexpr StepCount steps = 3000;

void require(bool holds, const std::string& complaint) {
  if (holds) return;
  static_cast<void>(std::fputs((complaint + "\n").c_str(), stderr));
  std::abort();
}

void requireAgreement(const Image& image) {
  constexpr Address largestRun = 1 << 16;
  if (image.shape.memory > largestRun) return;
  const std::string difference = compareEngines(image, steps).difference;
  require(difference.empty(), difference);
}

/// The bytes are a size of word, then the code as 16-bit words.
void fuzzEngines(std::string_view bytes) {
  if (bytes.size() < 3 || bytes.size() > 8000) return;
  std::vector<std::int16_t> words((bytes.size() - 1) / 2);
  std::memcpy(words.data(), bytes.data() + 1, 2 * words.size());
  const WordSize word = bytes[0] % 2 == 0 ? WordSize::Bits16 : WordSize::Bits32;
  requireAgreement(Image::ofCode({word, static_cast<Address>(words.size()) + 300, 8}, {words.begin(), words.end()}));
}

/// The bytes are the generator's choices, so a small change to them is a change to one part of a well-formed program.
void fuzzOzPrograms(std::string_view bytes) {
  RandomSource random = RandomSource::ofBytes(bytes);
  const std::string text = randomOzProgram(random);
  const std::string difference = compareOzRuns(text, steps).difference;
  require(difference.empty(), text + difference);
}

void fuzzDialect(const std::string& dialect, std::string_view bytes) {
  const std::string text = decodeText(std::string(bytes));
  if (text.empty() || looksBinary(text)) return;
  std::vector<std::string> arguments{
      "--dialect=" + dialect, format("--max-steps={}", steps),
      "--max-heap=64K",       "--memory=4096",
      "--display=16",         format("--convention={}", allConventions().at(text.size() % 4)->name())};
  if (text.size() % 5 == 0) arguments.emplace_back("--frames=text");
  if (text.size() % 3 == 0) arguments.emplace_back("--audit");
  if (dialect == dumpDialectName) recordedRun(text);
  if (text.size() % 7 == 0) arguments.emplace_back("--word=32");
  const Compiled compiled(text, arguments);
  Expectations::in(*compiled.source, compiled.result.dialect);
  require(compiled.result.program || !compiled.result.diagnostics.empty(), "refused with no error");
  const auto* program = compiled.result.program ? std::get_if<MachineProgram>(&*compiled.result.program) : nullptr;
  if (program != nullptr && program->image.shape.memory > 1 << 16) return;
  execute(compiled, "3 4 5");
  if (program != nullptr) {
    requireAgreement(program->image);
    require(Compiled(compiled.listing(), {"--dialect=asm"}).program().image == program->image,
            "the listing assembles to another image");
  } else if (compiled.result.program) {
    Output nowhere = Output::discarding();
    oz::writeListing(
        *std::get<OzProgram>(*compiled.result.program), [](SourceOffset) { return ""; }, nowhere);
  }
}

}  // namespace
}  // namespace c488::testing

// NOLINTNEXTLINE(readability-identifier-naming): libFuzzer's name
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  const char* chosen = std::getenv("C488_FUZZ_TARGET");  // NOLINT(concurrency-mt-unsafe): nothing sets the environment
  const std::string target = chosen != nullptr ? chosen : "auto";
  const std::string_view bytes(reinterpret_cast<const char*>(data), size);
  if (target == "engines") {
    c488::testing::fuzzEngines(bytes);
  } else if (target == "oz-programs") {
    c488::testing::fuzzOzPrograms(bytes);
  } else {
    c488::testing::fuzzDialect(target, bytes);
  }
  return 0;
}
