#include <deque>

#include "tests/support/checks.h"

// The tools of driver/inspect/, used as a page in a browser would use them: with no file, process or signal.

namespace c488::testing {
BOOST_AUTO_TEST_SUITE(text_tools)

namespace {

constexpr const char* doubler = "{ var x : integer\n read x\n write 2 * x\n write 1 }";

class ScriptedConsole final : public Console {
 public:
  explicit ScriptedConsole(std::deque<std::string> lines) : lines_(std::move(lines)) {}

  Output& screen() override { return screen_; }
  Output& programOutput() override { return programOutput_; }
  void flush() override {
    screen_.flush();
    programOutput_.flush();
  }
  std::optional<std::string> readLine(const std::string& prompt) override {
    prompts += prompt;
    if (lines_.empty()) return std::nullopt;
    std::string line = lines_.front();
    lines_.pop_front();
    return line;
  }
  bool isInteractive() const override { return false; }
  bool takeInterrupt() override { return isImpatient; }

  bool isImpatient = false;
  std::string prompts;
  std::string said;
  std::string printed;

 private:
  std::deque<std::string> lines_;
  Output screen_ = Output::into(said);
  Output programOutput_ = Output::into(printed);
};

/// Stops each run at its first heartbeat, and counts those that have finished.
class Impatient final : public Supervisor {
 public:
  explicit Impatient(int& finished) : finished_(finished) {}

  static RunSettings settings(int& finished) {
    return {.supervise = [&finished](const Streams&) { return std::make_unique<Impatient>(finished); }};
  }

  Heartbeat heartbeat() override {
    return Heartbeat([] { return std::optional<std::string>("that is enough"); });
  }
  void finish() override { ++finished_; }

 private:
  int& finished_;
};

}  // namespace

BOOST_AUTO_TEST_CASE(the_debugger_talks_only_to_its_console) {
  const Compiled compiled(doubler);
  ScriptedConsole console({"break 4", "continue", "21", "print x"});
  debug(compiled.program(), *compiled.source, {}, nullptr, console);
  BOOST_TEST(console.prompts == "(488) (488) input> (488) (488) ");
  BOOST_TEST(console.printed == "42");
  BOOST_TEST(console.said.ends_with("\nx = 21\n"), console.said);
  BOOST_TEST(!console.completer, "the completer would outlive the debugger that it calls");
}

BOOST_AUTO_TEST_CASE(a_console_can_pause_an_endless_program) {
  const Compiled compiled("{ var x : integer\n while true do x := 1 }");
  ScriptedConsole console({"continue"});
  console.isImpatient = true;
  debug(compiled.program(), *compiled.source, {.maxSteps = 1'000'000}, nullptr, console);
  CHECK_CONTAINS(console.said, "Paused.\n");
}

BOOST_AUTO_TEST_CASE(a_supervisor_can_stop_either_machine) {
  for (const char* text : {"{ var x : integer while true do x := 1 }", "declare proc {Spin} {Spin} end {Spin}"}) {
    const Compiled compiled(text);
    Input input = Input::ofText("");
    Output nowhere = Output::discarding();
    int finished = 0;
    const RunResult result =
        runObserved(compiled.result.program.value(), *compiled.source,
                    Impatient::settings(finished).limitedTo(unattendedSteps), {}, {input, nowhere, nowhere});
    BOOST_TEST((result.status == ExitStatus::OutOfTime));
    BOOST_TEST(result.diagnostics.at(0).message == "that is enough");
    BOOST_TEST(finished == 1);
  }
}

BOOST_AUTO_TEST_CASE(a_step_limit_that_was_given_is_kept) {
  BOOST_TEST(RunSettings{}.limitedTo(5).maxSteps == 5);
  BOOST_TEST(RunSettings{.maxSteps = 9}.limitedTo(5).maxSteps == 9);
}

BOOST_AUTO_TEST_CASE(the_viewer_gives_its_page_as_text_and_supervises_each_convention) {
  const Compiled compiled(doubler);
  Input input = Input::ofText("21");
  std::string printed;
  Output output = Output::into(printed);
  int finished = 0;
  const View view =
      recordView(compiled.result, *compiled.source, {.run = Impatient::settings(finished)}, input, output);
  output.flush();
  BOOST_TEST(printed == "421");
  BOOST_TEST(finished == std::ssize(allConventions()));
  CHECK_CONTAINS(view.page, "\" write 2 * x\"");
  BOOST_TEST(view.page.ends_with("</html>\n"));
}

BOOST_AUTO_TEST_CASE(against_compares_two_texts) {
  const SourceText source("source", doubler);
  const auto compare = [&](const std::string& assembly) {
    const Compiled code(assembly, {"--dialect=asm"});
    Input input = Input::ofText("21");
    std::string said;
    const AgainstResult result = runAgainstSource({code.result.program.value(), *code.source, source}, {}, input,
                                                  [&](const Diagnostic& diagnostic, const SourceText& text) {
                                                    said += text.name() + ": " + diagnostic.message + "\n";
                                                  });
    return format("{} {}{}", static_cast<int>(result.status), said, result.agreement);
  };
  BOOST_TEST(compare("PUSH 421\nPRINTI\nHALT") == "0 test prints the same as source, and both run to their end.");
  BOOST_TEST(compare("PUSH 422\nPRINTI\nHALT") ==
             "1 source: this should make line 1 of the output \"421\"\n"
             "test: but PRINTI at address 2 makes line 1 of the output \"422\"\n");
}

BOOST_AUTO_TEST_SUITE_END()
}  // namespace c488::testing
