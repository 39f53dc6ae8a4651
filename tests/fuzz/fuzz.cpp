#include <cstdio>
#include <cstring>

#include "codegen/oz/oz_listing.h"
#include "driver/inspect/states/kernel_program.h"
#include "driver/run/fault_report.h"
#include "driver/testing/conventions/rule_watcher.h"
#include "driver/testing/expectations.h"
#include "machine/image_file.h"
#include "machine/text/encoding.h"
#include "machine/transcript.h"
#include "tests/support/agreement.h"
#include "tests/support/harness.h"
#include "tests/support/kernel_checks.h"
#include "tests/support/random_oz.h"

// The libFuzzer targets. C488_FUZZ_TARGET chooses one: a dialect's name, `engines`, `oz-programs`, or
// `conventions`.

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
  const std::string broken = firstBrokenRule(text, steps);
  require(broken.empty(), broken);
}

/// The bytes are a convention file. If they are well formed, a program runs under the design, and every tool looks on.
void fuzzConventions(std::string_view bytes) {
  const SourceText file("fuzzed.conv", decodeText(std::string(bytes)));
  if (file.text().empty() || looksBinary(file.text())) return;
  const ConventionResult read = readConvention(file, WordSize::Bits16);
  require(read.convention || !read.diagnostics.empty(), "refused with no error");
  if (!read.convention) return;
  const TestProgram test{.text = R"({ var g : integer
    procedure p(n : integer) { var v[2] : integer
      function f(a : integer, b : integer) : integer { { var w : integer w := a return with w + b + n } }
      v[1] := f(n, f(1, 2)) if n > 0 then { p(n - 1) return } write v[1] }
    p(1) })",
                         .answers = {{"3"}}};
  const Compiled compiled(
      *read.convention, test.text,
      {"--dialect=w2016", "--memory=4096", "--display=16", "--frames=text", format("--max-steps={}", steps)});
  if (!compiled.result.program) return;
  const Outcome outcome = execute(compiled);
  const WatchResult watched =
      watchRules(compiled.program(), *compiled.source, test, RecordLayouts(read.convention.get()));
  require(watched.breach || outcome.code.empty() || outcome.code == "steps", "no rule is broken, but the run faults");
  Diagnostic calls{};
  Input input = Input::ofText("");
  Output nowhere = Output::discarding();
  Machine machine(compiled.program().image, input, nowhere, static_cast<StepCount>(bytes.size() % 200));
  machine.run();
  addCalls(calls, machine, compiled.program());
  requireAgreement(compiled.program().image);
  require(Compiled(compiled.listing(), {"--dialect=asm"}).program().image == compiled.program().image,
          "the listing assembles to another image");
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
    oz::KernelForm kernel = oz::kernelFormOf(*compiled.source, dialect, {});
    require(!kernel.errors.empty() || oz::compileSteps(kernel, *compiled.source, dialect) != nullptr,
            "the kernel form does not compile:\n" + kernel.listing.text);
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
  } else if (target == "conventions") {
    c488::testing::fuzzConventions(bytes);
  } else {
    c488::testing::fuzzDialect(target, bytes);
  }
  return 0;
}
