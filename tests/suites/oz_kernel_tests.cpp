#include "driver/system/files.h"
#include "driver/testing/program_search.h"
#include "tests/support/checks.h"
#include "tests/support/kernel_checks.h"
#include "tests/support/random_oz.h"
#include "tests/support/shell.h"

// `--emit=kernel`.

namespace c488::testing {
namespace {

void checkKernelDoesTheSame(const std::string& program, const std::string& name) {
  const std::vector<std::string> options{"--dialect=oz", "--max-steps=3000000"};
  const std::string kernel = kernelOf(program);
  const Outcome written = execute(program, options);
  const Outcome translated = execute(kernel, options);
  BOOST_TEST(translated.output == written.output, name << "\n"
                                                       << program << kernel << written.output << "but\n"
                                                       << translated.output);
  BOOST_TEST(translated.code.empty() == written.code.empty(), name << "\n" << translated.report << written.report);
  BOOST_TEST(firstNonKernel(program) == "", name << ": " << firstNonKernel(program));
  BOOST_TEST(flatKernelOf(kernel) == flatKernelOf(program), name << " changes when it is translated again");
}

/// What is said of the first procedure.
std::string commentOn(const std::string& program) {
  const std::string kernel = kernelOf(program);
  const std::size_t start = kernel.find("  % ") + 4;
  return kernel.substr(start, kernel.find('\n', start) - start);
}

}  // namespace

BOOST_AUTO_TEST_SUITE(oz_kernel)

BOOST_AUTO_TEST_CASE(a_listing_reads_as_an_answer) {
  BOOST_TEST(
      kernelOf(
          "declare fun {App Xs Ys} case Xs of nil then Ys [] H|T then H|{App T Ys} end end\n{Show {App nil \"a\"}}") ==
      R"(% dialect: oz
declare App in
App=proc {$ Xs Ys R}  % contextual environment {App}; tail recursive
   case Xs of nil then
      R=Ys
   else case Xs of '|'(1:H 2:T) then
      local U in
         R='|'(1:H 2:U)
         {App T Ys U}
      end
   else
      {`NoMatch` Xs}  % raises error(kernel(noElse ...) ...)
   end end
end
local U in local V in local W in
   U=nil
   V="a"
   {App U V W}
   {Show W}
end end end
% Contextual environments leave out the library's names, such as Show. Some examiners list them.
)");
}

BOOST_AUTO_TEST_CASE(each_form_has_its_translation) {
  const auto body = [](const std::string& statements) {
    const std::string flat = flatKernelOf("declare A C X Y in " + statements);
    return flat.substr(flat.find(" in ") + 4);
  };
  BOOST_TEST(body("X = 1 + {A 2} * Y") ==
             "local U in local V in local W in local U1 in U=1 V=2 {A V W} U1=W*Y X=U+U1 end end end end");
  BOOST_TEST(body("X = A andthen C") == "if A then X=C else X=false end");
  BOOST_TEST(body("X = A orelse C") == "if A then X=true else X=C end");
  BOOST_TEST(body("if A then skip {C} end") == "if A then skip {C} else skip end");
  BOOST_TEST(body("local P Q in P = Q end") == "local P in local Q in P=Q end end");
  BOOST_TEST(body("X = r(b:Y A).b") == "local U in U=r(1:A b:Y) X=U.b end");
  BOOST_TEST(body("C := ~@C") == "local U in local V in U=@C V=~U C:=V end end");
  BOOST_TEST(body("X = thread {A} end") == "thread {A X} end");
  BOOST_TEST(body("try {A} catch E then {C E} end") == "try {A} catch E then {C E} end");
  BOOST_TEST(body("case X of 0 then {A} else {C} end") ==
             "local U in local B in U=0 B=X==U if B then {A} else {C} end end end");
  BOOST_TEST(body("case X of f(g(Z)) then {A Z} else {C} end") ==
             "case X of f(1:U) then case U of g(1:Z) then {A Z} else {C} end else {C} end");
  BOOST_TEST(body("case X of t(K) andthen K then {A K} [] nil then skip [] t(K) then {C K} else {Y} end") ==
             "case X of t(1:K) then if K then {A K} else {C K} end else case X of nil then skip else {Y} end end");
  BOOST_TEST(body("case X of t(K) andthen K then {A K} [] t(J) then {C J} else {Y} end") ==
             "case X of t(1:K) then if K then {A K} else case X of t(1:J) then {C J} else {Y} end end else {Y} end");
  BOOST_TEST(body("case X of nil then case X of nil then {A} else {C} end else {Y} end") ==
             "case X of nil then case X of nil then {A} else {C} end else {Y} end");
  BOOST_TEST(flatKernelOf("{Show Show} declare {Show Show} declare X") ==
             "{Show Show} declare _ in {Show Show} declare X in skip");
}

BOOST_AUTO_TEST_CASE(fresh_identifiers_hide_nothing) {
  BOOST_TEST(flatKernelOf("declare U R fun {F V} U + 1 end") ==
             "declare U R F in F=proc {$ V R1} local W in W=1 R1=U+W end end");
  const std::string hidden =
      "declare X = outer Width = 0 ByNeed = 0 `ByNeed` = 0 L = r fun lazy {F} 1 end in "
      "case p(a 1) of p(X 0) then {Show X} else {Show X} end "
      "case r(1) of L(Y) then {Show Y + {F}} end case p(1 1) of p(Z Z) then {Show Z} end";
  BOOST_TEST(execute(kernelOf(hidden)).output == "outer\n2\n1\n");
  CHECK_CONTAINS(kernelOf(hidden), "{`Width` ");
}

BOOST_AUTO_TEST_CASE(a_comment_says_what_waits_behind_a_recursive_call) {
  BOOST_TEST(commentOn("declare K fun {F N} {F N} + 1 + K end") ==
             "contextual environment {F, K}; not tail recursive: W=U+V waits behind {F N U}");
  BOOST_TEST(commentOn("declare fun {F N} {Max N N} end") == "contextual environment {}");
  const auto verdict = [](const std::string& body) {
    const std::string comment = commentOn("declare proc {P X} " + body + " end");
    return comment.substr(std::min(comment.find("; ") + 2, comment.size()));
  };
  BOOST_TEST(verdict("if X then {P X} else {Show X} {P X} end") == "tail recursive");
  BOOST_TEST(verdict("if X then {P X} end {Show 1}") == "not tail recursive: {Show U} waits behind {P X}");
  BOOST_TEST(verdict("{P X} {P X}") == "not tail recursive: {P X} waits behind {P X}");
  BOOST_TEST(verdict("try {P X} catch _ then skip end") == "not tail recursive: the catch waits behind {P X}");
  BOOST_TEST(verdict("try {P X} finally skip end") == "not tail recursive: the catch waits behind {P X}");
  BOOST_TEST(commentOn("_ = class $ meth m skip end end") == "the method m; contextual environment {}");
  BOOST_TEST(commentOn("for X in nil do skip end") == "contextual environment {Iter}; tail recursive");
  BOOST_TEST(commentOn("{Show proc {$} skip end}") == "nameless; contextual environment {}");
  BOOST_TEST(verdict("try skip catch _ then {P X} end") == "tail recursive");
  BOOST_TEST(verdict("for Y in X do {P Y} end") == "not tail recursive: {Iter T} waits behind {P Y}");
  BOOST_TEST(verdict("thread {P X} end skip") == "a thread that it starts calls it");
  BOOST_TEST(verdict("{ForAll X proc {$ Y} {P Y} end}") == "a procedure inside it calls it");
  BOOST_TEST(commentOn("declare proc {P X} P in {P X} end") == "contextual environment {}");
  const std::string later = "case X of [_ _] then skip else {Show proc {$} skip end} {P X} end";
  BOOST_TEST(verdict(later) == "tail recursive");
  BOOST_TEST(verdict(later + " skip") == "not tail recursive: skip waits behind {P X}");
}

BOOST_AUTO_TEST_CASE(later_clauses_are_not_copied_without_end) {
  std::string program = "declare fun {F X} case X of nil then 0";
  for (int clause = 1; clause <= 40; ++clause) program += format(" [] [a(b{0}) c] then {0}", clause);
  program += " end end {Show {F [a(b39) c]}}";
  BOOST_TEST(kernelOf(program).size() < 200'000U);
  checkKernelDoesTheSame(program, "many clauses");
}

BOOST_AUTO_TEST_CASE(random_clauses_match_the_same_values) {
  constexpr std::array patterns{"X",   "nil",    "0",        "X|Y",      "_|_",      "[X]", "[X Y]",
                                "X|X", "f(X Y)", "f(X _|Y)", "f(Y ...)", "X=f(0 _)", "!X|Y"};
  constexpr std::array guards{"", "", " andthen X \\= 0", " andthen Y == nil"};
  constexpr std::array bodies{"X#Y", "X#Y", "{Append [X Y 1 2 3] [4 5 6 7]}"};
  for (unsigned seed = 0; seed < seeds(100); ++seed) {
    RandomSource random(seed);
    std::string program = "declare X = x Y = y fun {F V} case V of a then a";
    for (int clause = random.between(2, 7); clause > 0; --clause)
      program +=
          format(" [] {}{} then c{}({})", random.pick(patterns), random.pick(guards), clause, random.pick(bodies));
    checkKernelDoesTheSame(
        program + " else X end end {Show {Map [nil 0 [0] [1] [0 1] [x 2 3] 1|1 f(0 [1]) f(1 nil) f(1)] F}}",
        format("seed {}", seed));
  }
}

BOOST_AUTO_TEST_CASE(literals_and_procedures_print_as_they_did) {
  checkKernelDoesTheSame(R"(declare fun {Make} proc {$} skip end end P = proc {$} skip end
{Show [{Make} P fun {$} 1 end]} {Show 0.1 + 0.2 == 0.30000000000000004} {Show [1.0e~7 ~1.0e300 1.0e999 3.]}
{Show [~0x10000000000000000 &a 'a b\'\n' 'end' "q\"\\\t\001é%" true(unit:1) a(~1:b 100000000000000000000:c)]})",
                         "literals");
}

BOOST_AUTO_TEST_CASE(our_own_programs_do_the_same_in_the_kernel_language) {
  int tried = 0;
  for (const std::string& file :
       findPrograms({C488_SOURCE_DIR "/tests/programs/oz", C488_SOURCE_DIR "/examples/oz"}).programs) {
    const std::string program(readSource(file)->text());
    if (!Compiled(program, {"--dialect=oz"}).result.program || contains(program, ".ozf")) continue;
    checkKernelDoesTheSame(program, file);
    ++tried;
  }
  BOOST_TEST(tried > 30);
}

BOOST_AUTO_TEST_CASE(random_programs_do_the_same_in_the_kernel_language) {
  for (unsigned seed = 0; seed < seeds(120); ++seed) {
    RandomSource random(seed);
    const std::string program = randomOzProgram(random);
    // A turn is so many instructions, so threads that race may take their turns otherwise.
    if (contains(program, "thread")) {
      BOOST_TEST(firstNonKernel(program) == "", "seed " << seed);
      BOOST_TEST(Compiled(kernelOf(program)).codes() == "", "seed " << seed);
    } else {
      checkKernelDoesTheSame(program, format("seed {}", seed));
    }
  }
}

BOOST_AUTO_TEST_CASE(a_long_list_is_translated) {
  BOOST_TEST(execute(kernelOf("{Show {Length [" + repeated("1 ", 6000) + "]}}")).output == "6000\n");
}

BOOST_FIXTURE_TEST_CASE(what_has_no_kernel_form_is_refused, Shell) {
  write("deep.oz", "declare X = 1 in if X == 0 then skip " + repeated("elseif X == 0 then skip ", 4000) + "end");
  const ShellResult deep = run("compiler488 --emit=kernel -o out.txt deep.oz; echo $?; ls");
  BOOST_TEST(deep.out == "1\ndeep.oz\n");
  CHECK_CONTAINS(deep.err, "error[limit]: this program nests too deeply");
  CHECK_CONTAINS(run("echo '{ write 1 }' | compiler488 --emit=kernel").err, "--emit=kernel does not apply to the w20");
  // The search for a slip compiles the text as it may have been meant.
  BOOST_TEST(run("echo 'declare N = 7 R = N % 2' | compiler488 --emit=kernel 2>/dev/null | tail -1").out == "R=N\n");
  BOOST_TEST(execute("{Show `Unseal`}", {"--dialect=oz"}).code == "undeclared");
  BOOST_TEST(execute("{Show NewClass}").code == "undeclared");
}

BOOST_AUTO_TEST_SUITE_END()
}  // namespace c488::testing
