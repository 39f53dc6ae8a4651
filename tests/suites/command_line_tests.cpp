#include "tests/support/checks.h"
#include "tests/support/with_programs.h"

namespace c488::testing {

BOOST_FIXTURE_TEST_SUITE(command_line, WithPrograms)

BOOST_AUTO_TEST_CASE(exit_statuses) {
  BOOST_TEST(run("compiler488 <hello.488").out == "hello\n");
  BOOST_TEST(run("compiler488 broken.488").status == 1);
  BOOST_TEST(run("compiler488 missing.488").status == 2);
  BOOST_TEST(run("compiler488 faulty.488").status == 3);
  BOOST_TEST(run("compiler488 --max-steps=100 endless.488").status == 4);
  const ShellResult several = run("compiler488 hello.488 faulty.488 broken.488 missing show.oz - <hello.488");
  BOOST_TEST(several.status == 3);
  BOOST_TEST(several.out == "hello\n11\nhello\n");
}

BOOST_AUTO_TEST_CASE(bad_usage_names_its_cause) {
  for (const auto& [options, cause] :
       std::initializer_list<std::pair<std::string, std::string>>{{"--dialekt=oz", "the nearest is `--dialect`"},
                                                                  {"--stat", "no option `--stat`"},
                                                                  {"--word=8", "16 or 32"},
                                                                  {"--memory=40000", "--word=32 has more"},
                                                                  {"--max-steps=-1", "whole number"},
                                                                  {"--max-heap=2X", "such as 8192"},
                                                                  {"-Dq", "letters from `abxy`"},
                                                                  {"--stats=1", "takes no value"},
                                                                  {"-o out", "-o needs --emit"},
                                                                  {"--debug --check", "cannot be used with"},
                                                                  {"--junit=x", "needs --check"},
                                                                  {"--view=v.html hello.488", "one program at a time"},
                                                                  {"--convention=c", "static-link"}}) {
    const ShellResult result = run("compiler488 " + options + " hello.488");
    BOOST_TEST(result.status == 2, options);
    BOOST_TEST(result.out == "");
    CHECK_CONTAINS(result.err, cause);
  }
  CHECK_CONTAINS(run("compiler488 -I").err, "-I needs a value");
}

BOOST_AUTO_TEST_CASE(an_option_that_does_not_apply_says_so) {
  const ShellResult ignored = run("compiler488 --convention=static-link show.oz");
  BOOST_TEST(ignored.out == "1\n");
  CHECK_CONTAINS(ignored.err, "warning[usage]: --convention does not apply to the oz dialect");
  BOOST_TEST(run("compiler488 --emit=image show.oz").status == 2);
  CHECK_CONTAINS(run("compiler488 --max-heap=1G hello.488").err, "--max-heap does not apply");
}

BOOST_AUTO_TEST_CASE(input_comes_from_a_file_or_a_pipe) {
  BOOST_TEST(run("echo 5 >in; compiler488 -Iin echo.488 echo.488").out == "55");
  BOOST_TEST(run("echo 5 6 | compiler488 echo.488 echo.488").out == "56");
  BOOST_TEST(run(R"(printf '\xff\xfe7\0\r\0\n\0' | compiler488 echo.488)").out == "7");
  CHECK_CONTAINS(run("compiler488 <echo.488").err, "-I FILE");
  BOOST_TEST(run("compiler488 -I nowhere echo.488").status == 2);
}

BOOST_AUTO_TEST_CASE(a_prompt_is_out_before_the_program_waits) {
  write("ask.488", "{ var x : integer write \"n?\" read x write x }");
  BOOST_TEST(
      run("touch out; { until grep -q 'n?' out; do sleep 0.02; done; echo 4; } | compiler488 ask.488 >out; cat out")
          .out == "n?4");
}

BOOST_AUTO_TEST_CASE(every_letter_has_content) {
  for (const auto& [flag, content] : std::initializer_list<std::pair<std::string, std::string>>{
           {"-Da", "routine `show`"},
           {"-Db", "variable `x`: integer, 1 word at level 0, offset 0"},
           {"-Dx", "PUSH show"},
           {"-Dy", "ADDR 1 3"},
           {"-Ta", "outline    3    call `show`"},
           {"-Tc", "patch "},
           {"-Ti", "line      2   procedure show"},
           {"-Tl", "token     3  read: read"},
           {"-Tp", "Reducing stack by rule"},
           {"-Ts", "check S36 line 3: `x` must be integer, and is"},
           {"-Tx", "READI"},
           {"-Ty", "symbol declare show"}}) {
    CHECK_CONTAINS(run("echo 1 | compiler488 " + flag + " echo.488").out, content);
    BOOST_TEST(run("compiler488 " + flag + " show.oz").out.size() > 10U, flag);
  }
  BOOST_TEST(run("printf 'TROFF\\nPUSH 1\\nTRON\\nPOP' | compiler488 -Tx | awk '{print $3}'").out ==
             "TROFF\nPOP\nHALT\n");
}

BOOST_AUTO_TEST_CASE(each_kind_of_text_goes_to_its_own_file) {
  const ShellResult result = run("compiler488 -Dy -T cx -O out -Eerr -U./dump -R trace -S run faulty.488 hello.488");
  BOOST_TEST(result.out + result.err == "");
  BOOST_TEST(read("out") == "1hello\n");
  CHECK_CONTAINS(read("err"), "zero-divide");
  CHECK_CONTAINS(read("dump"), "program main");
  CHECK_CONTAINS(read("trace"), "emit ");
  CHECK_CONTAINS(read("run"), "PRINTC");
  BOOST_TEST(run("compiler488 -O both -E ./both faulty.488; head -c 12 both").out == "1\nfaulty.488");
  BOOST_TEST(run("compiler488 -X hello.488").out == "");
}

BOOST_AUTO_TEST_CASE(images_and_listings_run_as_their_source_did) {
  BOOST_TEST(run("compiler488 --emit=image -o h.img hello.488 && compiler488 --emit=asm h.img | compiler488 "
                 "--emit=image | cmp - h.img && compiler488 h.img")
                 .out == "hello\n");
}

BOOST_AUTO_TEST_CASE(an_oz_run_can_end_with_a_status_of_its_own) {
  write("fed.oz", "declare {Show Missing} declare {Show 1}");
  write("exits.oz", "functor import Application define {Application.exit 7} end");
  write("notes.oz", "% nothing yet");
  BOOST_TEST(
      run("compiler488 --feed fed.oz; echo $?; compiler488 exits.oz; echo $?; compiler488 notes.oz; echo $?").out ==
      "1\n1\n7\n0\n");
}

BOOST_AUTO_TEST_CASE(the_engines_give_the_same_statistics) {
  const auto counts = [&](const std::string& engine) {
    return run("compiler488 --stats --engine=" + engine +
               " $ROOT/examples/factorial.488 2>&1 | grep -E '^(dialect|steps|deepest)'")
        .out;
  };
  for (const std::string engine : {"auto", "native", "fast"}) BOOST_TEST(counts(engine) == counts("reference"));
  CHECK_CONTAINS(counts("fast"), "dialect:       w2016\nsteps:");
}

BOOST_AUTO_TEST_CASE(conventions_are_compared_in_one_table) {
  write("one.488", "{ procedure p { return } p }");
  // The call is 5 instructions, the entry 7 and the exit 5.
  CHECK_CONTAINS(run("compiler488 --compare-conventions one.488 | tr -s ' '").out, "saved-display 40 25 5 1 17.0\n");
  write("order.488",
        "{ function f : integer { var x : integer read x return with x } procedure p(a : integer, b : integer) { write "
        "a } p(f, f) }");
  const std::string table = run("echo 1 2 | compiler488 --compare-conventions order.488").out;
  CHECK_CONTAINS(table,
                 "The output under split-frame differs from that under saved-display, because of argument order");
  BOOST_TEST(std::count(table.begin(), table.end(), '\n') == 6);
}

BOOST_AUTO_TEST_CASE(files_that_are_not_programs_get_a_plain_message) {
  CHECK_CONTAINS(run(": >empty; compiler488 empty").err, "empty: error[syntax]: is empty");
  CHECK_CONTAINS(run("compiler488 .").err, "is a folder");
  CHECK_CONTAINS(run("compiler488 /bin/sh").err, "is a binary file");
  CHECK_CONTAINS(run("compiler488 missing").err, "missing: error[file]: cannot be read: No such file");
  BOOST_TEST(run("echo '% only a comment' | compiler488").status == 1);
}

BOOST_AUTO_TEST_CASE(sources_are_read_however_they_were_saved) {
  write("saved.488", "{\f write\u00A0\"café\"\n, 1 }\n");
  write("saved.oz", "{Show\u00A0'café'}\n");
  write("saved.asm", "PUSH\u00A07\nPRINTI\n");
  for (const std::string convert :
       {"iconv -f UTF-8 -t UTF-16", "iconv -f UTF-8 -t UTF-16BE", "iconv -f UTF-8 -t CP1252", "tr '\\n' '\\r'",
        R"(awk '{ print $0 "\r" } END { print "\032" }')", "sed '1s/^/\uFEFF/'"}) {
    BOOST_TEST(run("for f in saved.488 saved.oz saved.asm; do " + convert + " <$f | compiler488; done").out ==
                   "café1'café'\n7",
               convert);
  }
}

BOOST_AUTO_TEST_CASE(colour_is_for_terminals_or_on_request) {
  const auto isColoured = [](const ShellResult& result) { return contains(result.out + result.err, "\x1B[1;31m"); };
  BOOST_TEST(!isColoured(run("compiler488 broken.488")));
  BOOST_TEST(isColoured(run("compiler488 --color=always broken.488")));
  BOOST_TEST(isColoured(runOnTerminal("NO_COLOR= compiler488 broken.488")));
  BOOST_TEST(!isColoured(runOnTerminal("NO_COLOR=1 compiler488 broken.488")));
}

BOOST_AUTO_TEST_CASE(help_is_short_and_the_manual_and_completion_match_it) {
  BOOST_TEST(run("compiler488 --help | awk 'length > 80 || NR > 64'").out == "");
  const std::string script = R"sh(
    names() { grep -oE -- '--[a-z]+(-[a-z]+)*' | sort -u; }
    compiler488 --help | names >helped; grep -c . helped
    sed 's/\\-/-/g' $ROOT/docs/compiler488.1 | names | comm -13 - helped
    names <$ROOT/docs/command-line.md | comm -13 - helped
    . $ROOT/driver/cli/package/completion.bash; COMP_WORDS=(compiler488 --); COMP_CWORD=1; _compiler488 2>/dev/null; echo "${COMPREPLY[@]}" | names | comm -3 - helped
    COMP_WORDS=(compiler488 --dialect = w2015); COMP_CWORD=3; _compiler488; echo "${COMPREPLY[@]}")sh";
  BOOST_TEST(run(script).out == "42\nw2015\n");
}

BOOST_AUTO_TEST_SUITE_END()
}  // namespace c488::testing
