#include "tests/support/checks.h"
#include "tests/support/shell.h"

// The exact text, CSV and JUnit that `--check` writes. `marking` checks its verdicts.

namespace c488::testing {
BOOST_FIXTURE_TEST_SUITE(marking_reports, Shell)

BOOST_AUTO_TEST_CASE(a_csv_cell_doubles_its_quotes_and_is_never_a_formula) {
  for (const char* name : {"say \"hi\".488", "=1.488", "1004.488", "a,b.488"}) write(name, "{ write 1 } % expect: 1");
  write("in/wrong.488", "{ write 2 } % expect: 1");
  BOOST_TEST(run("compiler488 --check --csv=- say*.488 =1.488 1004.488 ./a,b.488 in 2>/dev/null").out ==
             "file,result,passed,of\r\n\"say "
             "\"\"hi\"\".488\",pass,1,1\r\n\"./=1.488\",pass,1,1\r\n\"./1004.488\",pass,1,1\r\n\"./"
             "a,b.488\",pass,1,1\r\n\"in/wrong.488\",fail,0,1\r\n");
  BOOST_TEST(run("cd in; compiler488 --check --csv=- ../1004.488 2>/dev/null | tail -1").out ==
             "\"../1004.488\",pass,1,1\r\n");
  BOOST_TEST(run(R"(compiler488 --check --csv=- "$PWD/1004.488" 2>/dev/null | tail -1 | cut -c1-2)").out == "\"/\n");
  write("é.488", "{ write 1 } % expect: 1");
  BOOST_TEST(run("compiler488 --check --csv=- é.488 2>/dev/null | head -1").out == "\uFEFFfile,result,passed,of\r\n");
}

BOOST_AUTO_TEST_CASE(each_case_has_a_line_a_column_and_a_test) {
  write("cases/a.in", "1\n");
  write("cases/a.out", "1\n");
  write(R"(cases/"b".in)", "2\n");
  write(R"(cases/"b".out)", "2  \n\n");
  write("cases/deep/c.out", "");
  write("cases/notes.txt", "");
  write("class/broken.488", "{ write true }");
  write("class/echo.488", "{ var n : integer read n write n }");
  write("class/one.488", "{ write 1 }");
  write("class/late.zip", "");
  BOOST_TEST("\n" + run("compiler488 --check --cases=cases --csv=marks.csv --junit=report.xml class; echo $?").out ==
             R"(
FAIL class/broken.488: 0 of 3 cases
  case "b": unexpected error S31 on line 1: `true` is boolean, but integer is needed here
FAIL class/echo.488: 2 of 3 cases
  case deep/c: unexpected fault input on line 1: an integer is to be read, but the input has ended
FAIL class/one.488: 1 of 3 cases
  case "b": output line 1: expected "2", got "1"
  case deep/c: output line 1: expected nothing, got "1"
1 file was passed over: class/late.zip
1 file among the cases is no .in or .out: cases/notes.txt
0 passed, 3 failed
1
)");
  BOOST_TEST("\n" + run(R"(tr -d '\r' <marks.csv)").out == R"(
file,result,passed,of,"case ""b""","case a","case deep/c"
"class/broken.488",fail,0,3,0,0,0
"class/echo.488",fail,2,3,1,1,0
"class/one.488",fail,1,3,0,1,0
"class/late.zip",not checked,0,3,,,
)");
  BOOST_TEST("\n" + run(R"(grep -e "<testsuite" -e one.488 -e zip report.xml | sed 's/ time="[0-9.]*"//')").out == R"(
<testsuites tests="12" failures="6" errors="0" skipped="3">
  <testsuite name="compiler488" tests="12" failures="6" errors="0" skipped="3">
    <testcase classname="class/one.488" name="case &quot;b&quot;">
    <testcase classname="class/one.488" name="case a"/>
    <testcase classname="class/one.488" name="case deep/c">
    <testcase classname="class/late.zip" name="case &quot;b&quot;">
    <testcase classname="class/late.zip" name="case a">
    <testcase classname="class/late.zip" name="case deep/c">
)");
}

BOOST_AUTO_TEST_CASE(junit_escapes_what_xml_cannot_hold) {
  write("a&b.488", R"({ write "<&>", newline, 2 } % expect: ")");
  write("fine.488", "{ write 1 } % expect: 1");
  BOOST_TEST(
      "\n" + run(R"(compiler488 --check --junit=- a*.488 fine.488 2>/dev/null | sed 's/ time="[0-9.]*"//')").out == R"(
<?xml version="1.0" encoding="UTF-8"?>
<testsuites tests="2" failures="1" errors="0">
  <testsuite name="compiler488" tests="2" failures="1" errors="0">
    <testcase classname="compiler488" name="a&amp;b.488">
      <failure message="output line 1: expected &quot;&quot;&quot;, got &quot;&lt;&amp;&gt;&quot;">output line 1: expected &quot;&quot;&quot;, got &quot;&lt;&amp;&gt;&quot;
output line 2: expected nothing, got &quot;2&quot;
</failure>
    </testcase>
    <testcase classname="compiler488" name="fine.488"/>
  </testsuite>
</testsuites>
)");
  BOOST_TEST(run("printf '{ write 1 } %% expect: \\357\\277\\276\\357\\277\\277' >odd.488; compiler488 --check "
                 "--junit=- odd.488 2>/dev/null | grep -o 'expected [^,]*' | head -1")
                 .out == "expected &quot;?\?&quot;\n");
}

BOOST_AUTO_TEST_CASE(five_differences_of_a_kind_are_shown) {
  write("five.488", "{ write 1, newline, 2, newline, newline, 4, newline, 5 }\n% expect: 0");
  write("six.488", "{ write 1 }\n" + repeated("% expect: 0\n", 6));
  write("errors.488", "{\n" + repeated("write true\n", 6) + "}");
  write("codes.488", R"({ write 1 / 0 } % expect fault: bounds
% expect warning: slip
% imput: 1)");
  write("blank.488", "{ write 1, newline, newline } % expect: 1\n% expect: 2");
  BOOST_TEST(
      "\n" + run("compiler488 --check five.488 six.488 errors.488 codes.488 blank.488 missing.488; echo $?").out == R"(
FAIL five.488
  output line 1: expected "0", got "1"
  output line 2: expected nothing, got "2"
  output line 3: expected nothing, got an empty line
  output line 4: expected nothing, got "4"
  output line 5: expected nothing, got "5"
FAIL six.488
  output line 1: expected "0", got "1"
  output line 2: expected "0", got nothing
  output line 3: expected "0", got nothing
  output line 4: expected "0", got nothing
  output line 5: expected "0", got nothing
  more output lines differ
FAIL errors.488
  unexpected error S31 on line 2: `true` is boolean, but integer is needed here
  unexpected error S31 on line 3: `true` is boolean, but integer is needed here
  unexpected error S31 on line 4: `true` is boolean, but integer is needed here
  unexpected error S31 on line 5: `true` is boolean, but integer is needed here
  unexpected error S31 on line 6: `true` is boolean, but integer is needed here
FAIL codes.488
  unexpected fault zero-divide on line 1: 1 / 0 divides by zero
  expected fault bounds, but there was none
  expected warning slip, but there was none
  line 3: `% imput: 1` is not an expectation; write `% input:`
FAIL blank.488
  output line 2: expected "2", got ""
FAIL missing.488
  the file cannot be read: No such file or directory
1 program has no expectation: errors.488
0 passed, 6 failed
1
)");
  BOOST_TEST("\n" + run("for n in 100 101; do printf \"{ write 1 } %% expect: %0${n}d\" 7 >long.488; compiler488 "
                        "--check long.488 | grep -o '0[7.]*\",' ; done")
                        .out ==
             R"(
07",
0...",
)");
}

BOOST_AUTO_TEST_CASE(a_comment_is_an_expectation_a_near_miss_or_prose) {
  const std::string start = "{ write \"1 \" } % expect: 1\n";
  write("a.488", start + "% expect 1");
  write("b.488", start + "% expect fault bounds");
  write("c.488", start + "% expect this to fail");
  write("d.488", start + "% expect");
  write("e.488", start + "% expects: 1");
  write("f.488", start + "% EXPECTATION: 1");
  write("g.488", start + "% xpect: 1");
  write("h.488", start + "% except: 1");
  write("i.488", start + "% expect a fault: bounds");
  write("j.488", start + "% expect just one fault: bounds");
  write("k.488", start + "% expect error:");
  write("l.488", start + "% expect fault:");
  write("m.488", start + "% expect warning: ");
  write("n.488", start + "%% expect: 2");
  write("o.488", start + "%expect:2");
  write("p.488", start + "%  expect \u00A0 fault :  bounds \t");
  write("q.488", start + "% input 1");
  write("r.488", start + "% inputs: 1");
  BOOST_TEST("\n" + run("compiler488 --check . | sed 's/; write.*//'").out == R"(
FAIL ./a.488
  line 2: `% expect 1` is not an expectation
FAIL ./b.488
  line 2: `% expect fault bounds` is not an expectation
FAIL ./e.488
  line 2: `% expects: 1` is not an expectation
FAIL ./f.488
  line 2: `% EXPECTATION: 1` is not an expectation
FAIL ./g.488
  line 2: `% xpect: 1` is not an expectation
FAIL ./i.488
  line 2: `% expect a fault: bounds` is not an expectation
FAIL ./k.488
  line 2: `% expect error:` is not an expectation
FAIL ./l.488
  line 2: `% expect fault:` is not an expectation
FAIL ./m.488
  line 2: `% expect warning: ` is not an expectation
FAIL ./n.488
  output line 2: expected "2", got nothing
FAIL ./o.488
  output line 2: expected "2", got nothing
FAIL ./p.488
  expected fault bounds, but there was none
6 passed, 12 failed
)");
  write("signs.asm", R"(PUSH 1 ; expect: 1
PRINTI # note % expect: 2
// expect: 3
; expect: 4 % expect: 5)");
  BOOST_TEST("\n" + run("compiler488 --check signs.asm").out == R"(
FAIL signs.asm
  output line 2: expected "2", got nothing
  output line 3: expected "3", got nothing
  output line 4: expected "4 % expect: 5", got nothing
0 passed, 1 failed
)");
  write("spaces.488", "{ write \"  a\", newline } % expect:   a\u00A0 \t");
  BOOST_TEST(run("compiler488 --check spaces.488").out == "1 passed, 0 failed\n");
}

BOOST_AUTO_TEST_CASE(the_summary_names_five_files_of_a_kind) {
  write("class/a.488", "{ }");
  BOOST_TEST("\n" + run("touch class/{1,2,3,4,5}; compiler488 --check class").out == R"(
1 program has no expectation: class/a.488
5 files were passed over: class/1, class/2, class/3, class/4 and class/5
1 passed, 0 failed
)");
  BOOST_TEST("\n" + run("touch class/6; cp class/a.488 class/B.OZ.488; compiler488 --check class").out == R"(
2 programs have no expectation: class/B.OZ.488 and class/a.488
6 files were passed over: class/1, class/2, class/3, class/4 and 2 more
2 passed, 0 failed
)");
  BOOST_TEST("\n" + run("rm class/?; mkdir -p class/{empty,.git/x,__MACOSX,.old}; touch "
                        "class/{.hidden,.git/HEAD,__MACOSX/z,._a.488,.#a.488,.h.488}; cp class/a.488 class/.old; ln -s "
                        ". class/link; compiler488 --check class")
                        .out ==
             R"(
3 programs have no expectation: class/.old/a.488, class/B.OZ.488 and class/a.488
3 files were passed over: class/.h.488, class/empty and class/link
3 passed, 0 failed
)");
  BOOST_TEST("\n" + run("mkdir none; compiler488 --check --csv=- none class/a.488 2>&1 | tr -d \"\\r\"; compiler488 "
                        "--check none 2>&1; echo $?")
                        .out ==
             R"(
none: error[file]: holds no .488, .oz, .asm or .img file
1 program has no expectation: class/a.488
1 file was passed over: none
1 passed, 0 failed
file,result,passed,of
"class/a.488",pass,1,1
"none",not checked,0,1
none: error[file]: holds no .488, .oz, .asm or .img file
2
)");
}

BOOST_AUTO_TEST_CASE(a_folder_of_cases_that_cannot_be_used_says_why) {
  write("a.488", "{ write 1 }");
  BOOST_TEST(run("rm -rf c; mkdir c; compiler488 --check --cases=c a.488 2>&1").out ==
             "c: error[file]: holds no case: no NAME.out, with or without a NAME.in\n");
  BOOST_TEST(run("rm -rf c; mkdir c; touch c/a.in; compiler488 --check --cases=c a.488 2>&1").out ==
             "c/a.in: error[file]: has no a.out beside it\n");
  BOOST_TEST(run("rm -rf c; mkdir c; touch c/a.out c/a.Input; compiler488 --check --cases=c a.488 2>&1").out ==
             "c/a.Input: error[file]: looks like a case's input; name it a.in\n");
  BOOST_TEST(run("rm -rf c; mkdir c; touch c/a.out c/a.in.txt; compiler488 --check --cases=c a.488 2>&1").out ==
             "c/a.in.txt: error[file]: looks like a case's input; name it a.in\n");
  BOOST_TEST(run(R"(rm -rf c; mkdir c; printf '\0\0\1' >c/a.out; compiler488 --check --cases=c a.488 2>&1)").out ==
             "c/a.out: error[file]: is a binary file, not a case's output\n");
  BOOST_TEST("\n" + run("rm -rf c; mkdir c; echo 1 >c/a.out; touch c/a.in c/a.in.txt c/b c/.d; ln -s . c/again; "
                        "compiler488 --check --cases=c a.488 2>&1")
                        .out ==
             R"(
PASS a.488: 1 of 1 case
2 files among the cases are no .in or .out: c/a.in.txt and c/b
1 passed, 0 failed
)");
  BOOST_TEST("\n" + run("compiler488 --check --cases=c --csv=c/deep/m.out a.488 2>&1 | head -1; compiler488 --check "
                        "--csv=m --junit=./m a.488 2>&1 | head -1")
                        .out ==
             R"(
compiler488: error[usage]: c/deep/m.out would be written among the cases
compiler488: error[usage]: --csv and --junit would both write m
)");
}

BOOST_AUTO_TEST_SUITE_END()
}  // namespace c488::testing
