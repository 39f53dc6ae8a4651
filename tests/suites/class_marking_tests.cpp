#include <sstream>

#include "driver/run/json.h"
#include "tests/support/checks.h"
#include "tests/support/with_compilers.h"

// `--teams`, `--gradescope` and `--markus`.

namespace c488::testing {

struct WithClass : WithCompilers {
  /// Each of Gradescope's tests, as "name score/max_score".
  std::string gradescope() const {
    const Json results = Json::parse(read("results.json"));
    std::string text;
    int sum = 0;
    for (const Json& test : results.at("tests")) {
      text += format("{} {}/{}\n", test.at("name").get<std::string>(), test.at("score").get<int>(),
                     test.at("max_score").get<int>());
      sum += test.at("score").get<int>();
      BOOST_TEST(test.at("output").is_string());
      BOOST_TEST(test.at("visibility").get<std::string>() == "visible");
    }
    BOOST_TEST(results.at("score").get<int>() == sum);
    BOOST_TEST(results.at("test_output_format").get<std::string>() == "text");
    return text;
  }

  /// Each of MarkUs's, as "name marks_earned/marks_total status".
  static std::string markUs(const std::string& lines) {
    std::string text;
    std::istringstream stream(lines);
    for (std::string line; std::getline(stream, line);) {
      const Json test = Json::parse(line);
      text += format("{} {}/{} {}\n", test.at("name").get<std::string>(), test.at("marks_earned").get<int>(),
                     test.at("marks_total").get<int>(), test.at("status").get<std::string>());
      BOOST_TEST((test.at("output").is_string() && test.at("time").is_number_integer()));
    }
    return text;
  }
};

BOOST_FIXTURE_TEST_SUITE(class_marking, WithClass)

BOOST_AUTO_TEST_CASE(each_team_runs_in_its_own_folder_and_fails_alone) {
  run("mkdir -p class/.git class/=unbuilt 'class/b \"ug' class/good class/kills; touch class/late.zip");
  write("class/good/run", "compiler488 --emit=asm $1");
  write("class/b \"ug/run", "sed s/42/43/ $1 | compiler488 --emit=asm");
  write("class/kills/run", "kill -9 $TESTER");
  const ShellResult result =
      run("compiler488 --dialect=w2016 --teams=class --test-compiler='TESTER=$PPID sh ./run {}' --stage=output,input "
          "--csv=class/marks.csv --junit=report.xml --gradescope=results.json --markus=markus --keep=class/kept");
  BOOST_TEST(result.status == 1);
  CHECK_CONTAINS(result.out, "== =unbuilt\nUNUSABLE: the command cannot be run\n");
  CHECK_CONTAINS(result.out, "note: class/late.zip is no folder, and was not checked\n4 teams: 1 passed, 3 failed\n");
  const std::string marks = R"(
team,result,passed,of,output,input
"./=unbuilt",unusable,0,7,0,0
"b ""ug",fail,6,7,4,2
"good",pass,7,7,5,2
"kills",unusable,0,7,0,0
"late.zip",not checked,0,7,0,0
)";
  BOOST_TEST("\n" + run("tr -d '\\r' <class/marks.csv").out == marks);
  CHECK_CONTAINS(read("class/kept/b \"ug/output-number.488"), "% expect: 42");
  CHECK_CONTAINS(read("report.xml"), R"(classname="b &quot;ug" name="output/number")");
  CHECK_CONTAINS(read("report.xml"), R"(<failure message="cannot be run" type="crashed">)");
  CHECK_CONTAINS(gradescope(), "b \"ug: output 4/5\nb \"ug: input 2/2\ngood: output 5/5\n");
  CHECK_CONTAINS(markUs(read("markus")),
                 "=unbuilt: input 0/2 error\nb \"ug: output 4/5 partial\nb \"ug: input 2/2 pass\n");
  // What the first run wrote among the teams is no team.
  run("compiler488 --dialect=w2016 --teams=class --test-compiler='TESTER=$PPID sh ./run {}' --stage=output,input "
      "--csv=class/marks.csv --keep=class/kept");
  BOOST_TEST("\n" + run("tr -d '\\r' <class/marks.csv").out == marks);
}

BOOST_AUTO_TEST_CASE(a_team_that_hangs_does_not_hold_up_the_next) {
  run("mkdir -p class/a class/b");
  write("class/a/run", "sleep 100");
  write("class/b/run", "grep -qE '[+] [*]|]' $1 && echo Syntax error");
  write("one.488", "{ write 1 }");
  const ShellResult result =
      run("compiler488 --dialect=w2016 --teams=class --phase=parser --test-compiler='sh run {}' --timeout=1 --csv=- "
          "one.488");
  BOOST_TEST(result.out == "team,result,passed,of,named\r\n\"a\",unusable,0,1,0\r\n\"b\",pass,1,1,1\r\n");
  CHECK_CONTAINS(result.err, "UNUSABLE: the command had to be stopped");
}

BOOST_AUTO_TEST_CASE(a_folder_without_teams_is_an_error) {
  for (const auto& [folder, message] : {std::pair{"empty", "holds no team's folder"}, {"none", "cannot be read"}}) {
    const ShellResult result =
        run(format("mkdir -p empty; compiler488 --dialect=w2016 --teams={} --test-compiler='x {{}}'", folder));
    BOOST_TEST(result.status == 2);
    CHECK_CONTAINS(result.err, message);
  }
}

BOOST_AUTO_TEST_CASE(one_compiler_gets_a_test_for_each_counted_stage_and_named_file) {
  write("one.488", "{ write 1 }");
  const ShellResult result = tryCommand("sed s/read/write/ $1 | compiler488 --emit=asm",
                                        "--stage=output,input one.488 --gradescope=results.json --markus=-");
  BOOST_TEST(markUs(result.out) == "output 5/5 pass\ninput 0/2 fail\none.488 1/1 pass\n");
  CHECK_CONTAINS(result.err, "6 passed, 2 failed");
  BOOST_TEST(gradescope() == "output 5/5\ninput 0/2\none.488 1/1\n");
  CHECK_CONTAINS(read("results.json"), R"(FAIL input/number: wrong-output\n  | {)");

  BOOST_TEST(tryWhole("false", "--phase=parser --gradescope=results.json").status == 2);
  CHECK_CONTAINS(gradescope(), "grammar 0/24\nsyntax 0/203\nerrors 0/22\ngenerated 0/100\n");
  CHECK_CONTAINS(read("results.json"), "never to read its file");
}

BOOST_AUTO_TEST_CASE(checked_programs_get_a_test_each_or_one_for_each_case) {
  write("right.488", "{ write 1 } % expect: 1");
  write("wrong.488", "{ write \"<b>\" } % expect: 1");
  const ShellResult result =
      run("compiler488 --check right.488 wrong.488 right.488 no.488 --gradescope=results.json --markus=-");
  BOOST_TEST(markUs(result.out) ==
             "right.488 1/1 pass\nwrong.488 0/1 fail\nright.488 (2) 1/1 pass\nno.488 0/1 error\n");
  BOOST_TEST(gradescope() == "right.488 1/1\nwrong.488 0/1\nright.488 (2) 1/1\nno.488 0/1\n");
  run("mkdir cases; echo 1 >cases/a.out; echo 2 >cases/b.out");
  BOOST_TEST(markUs(run("compiler488 --check --cases=cases right.488 --markus=-").out) ==
             "right.488: case a 1/1 pass\nright.488: case b 0/1 fail\n");
  CHECK_CONTAINS(run("compiler488 --check right.488 --gradescope=m --markus=./m").err, "would both write m");
  CHECK_CONTAINS(run("compiler488 --check right.488 --markus=wrong.488").err, "would overwrite the source file");
}

BOOST_AUTO_TEST_SUITE_END()
}  // namespace c488::testing
