#include "driver/testing/marking/checker.h"
#include "tests/support/checks.h"
#include "tests/support/shell.h"

namespace c488::testing {
BOOST_FIXTURE_TEST_SUITE(marking, Shell)

std::string differences(const std::string& text) {
  return listOf(check(SourceText("test", text), {.run = {.maxSteps = 10000}}).differences, "and");
}

BOOST_AUTO_TEST_CASE(each_kind_of_expectation_can_fail) {
  BOOST_TEST(differences("{ write 1, newline, newline, \" 2 \" }\n% expect: 1\n%expect:\n%% expect:  2") == "");
  BOOST_TEST(differences("{ write 1 } % expect: 2") == "output line 1: expected \"2\", got \"1\"");
  BOOST_TEST(differences("{ write 1 }") == "output line 1: expected nothing, got \"1\"");
  BOOST_TEST(differences("{ } % expect:") == "output line 1: expected \"\", got nothing");
  BOOST_TEST(differences("{ } % expect error: S30") == "expected error S30, but there was none");
  BOOST_TEST(differences("{ } % expect fault: bounds") == "expected fault bounds, but there was none");
  BOOST_TEST(differences("{ } % expect warning: no-result") == "expected warning no-result, but there was none");
  CHECK_CONTAINS(differences("{ exit write true } % expect error: S50"), "unexpected error S31 on line 1");
  CHECK_CONTAINS(differences("{ exit } % expect error: S50\n% expect: 1"), "expected \"1\", got nothing");
  CHECK_CONTAINS(differences("{ while true do { } }"), "unexpected fault steps");
  CHECK_CONTAINS(differences("{ } % expect eror: S30"), "is not an expectation");
}

BOOST_AUTO_TEST_CASE(comments_are_found_as_the_scanner_finds_them) {
  for (const std::string program : {"declare X = '100%'", "declare X = &%", "declare X = &\" Y = \"\\\"%\"",
                                    "declare X /* 5% */", "{ write \"\" }", "PUSH '%'", "PUSH '\"' ; \"a\" "}) {
    CHECK_CONTAINS(differences(program + " % expect: \"never\""), "expected \"\"never\"\", got nothing");
  }
  BOOST_TEST(differences("declare X = '\n% expect: text' /* {Show 1} % expect: 1 */") == "");
  BOOST_TEST(differences("PUSH 1\nPRINTI ; expect: 1") == "");
  BOOST_TEST(differences("488-image 1 # % expect: 7\nword 16\nmemory 9\ndisplay 1\npc 0\nmsp 4\nmlp 8\n@0 4 7 25 0") ==
             "");
  BOOST_TEST(differences("{ write \"open % expect error: syntax") == "");
  BOOST_TEST(differences("declare X X :: 1#5 % expect error: syntax") == "");
}

BOOST_AUTO_TEST_CASE(a_near_miss_fails_and_prose_does_not) {
  for (const std::string miss : {"Expect: 1", "expects: 1", "expected fault: bounds", "EXPECT ERROR: S30",
                                 "expect-error: S30", "expct: 1", "expect 1", "expected output: 1"}) {
    CHECK_CONTAINS(differences("{ } % " + miss), "is not an expectation");
  }
  for (const std::string prose : {"expect this to be slow", "except: nothing", "Input: a list", "we expect: little"})
    BOOST_TEST(differences("{ } % " + prose) == "");
  CHECK_CONTAINS(differences("{ var x : integer read x } % Input: 1"), "write `% input:`");
}

BOOST_AUTO_TEST_CASE(a_folder_is_reported_in_a_stable_order) {
  write("class/z.488", "{ write 1 } % expect: 1");
  write("class/b/endless.488", "{ while true do { } }");
  write("class/a <&>.oz", "{Show '</failure>\\001'}");
  write("class/notes.txt", "not a program");
  write("class/c.488", "");
  write("class/.git/HEAD", "hidden");
  const ShellResult result = run("compiler488 --check class --junit=report.xml | grep -v '^  '; exit ${PIPESTATUS[0]}");
  BOOST_TEST(result.status == 1);
  BOOST_TEST(result.out ==
             "FAIL class/a <&>.oz\nFAIL class/b/endless.488\nFAIL class/c.488\n2 programs have no expectation: class/a "
             "<&>.oz and class/b/endless.488\n1 file was passed over: class/notes.txt\n1 passed, 3 failed\n");
  BOOST_TEST(result.err == "");
  const std::string report = read("report.xml");
  CHECK_CONTAINS(report, R"(<testsuite name="compiler488" tests="4" failures="3")");
  CHECK_CONTAINS(report, R"(name="class/a &lt;&amp;&gt;.oz")");
  CHECK_CONTAINS(report, "got &quot;'&lt;/failure&gt;");
  CHECK_CONTAINS(runOnTerminal("compiler488 --check class").out, "checked 1 of 4");
}

BOOST_AUTO_TEST_CASE(one_set_of_cases_marks_a_class) {
  write("cases/two.in", "2\r\n");
  write("cases/two.out", "\uFEFF4 \r\n");
  write("cases/three.in", "3");
  write("cases/three.out", "6");
  write("right.488", "{ var x : integer read x write 2 * x, newline } % expect: nothing of the kind");
  write("=1+1.488", "{ var x : integer read x write x * x }");
  write("1004.488", "{ write }");
  const ShellResult result =
      run("compiler488 --check --cases=cases --csv=marks --junit=report right.488 =1+1.488 1004.488 | grep -v '^  '");
  BOOST_TEST(
      result.out ==
      "PASS right.488: 2 of 2 cases\nFAIL =1+1.488: 1 of 2 cases\nFAIL 1004.488: 0 of 2 cases\n1 passed, 2 failed\n");
  BOOST_TEST(read("marks") ==
             "file,result,passed,of,\"case three\",\"case "
             "two\"\r\n\"right.488\",pass,2,2,1,1\r\n\"./=1+1.488\",fail,1,2,0,1\r\n\"./1004.488\",fail,0,2,0,0\r\n");
  CHECK_CONTAINS(read("report"), "case three: output line 1: expected &quot;6&quot;, got &quot;9&quot;");
  CHECK_CONTAINS(run("rm cases/two.out; compiler488 --check --cases=cases right.488").err, "has no two.out beside it");
}

BOOST_AUTO_TEST_CASE(nothing_to_check_is_not_a_pass) {
  BOOST_TEST(run("mkdir none; compiler488 --check none").status == 2);
  BOOST_TEST(run("compiler488 --check missing.488").status == 2);
}

BOOST_AUTO_TEST_CASE(whatever_a_student_hands_in_has_a_row) {
  write("class/cases/a.out", "1");
  for (const std::string name : {"ann.488", "bob.488.txt", "cy/main", "dee.zip", ".eve.488", "fay.out", "._ann.488",
                                 ".git/HEAD", "__MACOSX/._x", "gus/.DS_Store"})
    write("class/" + name, "{ write 1 }");
  write("class/HAL.OZ", "{Show 1}");
  write("class/marks.csv", "from an earlier run");
  BOOST_TEST(run("cd class; compiler488 --check --cases=cases --csv=marks.csv --junit=../report .").status == 0);
  std::string rows = "file,result,passed,of,\"case a\"\r\n\"./HAL.OZ\",pass,1,1,1\r\n\"./ann.488\",pass,1,1,1\r\n";
  for (const char* name : {".eve.488", "bob.488.txt", "cy/main", "dee.zip", "fay.out", "gus"})
    rows += format("\"./{}\",not checked,0,1,\r\n", name);
  BOOST_TEST(read("class/marks.csv") == rows);
  CHECK_CONTAINS(read("report"), R"(tests="8" failures="0" errors="0" skipped="6")");
  CHECK_CONTAINS(run("compiler488 --check --csv=- class").out, "\"class/dee.zip\",not checked,0,1\r\n");
  const ShellResult each = run("compiler488 --check --cases=class/cases --csv=- class/ann.488 class/cy class/gus");
  BOOST_TEST(each.status == 2);
  CHECK_CONTAINS(each.out, "ann.488\",pass,1,1,1\r\n\"class/cy/main\",not checked,0,1,\r\n\"class/gus\",not checked");
  CHECK_CONTAINS(each.err, "class/cy: error[file]: holds no .488");
  CHECK_CONTAINS(run("compiler488 --check --csv=both --junit=both class").err, "would both write");
}

BOOST_AUTO_TEST_CASE(cases_are_found_in_any_letter_case_and_at_any_depth) {
  write("echo.488", "{ var x : integer read x write x }");
  for (const std::string name : {"B.IN", "B.Out", "hard/deep/c.in", "hard/deep/c.out", "notes.txt", ".hidden/d.out"})
    write("cases/" + name, "7");
  const std::string command = "compiler488 --check --cases=cases/ echo.488 ";
  const ShellResult result = run("ln -s .. cases/hard/up; " + command + "--csv=-");
  BOOST_TEST(result.out == "file,result,passed,of,\"case B\",\"case hard/deep/c\"\r\n\"echo.488\",pass,2,2,1,1\r\n");
  CHECK_CONTAINS(result.err, "1 file among the cases is no .in or .out: cases/notes.txt");
  CHECK_CONTAINS(run(command + "--csv=cases/hard/e.OUT").err, "would be written among the cases");
  BOOST_TEST(run("rm cases/hard/deep/c.in; touch cases/hard/deep/c.info; " + command).status == 1);
  CHECK_CONTAINS(run("mv cases/B.IN cases/B.in.txt; " + command).err, "looks like a case's input; name it B.in");
}

BOOST_AUTO_TEST_CASE(empty_lines_that_end_a_case_need_not_be_printed) {
  const auto passes = [&](const std::string& expected, const std::string& printed) {
    write("cases/a.out", expected);
    write("program.488", "{ write " + printed + " }");
    return run("compiler488 --check --cases=cases program.488").status == 0;
  };
  BOOST_TEST(passes("1\n\n", "1, newline"));
  BOOST_TEST(passes("1\u00A0\r\n \r\n\r\n", "1"));
  BOOST_TEST(passes("1\n\n", "1, newline, newline"));
  BOOST_TEST(!passes("1\n\n", "1, newline, 2"));
  BOOST_TEST(!passes("1\n\n2\n", "1, newline, newline"));
  BOOST_TEST(!passes("1\n", "1, newline, newline"));
}

BOOST_AUTO_TEST_CASE(junit_has_a_test_for_each_case_of_each_submission) {
  write("cases/a.out", "1");
  write("cases/b.out", "2");
  write("one.488", "{ write 1 }");
  write("broken.488", "{ write }");
  const std::string report =
      run("compiler488 --check --cases=cases --junit=- one.488 broken.488 | sed 's/ time=\"[^\"]*\"//'").out;
  CHECK_CONTAINS(report, R"(tests="4" failures="3")");
  CHECK_CONTAINS(report, R"(<testcase classname="one.488" name="case a"/>)");
  CHECK_CONTAINS(report,
                 "classname=\"broken.488\" name=\"case b\">\n      <failure message=\"case b: unexpected error syntax");
}

BOOST_AUTO_TEST_SUITE_END()
}  // namespace c488::testing
