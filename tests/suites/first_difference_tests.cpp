#include <nlohmann/json.hpp>

#include "driver/inspect/difference/difference_view.h"
#include "tests/support/checks.h"
#include "tests/support/shell.h"

// `--against` with `--view` or `--debug`: where the code's run is opened.

namespace c488::testing {

struct OutOfTime final : Supervisor {
  Heartbeat heartbeat() override {
    return Heartbeat([] { return std::optional<std::string>("time is up"); });
  }
};

struct WithDifferences : Shell {
  /// "STEP, pc PC: SENTENCE", or why there is no such place.
  static std::string differenceOf(const std::string& source, const std::string& assembly,
                                  const AgainstSettings& settings = {.run = {.maxSteps = 1000}}) {
    const SourceText text("source.488", source);
    const Compiled code(assembly, {"--dialect=asm"});
    Input input = Input::ofText("");
    const AgainstResult result = runAgainstSource({*code.result.program, *code.source, text}, settings, input,
                                                  [](const Diagnostic&, const SourceText&) {});
    if (!result.difference)
      return result.whyUnplaced.value_or(format("none, status {}", static_cast<int>(result.status)));
    const auto& [step, finding] = *result.difference;
    return format("{}, pc {}: {}", step, finding.pc.value(), finding.message);
  }

  /// The step that page.html opens at, and its last finding.
  std::string openingOfPage() const {
    const std::string page = read("page.html");
    const std::size_t start = page.find("{\"file\":");
    const auto data = nlohmann::json::parse(page.substr(start, page.find("</script>", start) - start));
    const nlohmann::json& findings = data["runs"][0]["findings"];
    if (findings.empty()) return std::to_string(data.value("startAt", 0));
    BOOST_TEST(findings.back()["step"].get<int>() == data.value("startAt", 0));
    return format("{}, {} at {}: {}", data.value("startAt", 0), findings.back()["code"].get<std::string>(),
                  findings.back()["address"].get<int>(), findings.back()["message"].get<std::string>());
  }

  /// It prints 2 after 7 * rounds + 3 steps, and one more for each of `padding`.
  static std::string slowToPrint(int rounds, int padding) {
    return format("PUSH {}\na: PUSH 1\nSUB\nDUP\nPUSH 0\nEQ\nBF a\nTRON\n{}PUSH 2\nPRINTI", rounds,
                  repeated("TRON\n", padding));
  }
};

BOOST_FIXTURE_TEST_SUITE(first_differences, WithDifferences)

BOOST_AUTO_TEST_CASE(each_way_of_differing_has_its_step) {
  const std::string source = "{ write 12, newline, 3 }";
  const std::string firstLine = "PUSH 12\nPRINTI\nPUSH 10\nPRINTC\n";
  const std::string should = ", but it should make line 2 of the output \"3\"";
  BOOST_TEST(differenceOf(source, firstLine + "PUSH 3\nPRINTI") == "none, status 0");
  BOOST_TEST(
      differenceOf(source, "PUSH 13\nPRINTI") ==
      R"(1, pc 2: Next, PRINTI at address 2 makes line 1 of the output "13", but it should make line 1 of the output "12")");
  BOOST_TEST(differenceOf(source, firstLine + "PUSH 52\nPRINTC") ==
             "5, pc 8: Next, PRINTC at address 8 makes line 2 of the output \"4\"" + should);
  BOOST_TEST(differenceOf(source, firstLine + "TRON\nHALT") == "5, pc 7: Next, the code halts" + should);
  BOOST_TEST(differenceOf(source, firstLine + "TRON\nPRINTI") ==
             "5, pc 7: Next, the code stops with the fault `underflow`" + should);
  BOOST_TEST(differenceOf(source, firstLine + "BR 500") ==
             "6, pc 500: Next, the code stops with the fault `opcode`" + should);
  BOOST_TEST(differenceOf(source, firstLine + "a: BR a") ==
             "4, pc 6: From here the code prints no more before its steps or time run out" + should);
  BOOST_TEST(differenceOf("{ }", "a: BR a") ==
             "0, pc 0: From here the code prints no more before its steps or time run out, but it should print no "
             "more, and halt");
  BOOST_TEST(differenceOf("{ write 1 / 0 }", "HALT") ==
             "0, pc 0: Next, the code halts, but it should print no more, and stop with a fault");
  BOOST_TEST(differenceOf("{ while true do { } }", "HALT") == "none, status 4");
  BOOST_TEST(differenceOf(source, "HALT", {.findsDifference = false}) == "none, status 1");
}

BOOST_AUTO_TEST_CASE(a_search_that_runs_out_of_time_gives_no_step) {
  // The code runs first, and then the source. Any later run is a search.
  int runs = 0;
  const auto supervise = [&](const Streams&) -> std::unique_ptr<Supervisor> {
    if (++runs <= 2) return std::make_unique<Supervisor>();
    return std::make_unique<OutOfTime>();
  };
  for (const char* source : {"{ write 1 }", "{ write 2, 2 }"}) {
    runs = 0;
    BOOST_TEST(differenceOf(source, slowToPrint(30000, 0), {.run = {.supervise = supervise}}) ==
               "--timeout ended the search for it");
  }
}

BOOST_AUTO_TEST_CASE(a_page_whose_run_is_out_of_time_opens_at_the_start) {
  const Compiled code(slowToPrint(14000, 0));
  Input input = Input::ofText("");
  const ViewSettings settings =
      openedAtDifference({.run = {.supervise = [](const Streams&) { return std::make_unique<OutOfTime>(); }}},
                         {.status = ExitStatus::CompileError, .difference = Difference{98003, {}}},
                         {*code.result.program, *code.source, *code.source}, input);
  BOOST_TEST(settings.startAt == 0);
  BOOST_TEST(settings.finding.value().message ==
             "the page opens at the start, not at the first difference: --timeout ended the page's run");
}

BOOST_AUTO_TEST_CASE(the_page_opens_there_on_the_same_input_and_nothing_is_said_twice) {
  write("source.488", "{ var x : integer read x write x + x }");
  write("code.asm", "READI\nDUP\nMUL\nPRINTI");
  const ShellResult plain = run("echo 5 | compiler488 --against=source.488 code.asm");
  for (const std::string options : {"--against=source.488 --view=page.html", "--view=page.html --against=source.488"}) {
    const ShellResult viewed = run("rm -f page.html; echo 5 | compiler488 code.asm " + options);
    BOOST_TEST(viewed.status == 1);
    BOOST_TEST(viewed.out == "");
    BOOST_TEST(viewed.err == plain.err);
    BOOST_TEST(
        openingOfPage() ==
        R"(3, differs at 3: Next, PRINTI at address 3 makes line 1 of the output "25", but it should make line 1 of the output "10")");
    CHECK_CONTAINS(read("page.html"), R"("ending":"")");
  }
  const ShellResult same = run("echo 2 | compiler488 --against=source.488 --view=page.html code.asm");
  BOOST_TEST(same.status == 0);
  BOOST_TEST(same.out == "code.asm prints the same as source.488, and both run to their end.\n");
  BOOST_TEST(openingOfPage() == "0");
}

BOOST_AUTO_TEST_CASE(a_difference_beyond_the_page_is_said_to_be_so) {
  write("source.488", "{ write 1 }");
  const std::string command = "compiler488 --against=source.488 --view=page.html code.asm";
  const std::string notThere = "the page opens at the start, not at the first difference: it comes after ";
  write("code.asm", slowToPrint(14285, 2));
  BOOST_TEST(!contains(run(command).err, "warning"));
  BOOST_TEST(openingOfPage().starts_with("100000, differs at 17: Next, PRINTI"), openingOfPage());

  write("code.asm", slowToPrint(14285, 3));
  const ShellResult beyond = run(command);
  const std::string warning = notThere + "100001 steps, and the page holds only 100000; --debug goes there";
  BOOST_TEST(beyond.status == 1);
  BOOST_TEST(beyond.err.ends_with("code.asm: warning[limit]: " + warning + "\n"), beyond.err);
  BOOST_TEST(openingOfPage() == "0, limit at 0: " + warning);
  CHECK_CONTAINS(run("echo i r | compiler488 --against=source.488 --debug code.asm").out, "steps = 100001\n");

  // Large arrays fill a page in fewer steps.
  write("code.asm", repeated("PUSH 0\nPUSH 30000\nDUPN\nPUSH 30000\nPOPN\n", 140) + "PUSH 2\nPRINTI");
  run(command);
  BOOST_TEST(openingOfPage() ==
             "0, limit at 0: " + notThere + "701 steps, and the page holds only 668; --debug goes there");
}

BOOST_AUTO_TEST_CASE(a_transcripts_own_run_cannot_be_opened) {
  write("source.488", "{ write 1 }");
  const std::string why =
      " opens at the start, not at the first difference: the transcript's own run cannot be made again, since its dump "
      "lacks a word";
  for (const std::string printed : {"2", ""}) {
    write("run.txt",
          "memory[ 0 .. 1 ] = PUSH 8150\nmemory[ 2 .. 2 ] = LOAD\nStart Execution  pc = 0, msp = 3, mlp = 8100\n\t\n" +
              printed + "\nEnd Execution.\n");
    CHECK_CONTAINS(run("compiler488 --against=source.488 --view=page.html run.txt").err, "the page" + why);
    BOOST_TEST(openingOfPage() == "0, limit at 0: the page" + why);
    const ShellResult debugged = run("compiler488 --against=source.488 --debug run.txt");
    CHECK_CONTAINS(debugged.err, "run.txt: warning[limit]: the debugger" + why);
    BOOST_TEST(debugged.out == "    pc 0: PUSH 8150\n");
  }
}

BOOST_AUTO_TEST_CASE(nothing_is_opened_if_the_source_does_not_compile) {
  write("source.488", "{ write true }");
  write("code.asm", "HALT");
  BOOST_TEST(run("compiler488 --against=source.488 --view=page.html code.asm; echo $?; ls *.html").out == "1\n");
  BOOST_TEST(run("compiler488 --against=source.488 --debug code.asm; echo $?").out == "1\n");
}

BOOST_AUTO_TEST_CASE(the_debugger_passes_findings_on_its_way) {
  for (const std::string options : {"--against=twice.488 --debug", "--debug --timeout=60 --against=twice.488"}) {
    const ShellResult result =
        run("cp $ROOT/examples/planted/* .; printf 'bt\\np *($msp - 1)\\n' | compiler488 run.txt " + options);
    BOOST_TEST(result.status == 1);
    BOOST_TEST(result.err == run("compiler488 --against=twice.488 run.txt").err);
    BOOST_TEST("\n" + result.out == R"(
    pc 27: PRINTI
Next, PRINTI at address 27 makes line 1 of the output "48", but it should make line 1 of the output "42".
#0  routine@6 at address 27
#1  main at address 43
        display  [0] = 45  [1] = 45
*($msp - 1) = 48
)");
  }
}

BOOST_AUTO_TEST_CASE(the_debugger_has_the_same_input_and_keeps_its_commands) {
  write("source.488", "{ var x : integer write 7, newline read x write x + x }");
  write("code.asm", "PUSH 7\nPRINTI\nPUSH 10\nPRINTC\nREADI\nDUP\nMUL\nPRINTI");
  write("five", "5");
  write("two", "2");
  const std::string command = "compiler488 --against=source.488 --debug code.asm";
  const std::string sentence =
      R"(Next, PRINTI at address 9 makes line 2 of the output "25", but it should make line 2 of the output "10".)";
  BOOST_TEST(run("echo c | " + command + " -I five").out ==
             "7\n=>   8  PRINTI\n    pc 9: PRINTI\n" + sentence + "\n25\nThe program has ended.\n");
  const ShellResult same = run(command + " -I two");
  BOOST_TEST(same.status == 0);
  BOOST_TEST(same.out == "code.asm prints the same as source.488, and both run to their end.\n=>   1  PUSH 7\n");

  for (const std::string input : {"", " -I -"}) {
    const ShellResult refused = run(format("echo bt | {}{}", command, input));
    BOOST_TEST(refused.status == 2);
    BOOST_TEST(refused.out == "");
    BOOST_TEST(
        refused.err.starts_with("compiler488: error[usage]: the program reads, but standard input holds the "
                                "commands of --debug; give its input with -I FILE\n"));
  }
  const ShellResult typed = runOnTerminal("TERM=xterm " + command, R"sh(
    await() { until grep -q -- "$1" screen; do sleep 0.05; done; }
    printf '5\n'; await '(488)'; printf 'p *($msp - 1)\r'; await ' = 25'; printf 'q\r')sh");
  BOOST_TEST(typed.status == 1);
  CHECK_CONTAINS(typed.out, sentence);
}

BOOST_AUTO_TEST_SUITE_END()
}  // namespace c488::testing
