#include "machine/oz/subset.h"
#include "tests/support/checks.h"
#include "tests/support/shell.h"

// Oz programs in several files, and the files that they open.

namespace c488::testing {

struct WithOzFiles : Shell {
  WithOzFiles() {
    run("mkdir -p app/lib cases");
    write("app/lib/Count.oz",
          "functor import System export next:Next define {System.show loaded} C = {NewCell 0}\n"
          "fun {Next} C := @C + 1 @C end end");
  }

  /// Output and messages, without the lines that they quote.
  std::string said(const std::string& program, const std::string& options = "") const {
    write("app/main.oz", program);
    return run("{ compiler488 " + options + " app/main.oz; echo status $?; } 2>&1 | grep -v '^ *[0-9]* |'").out;
  }
};

constexpr const char* textFile = "declare class Text from Open.file Open.text end\n";

BOOST_FIXTURE_TEST_SUITE(oz_files, WithOzFiles)

BOOST_AUTO_TEST_CASE(an_insert_is_found_from_the_file_that_names_it) {
  write("app/lib/a.oz", "\\insert b % not \\insert c\nfun {A} {B} end");
  write("app/lib/b.oz", "fun {B} b end");
  write("app/two", "2");
  BOOST_TEST(
      said("declare \\insert 'lib/a.oz' {Show {A}} {Show 1 + \\insert two\n} /* \\insert x */ {Show '\\\\insert'}") ==
      "b\n3\n'\\\\insert'\nstatus 0\n");
  BOOST_TEST(run("cd app; echo '\\insert main' | compiler488 | head -1").out == "b\n");
  BOOST_TEST(run("compiler488 --emit=kernel app/main.oz | compiler488 | head -1").out == "b\n");
}

BOOST_AUTO_TEST_CASE(messages_name_the_inserted_file_and_its_line) {
  write("app/lib/a.oz", "declare\n\nfun {Half N} N div 0 end\n");
  BOOST_TEST(said("% first\n\\insert lib/a\n{Show {Half 1}}") ==
             "app/lib/a.oz:3:14: fault[zero-divide]: 1 div 0 divides by zero\napp/main.oz:3:7: note: in Half, called "
             "from here\nstatus 3\n");
  CHECK_CONTAINS(said("\\insert lib/a\n{Show {Half 1}}", "--diagnostics=json"),
                 R"("file":"app/lib/a.oz","line":3,"column":14)");
  CHECK_CONTAINS(said("\\insert lib/a\n{Show {Half 1}}", "--diagnostics=json"),
                 R"([{"file":"app/main.oz","line":2,"column":7)");
  CHECK_CONTAINS(said("\\insert lib/a\n{Half 1 _}", "--frames=text"), "line 3 of app/lib/a.oz: define Half");
  CHECK_CONTAINS(said("\\insert lib/a\n{Half 1 _}", "--check"), "on line 3 of app/lib/a.oz: 1 div 0");
  CHECK_CONTAINS(said("\\insert 'lib/a' {Show Missing}"), "app/main.oz:1:23: error[undeclared]");
  CHECK_CONTAINS(said("\\insert lib/a\nif true then\n   skip\n{Show 1}"), "`end` belongs after line 3\n");
  CHECK_CONTAINS(run("compiler488 app/main.oz").err, "    2 | if true then");
}

BOOST_AUTO_TEST_CASE(a_bad_insert_is_an_error) {
  write("app/a.oz", "skip\n\\insert lib/../main.oz");
  BOOST_TEST(said("\\insert a") ==
             "app/a.oz:2:1: error[syntax]: these files insert one another without end: `app/main.oz` inserts "
             "`app/a.oz` inserts `app/lib/../main.oz`\nstatus 1\n");
  BOOST_TEST(said("\\insert gone") ==
             "app/main.oz:1:1: error[file]: `gone` cannot be inserted: there is no such file\nstatus 1\n");
  for (const char* open : {"/* open", "\"open", "'open"}) {
    write("app/c.oz", std::string("skip ") + open);
    CHECK_CONTAINS(said("\\insert c\n*/ \" '"), "app/c.oz:1:6: error[syntax]: this is not closed before its file ends");
  }
  CHECK_CONTAINS(said("\\insert lib"), "it is not an ordinary file");
  CHECK_CONTAINS(said("\\insert\n{Show 1}"), "needs the name of a file");
  for (int level = 0; level < 20; ++level)
    write(format("app/f{}.oz", level), format("\\insert f{0}\n\\insert f{0}\n", level + 1));
  write("app/f20.oz", "skip");
  CHECK_CONTAINS(said("\\insert f0"), "error[limit]: a program can insert 10000 files");
}

BOOST_AUTO_TEST_CASE(a_path_from_another_computer_falls_back_to_the_programs_folder) {
  write("app/a.oz", "{Show here}");
  BOOST_TEST(said("\\insert 'C:\\Users\\me\\a.oz'") ==
             "app/main.oz:1:1: warning[file]: `C:\\Users\\me\\a.oz` cannot be had here, so `app/a.oz` is "
             "used\nhere\nstatus 0\n");
  CHECK_CONTAINS(
      said("{System.showInfo {{New Open.file init(name:'/no/such/a.oz')} read(list:$)}}"),
      "{Show here}\napp/main.oz:1:19: warning[file]: `/no/such/a.oz` cannot be had here, so `app/a.oz` is used\n");
}

BOOST_AUTO_TEST_CASE(an_import_runs_once_when_it_is_first_needed) {
  write("app/lib/User.oz", "functor import Count(next:Next) export Twice define fun {Twice} {Next} + {Next} end end");
  const std::string program =
      "functor import System Unused User at 'lib/User.ozf' C at 'lib/../lib/Count.ozf' define\n"
      "{System.show start} {System.show {User.twice}} {System.show {C.next}} end";
  BOOST_TEST(said(program) == "start\nloaded\n3\n3\nstatus 0\n");
  BOOST_TEST(run("compiler488 --emit=kernel -o app/k.oz app/main.oz; cd app/lib; compiler488 ../k.oz").out ==
             "start\nloaded\n3\n3\n");
  BOOST_TEST(run("compiler488 --states=json -S /dev/null app/main.oz").out == "start\nloaded\n3\n3\n");
  CHECK_CONTAINS(said(program, "--frames=text"), "line 1 of app/lib/User.oz: call Next in {C→c}");
}

BOOST_AUTO_TEST_CASE(an_import_does_not_depend_on_how_the_program_is_named) {
  write("app/lib/A.oz", "functor import B export X define X = B.x end");
  write("app/B.oz", "functor export X define X = outer end");
  write("app/main.oz", "functor import A at 'lib/A.ozf' define {Show A.x} end");
  const std::array commands{"compiler488 app/main.oz", "compiler488 \"$PWD/app/main.oz\""};
  for (const char* command : commands) CHECK_CONTAINS(run(command).err, "`B.oz` cannot be linked");
  write("app/lib/B.oz", "functor export X define X = inner end");
  for (const char* command : commands) BOOST_TEST(run(command).out == "inner\n");
}

BOOST_AUTO_TEST_CASE(a_functor_may_be_named_as_a_url) {
  BOOST_TEST(said("{Wait {Link ['file:lib/Count.ozf']}.1}") == "loaded\nstatus 0\n");
  write("app/lib/part.oz", "functor import C at 'file:Count.ozf' define {Wait C} end");
  BOOST_TEST(said("\\insert lib/part") == "loaded\nstatus 0\n");
}

BOOST_AUTO_TEST_CASE(imports_may_be_mutual) {
  write("app/Odd.oz",
        "functor import Even at 'main.ozf' export Is define fun {Is N} N > 0 andthen {Even.is N-1} end end");
  BOOST_TEST(said("functor import Odd export Is define {Show once} fun {Is N} N == 0 orelse {Odd.is N-1} end thread "
                  "{Show {Is 7}} end end") == "once\nfalse\nstatus 0\n");
}

BOOST_AUTO_TEST_CASE(each_call_of_link_runs_its_modules_afresh) {
  BOOST_TEST(said("declare N = 'lib/'#\"Count.ozf\" [A B] = {Link [N N]} [C] = {Module.link [N]}\n"
                  "{Show start} {Show {A.next}} {Show {B.next}} {Show {C.next}}") ==
             "start\nloaded\n1\n2\nloaded\n1\nstatus 0\n");
  write("app/D.oz", "declare C = {NewCell 0} in functor export N define C := @C + 1 N = @C end");
  BOOST_TEST(said("{Show {Link ['D']}.1.n + {Link ['D']}.1.n}") == "2\nstatus 0\n");
  CHECK_CONTAINS(said("{Link 'D' _}"), "`Module.link` needs a list of names");
  write("Here.oz", "functor define skip end");
  CHECK_CONTAINS(said("functor import Here define {Wait Here} end"), "`Here.oz` cannot be linked");
  write("M.oz", "functor export Where define Where = working end");
  write("app/M.oz", "functor export Where define Where = beside end");
  BOOST_TEST(said("{Show {Link ['M.ozf']}.1.where}") == "working\nstatus 0\n");
}

BOOST_AUTO_TEST_CASE(mozarts_modules_are_no_files) {
  const std::string program =
      "declare [S Q] = {Link ['x-oz://system/System.ozf' \"x-oz://system/wp/QTk.ozf\"]} {S.show a}\n";
  CHECK_CONTAINS(said(program + "try {Q.build} catch _ then skip end"),
                 "a\napp/main.oz:2:6: fault[type]: there is no `QTk.build`: Tk windows");
  CHECK_CONTAINS(said("functor import X at 'x-oz://boot/Odd' define try {X.f} catch _ then skip end end"),
                 "there is no `Odd.f` in this subset");
}

BOOST_AUTO_TEST_CASE(link_and_import_know_the_same_system_modules) {
  for (const std::string_view name : split(oz::systemModules, " ")) {
    BOOST_TEST(said(format("functor import {0} define {{Show [{0}] == {{Link ['x-oz://system/{0}.ozf']}}}} end",
                           name)) == "true\nstatus 0\n");
  }
}

BOOST_AUTO_TEST_CASE(a_linked_file_shares_the_library_and_the_atoms) {
  write("app/M.oz",
        "\\insert lib/head\nfunctor export map:M Shape Box define M = Map Shape = made(zebra:Big apple:2.5)\n"
        "class Box from BaseObject meth get($) Shape.zebra end end end");
  write("app/lib/head.oz", "declare Big = 100000000000000000000");
  BOOST_TEST(said("declare Made = {StringToAtom \"made\"} for I in 1..50000 do _ = {StringToAtom {IntToString I}} end\n"
                  "[M] = {Link ['M']} {Show M.map == Map} {Show {Label M.shape} == Made} {Show M.shape} {Show {{New "
                  "M.box noop} get($)}}") ==
             "true\ntrue\nmade(apple:2.5 zebra:100000000000000000000)\n100000000000000000000\nstatus 0\n");
}

BOOST_AUTO_TEST_CASE(trouble_in_a_linked_file_is_told_by_that_file) {
  const std::string program = "functor import Bad define {Show first}\n{Show Bad.x} end";
  CHECK_CONTAINS(said(program),
                 "first\napp/main.oz:2:7: fault[file]: `Bad.oz` cannot be linked: there is no such file\nstatus 3\n");
  write("app/Bad.oz", "functor export X define\nX = Y end");
  CHECK_CONTAINS(said(program), "first\napp/Bad.oz:2:5: error[undeclared]: `Y` is not declared\n");
  CHECK_CONTAINS(said(program), "status 1");
  CHECK_CONTAINS(said(program, "--check"), "unexpected error undeclared on line 2 of app/Bad.oz");
  CHECK_CONTAINS(said(program + "% expect: first\n% expect error: undeclared", "--check"), "1 passed, 0 failed");
  write("app/Bad.oz", "functor export X define\nX = 1 div 0 end");
  CHECK_CONTAINS(said(program), "app/Bad.oz:2:5: fault[zero-divide]");
  write("app/Bad.oz", "{Show 1}");
  CHECK_CONTAINS(said(program), "does not give a functor");
}

BOOST_AUTO_TEST_CASE(files_are_written_and_read) {
  BOOST_TEST(said(textFile + std::string(R"(F = {New Text init(name:"out.txt" flags:[write create truncate])}
{F putS(é#1)} {F putC(&b)} {F write(vs:"cd\n")} {F close}
{{New Text init(name:'out.txt' flags:[write append])} putS(end_)}
{{New Text init(name:'out.txt' flags:[write])} write(vs:ee)}
G = {New Text init(name:'out.txt')}
{System.showInfo {G getS($)}} {Show {G getC($)}} {Show {G read(list:$ size:2 tail:more)}} {Show {G atEnd($)}}
{System.printInfo {G read(list:$ size:all)}} {Show [{G getS($)} {G getC($)} {G atEnd($)}]}
try {F putC(&a)} catch system(open(E ...) ...) then {Show E} end
try {G putC(&a)} catch system(os(...) ...) then {Show readOnly} end
try {New Text init(name:'out.txt' flags:[write create exclude]) _} catch system(os(...) ...) then {Show exists} end
try {New Text init(name:gone) _} catch system(os(_ _ N _) ...) then {Show N} end)")) ==
             "ee1\n98\n99|100|more\nfalse\n\nend_\n[false false true]\nalreadyClosed\nreadOnly\nexists\n2\nstatus 0\n");
  CHECK_CONTAINS(
      said(textFile + std::string("F = {New Text init(name:'out.txt' flags:[read write])} {F getC(_)} {F putC(&x)}")),
      "cannot be both read and written");
  CHECK_CONTAINS(said("{New Open.file init(name:'out.txt' flags:[raed]) _}"), "but is given raed");
  CHECK_CONTAINS(said("{New Open.file init(name:new flags:[writ create]) _}"), "but is given writ");
  CHECK_CONTAINS(said("{New Open.file init(name:new flags:[write]) _}"), "no flag `create`");
  CHECK_CONTAINS(said("{{New Open.file init(name:stdin flags:[write])} write(vs:a)}"),
                 "not open with the flag `write`");
  BOOST_TEST(read("out.txt") == "ee1\nbcd\nend_\n");
}

BOOST_AUTO_TEST_CASE(the_standard_streams_are_files) {
  write("app/main.oz",
        textFile +
            std::string(
                "fun {File Name} {New Text init(name:Name)} end\n"
                "{{File stdout} putS({{File stdin} getS($)})} {{File stderr} write(vs:{{File stdin} read(list:$)})}"));
  write("in.txt", "one\ntwo\nthree\n");
  const ShellResult result = run("compiler488 -I in.txt app/main.oz");
  BOOST_TEST(result.out == "one\n");
  BOOST_TEST(result.err == "two\nthree\n");
}

BOOST_AUTO_TEST_CASE(the_viewer_writes_a_file_once_and_reads_the_input_twice) {
  write("app/main.oz",
        textFile +
            std::string(
                "{{New Text init(name:log flags:[write create append])} putS({{New Text init(name:stdin)} getS($)})}\n"
                "{System.showInfo {{New Text init(name:log)} read(list:$)}}"));
  BOOST_TEST(
      run("echo line | compiler488 --view=page.html app/main.oz; cat log; grep -o '\"text\":\"line[^\"]*\"' page.html")
          .out == "line\n\nline\n\"text\":\"line\\n\\n\"\n\"text\":\"line\\n\\n\"\n");
}

BOOST_AUTO_TEST_CASE(both_of_the_viewers_runs_find_the_same_files) {
  write("old", "stale");
  write("app/main.oz", R"(for Name in [new old] do
   {{New Open.file init(name:Name flags:[write create truncate])} write(vs:seen#Name)}
   {System.printInfo {{New Open.file init(name:'app/../'#Name)} read(list:$)}}
end
try {New Open.file init(name:'gone/new' flags:[write create]) _} catch _ then {System.printInfo refused} end)");
  BOOST_TEST(
      run("compiler488 --view=page.html app/main.oz >/dev/null; grep -o '\"text\":\"seen[a-z]*' page.html").out ==
      "\"text\":\"seennewseenoldrefused\n\"text\":\"seennewseenoldrefused\n");
}

BOOST_AUTO_TEST_CASE(arguments_are_parsed_as_the_program_says) {
  const std::string options =
      "size(single char:&s type:int default:5) name(single type:atom) v(rightmost type:bool) n(multiple type:float)";
  const auto parsed = [&](const std::string& words) {
    return said("{Show {Application.getArgs record(" + options + ")}}", words);
  };
  BOOST_TEST(said("{Show {Application.getArgs plain}}", "--arg=a --arg=-b") == "[[97] [45 98]]\nstatus 0\n");
  BOOST_TEST(parsed("") == "optRec(1:nil size:5)\nstatus 0\n");
  BOOST_TEST(
      parsed("--arg=-s --arg=7 --arg=a --arg=--name=x --arg=--v --arg=--nov --arg=--n --arg=1.5 --arg=-- --arg=-q") ==
      "optRec(1:[[97] [45 113]] n:[1.5] name:x size:7 v:false)\nstatus 0\n");
  CHECK_CONTAINS(parsed("--arg=--size=big"), "--size takes an integer, not `big`");
  CHECK_CONTAINS(parsed("--arg=--v=false"), "--v takes no value");
  CHECK_CONTAINS(parsed("--arg --size"), "write --arg=--size");
  const std::string bounded = "{Show {Application.getArgs list(n(type:list(int(min:1))))}}";
  BOOST_TEST(said(bounded, "--arg=--n=1,2") == "[n#([1 2])]\nstatus 0\n");
  CHECK_CONTAINS(said(bounded, "--arg=--n=1,0"), "within its bounds, not `0`");
  CHECK_CONTAINS(parsed("--arg=--other"), "the program has no option --other");
}

BOOST_AUTO_TEST_CASE(a_marked_program_is_confined_to_its_own_folder) {
  write("secret.oz", "functor export X define X = 1 end");
  write("app2.oz", "skip");
  run("ln -s ../secret.oz app/link.oz");
  for (const std::string name : {"../secret.oz", "link.oz", "lib/../../app2.oz"}) {
    for (const std::string& use : {"\\insert '" + name + "'\n", "{New Open.file init(name:'" + name + "') _}",
                                   "{Wait {Link ['" + name + "']}.1}"}) {
      const std::string report = said("try " + use + " catch _ then skip end", "--check");
      CHECK_CONTAINS(report, name + "` cannot be ");
      CHECK_CONTAINS(report, "under --check, a program reads only at or below its own folder");
    }
  }
  CHECK_CONTAINS(
      said("try {New Open.file init(name:'app/new' flags:[write create]) _} catch _ then skip end", "--check"),
      "`app/new` cannot be written: under --check, a program writes no file");
  BOOST_TEST(run("ls app/new").status != 0);
  CHECK_CONTAINS(said("{Wait {Link ['lib/Count.ozf']}.1} % expect: loaded\ntry {New Open.file init(name:gone) _} catch "
                      "_ then skip end",
                      "--check"),
                 "1 passed, 0 failed");
  write("app/secret.oz", "own");
  CHECK_CONTAINS(
      said("{System.showInfo {{New Open.file init(name:'secret.oz')} read(list:$)}} % expect: own", "--check"),
      "1 passed, 0 failed");
}

BOOST_AUTO_TEST_CASE(a_marked_program_cannot_read_the_cases) {
  run("mkdir app/cases; echo 1 > app/cases/a.out; : > app/cases/a.in");
  CHECK_CONTAINS(
      said("{System.printInfo {{New Open.file init(name:'cases/a.out')} read(list:$)}}", "--check --cases=app/cases"),
      "cannot read the folder of --cases");
  run("echo loaded > cases/a.out");
  CHECK_CONTAINS(said("{Wait {Link ['lib/Count.ozf']}.1}", "--check --cases=cases"), "1 passed, 0 failed");
}

BOOST_AUTO_TEST_SUITE_END()
}  // namespace c488::testing
