#include <sys/resource.h>
#include <unistd.h>

#include <algorithm>
#include <fstream>
#include <new>
#include <stdexcept>

#include "machine/engines.h"
#include "tests/support/agreement.h"
#include "tests/support/checks.h"
#include "tests/support/only_on_linux.h"
#include "tests/support/shell.h"

namespace c488::testing {
BOOST_AUTO_TEST_SUITE(native_code)

struct Run {
  Run(const Image& image, EngineKind engine, StepCount maxSteps = noStepLimit)
      : machine(image, input, output, maxSteps) {
    report = runOn(engine, machine, nullptr).native;
    output.flush();
  }

  Run(const Image& image, const native::Policy& policy) : machine(image, input, output) {
    report = runTiered(policy, machine, nullptr, PeakDepth::Ignore).native;
    output.flush();
  }

  std::string summary() const {
    return format("{} pc {} steps {} {}", printed, machine.registers.pc, machine.registers.steps,
                  machine.fault ? machine.fault->message : "");
  }

  std::string printed;
  Input input = Input::ofText("");
  Output output = Output::into(printed);
  Machine machine;
  native::Report report;
};

/// Every convention and size of word gives what the reference engine gives, and the default engine gets there natively.
/// Under the sanitizers only the default convention is tried.
void checkHot(const std::string& text, const std::string& expected) {
  for (const Convention* convention : allConventions()) {
    if (isSanitized && convention != defaultConvention()) continue;
    for (const std::string word : {"--word=16", "--word=32"}) {
      const Compiled compiled(text, {conventionOption(convention), word});
      const Image& image = compiled.program().image;
      const Run hot(image, EngineKind::Auto);
      BOOST_TEST_CONTEXT(convention->name() << " " << word) {
        BOOST_TEST(hot.summary() == Run(image, EngineKind::Reference).summary());
        BOOST_TEST(hot.summary() == Run(image, EngineKind::Native).summary());
        CHECK_CONTAINS(hot.summary(), expected);
        BOOST_TEST(hot.report.firstFailure().empty() == hasNativeCode, hot.report.firstFailure());
        BOOST_TEST((hot.report.steps > hot.machine.registers.steps / 2) == hasNativeCode);
      }
    }
  }
}

BOOST_AUTO_TEST_CASE(is_not_made_for_a_short_run) {
  const Compiled compiled("{ var i : integer i := 0 while i < 1000 do i := i + 1 write i }");
  BOOST_TEST(Run(compiled.program().image, EngineKind::Auto).report.steps == 0);
}

BOOST_AUTO_TEST_CASE(runs_recursion) {
  checkHot(
      "{ function f(n : integer) : integer { if n < 2 then return with n return with f(n - 1) + f(n - 2) } "
      "write f(23) }",
      "28657 pc");
}

BOOST_AUTO_TEST_CASE(runs_calls_with_many_arguments_and_outer_variables) {
  checkHot(R"({ var round : integer
    procedure outer(depth : integer) {
      var sum, row[20], i : integer
      procedure add(a : integer, b : integer, c : integer, d : integer, e : integer, f : integer, g : integer) {
        row[a] := a + b + c + d + e + f + g  sum := sum + row[a]
      }
      sum := 0  i := 1
      while i <= 20 do { add(i, i, depth, 1, i, sum / 999, 2)  i := i + 1 }
      if depth > 0 then outer(depth - 1) else if round = 299 then write sum
    }
    round := 0  while round < 300 do { outer(3)  round := round + 1 } })",
           "690 pc");
}

BOOST_AUTO_TEST_CASE(chooses_without_a_branch_and_counts_the_skipped_steps) {
  checkHot(R"({ var round, i, x, least, rises, last : integer
    round := 0
    while round < 30 do {
      i := 0  x := 1  least := 9999  rises := 0
      while i < 1000 do {
        last := x  x := x * 5 + 3  x := x - x / 101 * 101
        if x < least then least := x
        if x > last then rises := rises + 1
        i := i + 1
      }
      round := round + 1
    }
    write least, " ", rises })",
           " pc");
}

BOOST_AUTO_TEST_CASE(divides_every_word_by_a_constant_as_by_a_variable) {
  for (const int divisor : {1, 2, 3, 7, 10, 64, 641, 32767}) {
    checkHot(format("{{ var x, d[1], wrong : integer  x := -32767  d[1] := {0}  wrong := 0  while x < 32767 do {{ "
                    "if x / {0} not= x / d[x - x + 1] or x - x / {0} * {0} not= x - x / d[x - x + 1] * {0} then wrong "
                    ":= 1  x := x + 1 }} "
                    "write wrong, \"!\" }}",
                    divisor),
             "0! pc");
  }
}

BOOST_AUTO_TEST_CASE(keeps_every_check_in_a_hot_loop) {
  const auto after = [](const std::string& statement) {
    return "{ var i, j, x, u, a[100], b[2] : integer  b[1] := 0  i := 1  while i <= 900 do { j := 1  while j <= 100 do "
           "{ a[j] := j  " +
           statement + "  j := j + 1 }  i := i + 1 } }";
  };
  checkHot(after("x := a[j - i / 800]"), "address -1");
  checkHot(after("x := b[1 + i / 800]"), "UNDEFINED");
  checkHot(after("if i > 800 then x := u"), "UNDEFINED");
  checkHot(after("x := j / (800 - i)"), "zero");
  checkHot(after("x := i / 800 * 30000 * 30000 * 30000"), "outside");
}

BOOST_AUTO_TEST_CASE(runs_a_polynomial_in_horners_form) {
  checkHot(R"({ var i, x, y, a, b : integer  i := 0  a := 1  b := 2
    while i < 30000 do {
      x := i / 10000
      y := a + x * (b + x * (a + x * (b + x * (a + x * (b + x * (a + x * b))))))
      i := i + 1
    }
    write y })",
           "425 pc");
}

BOOST_AUTO_TEST_CASE(has_registers_for_any_nesting_of_any_operator) {
  const auto nested = [](const std::string& before, const std::string& after, int depth) {
    return format(
        "{{ var g, row[0..1] : integer  procedure outer {{ var x, near[0..1] : integer  "
        "function inner(n : integer) : integer {{ if n > 0 then x := inner(n - 1)  near[x] := {}x{}  return with x }} "
        "x := g  near[0] := 1  near[1] := 1  write inner(3), near[1] }}  row[0] := 1  row[1] := 1  g := 1  outer }}",
        repeated(before, depth), repeated(after, depth));
  };
  const std::vector<std::pair<std::string, std::string>> layers{
      {"x - (", ")"},         {"(x / 3) + g * (", ")"}, {"near[x] / (", ")"},          {"x * row[", "]"},
      {"g * near[x * ", "]"}, {"x - (-(", ")) / 7"},    {"n - n / 2 * 2 + (", ") / x"}};
  for (const auto& [before, after] : layers) {
    for (const int depth : {4, 5, 6, 7, 11, 12, 40}) {
      const Comparison comparison = compareEngines(Compiled(nested(before, after, depth)).program().image, 100'000);
      BOOST_TEST(comparison.difference == "", before << depth << ": " << comparison.difference);
      BOOST_TEST((comparison.nativeSteps > comparison.steps / 2) == hasNativeCode, before << depth);
    }
  }
}

/// Code with its instructions parted by `/`, in which a loop is run in two rounds. Level 0 starts with the words 0, 7
/// and 8. Native code stops at an ILIMIT, so the loop's unit holds nothing of what comes before or after it.
struct Reentry {
  std::string before;
  std::string body;
  std::string after;
  /// The body of `routine`, which is made too long to be copied into its callers.
  std::string routine;

  void checkPrints(const std::string& expected) const {
    std::string code = format(
        "PUSHMT/SETD 0/PUSH 0/PUSH 7/PUSH 8/{0}/PUSH 2/round: ILIMIT 0/PUSH 4/loop: {1}/{4}/BF loop/ILIMIT "
        "0/POP/{2}/{4}/"
        "BF round/HALT/routine: {3}/{5}BR",
        before, body, after, routine, "PUSH 1/SUB/DUP/PUSH 0/EQ", repeated("PUSH 0/POP/", 100));
    std::replace(code.begin(), code.end(), '/', '\n');
    const Compiled compiled(code, {"--dialect=asm"});
    const Comparison comparison = compareEngines(compiled.program().image, 100'000);
    BOOST_TEST(comparison.difference == "");
    BOOST_TEST((comparison.nativeSteps > 0) == hasNativeCode);
    BOOST_TEST(execute(compiled).output == expected);
  }
};

BOOST_AUTO_TEST_CASE(leaves_alone_a_display_entry_that_a_loop_could_have_set_but_did_not) {
  // The loop is compiled while the entry holds what its SETD would give it.
  Reentry{.before = "ADDR 0 1/SETD 1",
          .body = "ADDR 0 0/LOAD/BF skip/ADDR 0 1/SETD 1/skip:",
          .after = "ADDR 1 0/LOAD/PRINTI/ADDR 0 2/SETD 1"}
      .checkPrints("78");
}

BOOST_AUTO_TEST_CASE(checks_a_display_entry_that_only_a_callee_uses) {
  Reentry{.body = "PUSH back/BR routine/back:", .after = "ADDR 0 1/SETD 0", .routine = "ADDR 0 1/LOAD/PRINTI"}
      .checkPrints("77778888");
}

BOOST_AUTO_TEST_CASE(sees_that_a_callee_has_moved_the_outermost_record) {
  Reentry{.body = "PUSH back/BR routine/back: ADDR 0 1/LOAD/PRINTI/ADDR 0 -1/SETD 0", .routine = "ADDR 0 1/SETD 0"}
      .checkPrints("88888888");
}

BOOST_AUTO_TEST_CASE(sees_that_two_levels_have_come_to_name_one_record) {
  // The routine starts with a loop, which adds 1 to a word of level 0 until a word of level 1 is at least 3.
  Reentry{.before = "ADDR 0 1/SETD 1",
          .body = "ADDR 0 0/PUSH 0/STORE/PUSH back/BR routine/back: ADDR 0 0/LOAD/PRINTI",
          .after = "ADDR 0 0/SETD 1",
          .routine = "ADDR 0 0/ADDR 0 0/LOAD/PUSH 1/ADD/STORE/PUSH 2/ADDR 1 0/LOAD/LT/BF routine"}
      .checkPrints("11113333");
}

BOOST_AUTO_TEST_CASE(leaves_to_the_fast_engine_each_unit_that_it_has_no_room_for) {
  // `large` is first called from native code. `small` comes last, and fits where `large` did not.
  const Compiled compiled(format(R"({{ var i, s : integer
    procedure large(n : integer) {{ {} if n > 0 then large(n - 1) }}
    procedure small(n : integer) {{ var j : integer  j := 0  while j < n do j := j + 1  write j }}
    i := 0  s := 0
    while i < 20 do {{ if i > 15 then large(2)  i := i + 1 }}
    write s, " "  small(30000) }})",
                                 repeated("s := (s * 3 + n) / 4 + i  ", 300)));
  const Image& image = compiled.program().image;
  const std::string expected = Run(image, EngineKind::Reference).summary();
  int recoveries = 0;
  for (native::Policy policy : {native::Policy::atFirstReach(), native::Policy::onVisit(2)}) {
    for (policy.codeBytes = 64; policy.codeBytes < 100'000; policy.codeBytes += policy.codeBytes / 4) {
      const Run run(image, policy);
      BOOST_TEST(run.summary() == expected, policy.codeBytes << " bytes: " << run.summary());
      recoveries += !run.report.firstFailure().empty() && run.report.steps > run.machine.registers.steps / 2 ? 1 : 0;
    }
  }
  BOOST_TEST((recoveries > 0) == hasNativeCode);
}

BOOST_AUTO_TEST_CASE(reports_the_first_failure_whatever_was_thrown) {
  native::Report report;
  BOOST_TEST(report.attempt([] {}));
  BOOST_TEST(report.firstFailure().empty());
  BOOST_TEST(!report.attempt([] { throw std::bad_alloc(); }));
  BOOST_TEST(!report.attempt([] { throw std::logic_error("a bug"); }));
  BOOST_TEST(!report.attempt([] { throw RunStopped{}; }));
  BOOST_TEST(report.firstFailure() == "there is not enough memory");
}

BOOST_AUTO_TEST_CASE(touches_no_more_pages_when_the_stack_starts_high) {
  const auto pagesTouched = [](Address msp) {
    Image image =
        Compiled("{ var i : integer i := 0 while i < 99 do i := i + 1 write i }", {"--word=32"}).program().image;
    image.msp = msp;
    const auto faultsIn = [&](EngineKind engine) {
      rusage before{};
      rusage after{};
      ::getrusage(RUSAGE_SELF, &before);
      const Run run(image, engine);
      ::getrusage(RUSAGE_SELF, &after);
      BOOST_TEST(run.printed == "99");
      BOOST_TEST((run.report.steps > 0) == (hasNativeCode && engine == EngineKind::Native));
      return after.ru_minflt - before.ru_minflt;
    };
    const auto withNativeCode = faultsIn(EngineKind::Native);
    return withNativeCode - faultsIn(EngineKind::Fast);
  };
  // Reading the words beneath that stack would touch 15,000 pages.
  BOOST_TEST(pagesTouched(16'000'000) < pagesTouched(1000) + 2000);
}

BOOST_FIXTURE_TEST_CASE(needs_little_of_the_processors_stack_like_the_other_engines, Shell) {
  std::string chain = "function f0(n : integer) : integer { return with n }";
  for (int link = 1; link < 50; ++link)
    chain += format(" function f{}(n : integer) : integer {{ return with f{}(n) + 1 }}", link, link - 1);
  write("recursion.488",
        "{ function f(n : integer) : integer { if n = 0 then return with 0 return with f(n - 1) + 1 } "
        "write f(200000) }");
  write("chain.488", "{ var i : integer " + chain + " i := 0 while i < 2000 do i := f49(i) - 48 write i }");
  const auto loopAround = [](const std::string& body) {
    return "PUSH 900\nloop: PUSH 1\nSUB\n" + body + "DUP\nPUSH 0\nEQ\nBF loop\nPRINTI\n";
  };
  write("formula.asm", loopAround(repeated("NEG\n", 700)));
  // A sanitized or unoptimised build needs more for any long loop, since its handlers' calls are not jumps.
  write("plain.asm", loopAround(repeated(repeated("NEG\n", 8) + "DUP\nPOP\n", 70)));
  int kilobytes = 32;
  while (kilobytes < 4096 && run(format("ulimit -s {}; compiler488 --engine=fast plain.asm", kilobytes)).status != 0)
    kilobytes *= 2;
  for (const auto& [engine, kind] : engineNames) {
    const ShellResult result = run(format(
        "ulimit -s {}; for file in recursion.488 chain.488 formula.asm; do compiler488 --word=32 --engine={} $file; "
        "echo \" $?\"; done",
        2 * kilobytes, engine));
    BOOST_TEST(result.out == "200000 0\n2000 0\n0 0\n", engine << ": " << result.out);
  }
}

BOOST_AUTO_TEST_CASE(recurses_deeper_than_the_processors_stack) {
  const Compiled compiled(
      "{ function f(n : integer) : integer { if n = 0 then return with 0 return with f(n - 1) + 1 } "
      "write f(1000000) }",
      {"--word=32"});
  BOOST_TEST(Run(compiled.program().image, EngineKind::Auto).printed == "1000000");
}

BOOST_AUTO_TEST_CASE(stops_at_exactly_the_step_limit_long_after_it_is_made) {
  const Compiled compiled("{ var i : integer i := 0 while true do { i := i + 1  if i = 99 then i := 0 } }");
  for (StepCount limit = 5'000'000; limit < 5'000'020; ++limit)
    BOOST_TEST(Run(compiled.program().image, EngineKind::Auto, limit).machine.registers.steps == limit);
}

BOOST_FIXTURE_TEST_CASE(is_never_both_writable_and_executable, Shell, *onlyOnLinux()) {
  write("loop.488", "{ write \"started\", newline while true do { } }");
  const std::string maps =
      run("compiler488 --engine=native loop.488 >out & until grep -q started out; do sleep 0.02; done; "
          "awk 'NF == 5 { print $2 }' /proc/$!/maps; kill $!")
          .out;
  BOOST_TEST(contains(maps, "r-xp") == hasNativeCode);
  BOOST_TEST(!contains(maps, "rwx"));
}

BOOST_AUTO_TEST_CASE(is_done_without_where_its_memory_is_refused_and_says_so_if_it_was_asked_for, *onlyOnLinux()) {
  const std::string text = "{ var i, j : integer i := 0 while i < 30000 do { j := i + 2  i := j - 1 } write i }";
  BOOST_TEST((Run(Compiled(text).program().image, EngineKind::Auto).report.steps > 0) == hasNativeCode);
  BOOST_TEST(execute(text, {"--engine=native"}).report.empty() == hasNativeCode);
  rlim_t pagesInUse = 0;
  std::ifstream("/proc/self/statm") >> pagesInUse;
  rlimit before{};
  ::getrlimit(RLIMIT_AS, &before);
  const rlimit tight{pagesInUse * ::sysconf(_SC_PAGESIZE) + (rlim_t{100} << 20U), before.rlim_max};
  ::setrlimit(RLIMIT_AS, &tight);
  const Outcome asked = execute(text, {"--engine=native"});
  const Outcome automatic = execute(text);
  ::setrlimit(RLIMIT_AS, &before);
  BOOST_TEST(asked.output == "30000");
  CHECK_CONTAINS(asked.report, "warning[usage]: --engine=native fell back to the fast engine: ");
  BOOST_TEST(automatic.output + automatic.report == "30000");
}

BOOST_AUTO_TEST_SUITE_END()
}  // namespace c488::testing
