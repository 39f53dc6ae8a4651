#include <sys/resource.h>
#include <unistd.h>

#include <fstream>

#include "machine/engines.h"
#include "tests/support/agreement.h"
#include "tests/support/checks.h"
#include "tests/support/shell.h"

namespace c488::testing {
BOOST_AUTO_TEST_SUITE(native_code)

struct Run {
  Run(const Image& image, EngineKind engine, StepCount maxSteps = noStepLimit)
      : machine(image, input, output, maxSteps) {
    nativeSteps = runOn(engine, machine, nullptr).nativeSteps;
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
  StepCount nativeSteps = 0;
};

/// Every convention and size of word gives what the reference engine gives, and the default engine gets there natively.
void checkHot(const std::string& text, const std::string& expected) {
  for (const Convention* convention : allConventions()) {
    for (const std::string word : {"--word=16", "--word=32"}) {
      const Compiled compiled(text, {conventionOption(convention), word});
      const Image& image = compiled.program().image;
      const Run hot(image, EngineKind::Auto);
      BOOST_TEST_CONTEXT(convention->name() << " " << word) {
        BOOST_TEST(hot.summary() == Run(image, EngineKind::Reference).summary());
        BOOST_TEST(hot.summary() == Run(image, EngineKind::Native).summary());
        CHECK_CONTAINS(hot.summary(), expected);
        BOOST_TEST((hot.nativeSteps > hot.machine.registers.steps / 2) == hasNativeCode);
      }
    }
  }
}

BOOST_AUTO_TEST_CASE(is_not_made_for_a_short_run) {
  const Compiled compiled("{ var i : integer i := 0 while i < 1000 do i := i + 1 write i }");
  BOOST_TEST(Run(compiled.program().image, EngineKind::Auto).nativeSteps == 0);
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

#ifdef __linux__
BOOST_FIXTURE_TEST_CASE(is_never_both_writable_and_executable, Shell) {
  write("loop.488", "{ write \"started\", newline while true do { } }");
  const std::string maps =
      run("compiler488 --engine=native loop.488 >out & until grep -q started out; do sleep 0.02; done; "
          "awk 'NF == 5 { print $2 }' /proc/$!/maps; kill $!")
          .out;
  BOOST_TEST(contains(maps, "r-xp") == hasNativeCode);
  BOOST_TEST(!contains(maps, "rwx"));
}

BOOST_AUTO_TEST_CASE(is_done_without_where_its_memory_is_refused) {
  const Compiled compiled("{ var i : integer i := 0 while i < 1000 do i := i + 1 write i }");
  rlim_t pagesInUse = 0;
  std::ifstream("/proc/self/statm") >> pagesInUse;
  rlimit before{};
  ::getrlimit(RLIMIT_AS, &before);
  const rlimit tight{pagesInUse * ::sysconf(_SC_PAGESIZE) + (rlim_t{100} << 20U), before.rlim_max};
  ::setrlimit(RLIMIT_AS, &tight);
  const Run run(compiled.program().image, EngineKind::Native);
  ::setrlimit(RLIMIT_AS, &before);
  BOOST_TEST(run.printed == "1000");
  BOOST_TEST(run.nativeSteps == 0);
}
#endif

BOOST_AUTO_TEST_SUITE_END()
}  // namespace c488::testing
