#include "driver/run/json.h"
#include "driver/run/shadow_stack.h"
#include "tests/support/agreement.h"
#include "tests/support/checks.h"
#include "tests/support/designs.h"
#include "tests/support/random_program.h"
#include "tests/support/shell.h"

// Every engine and tool under a user's design, whether it is sound or not.

namespace c488::testing {

struct WithDesigns : Shell {
  WithDesigns() {
    const std::string sound = designText("saved-display");
    write("ours.conv", sound);
    write("backwards.conv", edited(sound, "2+i", "3+n-i"));
    write("astray.conv", edited(sound, "PUSH back ", "PUSH back\nPUSH 1\nADD "));
    write("unrestored.conv", edited(sound, "SETD L                     % restore", "POP %"));
    write("pair.488",
          "{ var g : integer\n"
          "function f(a : integer, b : integer) : integer {\n"
          "  var v : integer\n"
          "  v := a - b\n"
          "  return with 60 / v }\n"
          "procedure p(n : integer) { write f(n, 2), newline }\n"
          "p(5)\n"
          "p(2) }\n");
  }
};

BOOST_FIXTURE_TEST_SUITE(design_tools, WithDesigns)

BOOST_AUTO_TEST_CASE(a_built_in_file_is_drawn_the_same_whether_it_is_trusted_or_watched) {
  for (const Convention* convention : allConventions()) {
    const Design design(convention->text);
    for (unsigned seed = 1; seed <= seeds(6); ++seed) {
      for (const char* form : {"--frames=text", "--frames=json"}) {
        const std::string text = RandomProgram(seed).text;
        BOOST_TEST_REQUIRE(
            execute(Compiled(design.convention(), text, {form, "--max-steps=1500"}), RandomProgram::input).output ==
            execute(text, {form, "--max-steps=1500", conventionOption(convention)}, RandomProgram::input).output);
      }
    }
  }
}

BOOST_AUTO_TEST_CASE(the_engines_agree_and_listings_assemble_under_every_design) {
  for (const std::string& name : soundDesignNames()) {
    const Design design(designText(name));
    const Compiled compiled(design.convention(), readText(C488_SOURCE_DIR "/examples/nested.488"), {"--memory=2000"});
    BOOST_TEST(compareEngines(compiled.program().image, 100'000).difference == "", name);
    BOOST_TEST((Compiled(compiled.listing(), {"--dialect=asm"}).program().image == compiled.program().image), name);
  }
}

// By then the run is too long for the replay that other code gets.
BOOST_AUTO_TEST_CASE(a_design_that_reads_a_popped_word_is_right_however_late_it_does) {
  write("late.488",
        "{ var i : integer function f(a : integer) : integer { return with a + 1 }\n"
        "i := 0 while i < 1500000 do i := i + 1 write f(i), \" \", f(f(7)) }");
  const ShellResult result =
      run("compiler488 --word=32 --convention=$ROOT/tests/conventions/reads-popped-words.conv late.488");
  BOOST_TEST(result.out == "1500001 9");
  BOOST_TEST(result.err == "");
}

BOOST_AUTO_TEST_CASE(a_fault_has_its_calls_under_every_design) {
  for (const std::string& name : soundDesignNames()) {
    const Design design(designText(name));
    const std::string report = execute(Compiled(design.convention(), read("pair.488"), {}, MapDetail::Faults)).report;
    CHECK_CONTAINS(
        report,
        "test:6:34: note: in f(a = 2, b = 2), called from here\ntest:8:1: note: in p(n = 2), called from here\n");
  }
  const std::string err = run("compiler488 --convention=astray.conv --max-steps=500 pair.488").err;
  CHECK_CONTAINS(err, "the run went astray when `astray.conv:37: BR` branched to");
  CHECK_CONTAINS(err, "--test-convention=astray.conv tells whether");
  BOOST_TEST(!contains(err, "called from here"));
  write("unpopped.conv", edited(read("ours.conv"), "procedure: POP", "%"));
  CHECK_CONTAINS(run("compiler488 --convention=unpopped.conv pair.488").err,
                 "the instruction comes from `unpopped.conv:34: SETD L`");
}

BOOST_AUTO_TEST_CASE(a_long_runs_calls_are_told_only_if_the_stack_adds_up) {
  write("long.488",
        "{ var i : integer procedure p(n : integer) { i := 0 while i < 1500000 do i := i + 1 write 1 / n }\n"
        "procedure q { write 1 } q p(0) }");
  CHECK_CONTAINS(run("compiler488 --word=32 --convention=ours.conv long.488").err, "in p(n = 0), called from here");
  write("leaks.conv", edited(read("ours.conv"), "back:", "back:\nPUSH 0\nPUSH 2\nPUSH 1\nADD\nDUPN"));
  const std::string err = run("compiler488 --word=32 --convention=leaks.conv long.488").err;
  CHECK_CONTAINS(err, "the run is too long to replay");
  BOOST_TEST(!contains(err, "called from here"));
}

BOOST_AUTO_TEST_CASE(a_record_is_drawn_from_what_the_code_does) {
  const auto slots = [&](const std::string& file) {
    std::string text;
    const Json event = Json::parse(run("compiler488 --frames=json pair.488 --convention=" + file + " | sed -n 2p").out);
    for (const Json& slot : event["slots"])
      text += format("{}:{}:{} ", slot["offset"].dump(), slot["role"].get<std::string>(), slot["name"].dump());
    return text;
  };
  BOOST_TEST(
      slots("backwards.conv") ==
      R"(0:result:"f" 1:return-address:null 2:saved-display:null 3:parameter:"argument 1" 4:parameter:"argument 2" 5:local:"v" )");
  write("overlaps.conv", edited(read("ours.conv"), "2+n+j", "j"));
  BOOST_TEST(
      slots("overlaps.conv") ==
      R"(0:result:"f" 1:return-address:null 2:saved-display:null 3:parameter:"a" 4:parameter:"b" 5:local:null )");
  write("marked.conv",
        edited(edited(read("ours.conv"), "<locals>", "<locals>\nPUSH 9 % our marker\nPUSH 8"), "n+m", "n+m+2"));
  CHECK_CONTAINS(slots("marked.conv"), R"(5:local:"v" 6:unknown:"our marker" 7:unknown:"PUSH 8" )");
  BOOST_TEST(slots("$ROOT/tests/conventions/whole-display.conv")
                 .starts_with(R"(-2:saved-display:null -1:saved-display:null 0:result:"f")"));
  BOOST_TEST(run("compiler488 --frames=json --convention=$ROOT/tests/conventions/run-time-loops.conv pair.488 | grep "
                 "-c '^{.event.:.return'")
                 .out == "2\n");
}

BOOST_AUTO_TEST_CASE(the_shadow_stack_goes_back_to_every_earlier_state) {
  const Design design(designText("caller-cleanup"));
  const Compiled compiled(design.convention(), readText(C488_SOURCE_DIR "/examples/nested.488"));
  Input input = Input::ofText("");
  Output output = Output::discarding();
  Machine machine(compiled.program().image, input, output);
  ShadowStack shadow(compiled.program(), machine);
  shadow.remember();
  const auto state = [&] {
    std::string text = format("{} {}", shadow.callDepth(), shadow.passage() != nullptr ? shadow.passage()->begin : -1);
    for (const ShadowRecord& record : shadow.records())
      text += format(" {}:{}:{}", static_cast<int>(record.id), record.base, static_cast<int>(record.stage));
    for (Address address = machine.bottom; address < machine.bottom + 30; ++address)
      text += format(" {}", static_cast<int>(shadow.originOf(address).madeBy));
    return text;
  };
  std::vector<std::string> states;
  for (; machine.running(); shadow.follow([&] { machine.step(); })) states.push_back(state());
  BOOST_TEST_REQUIRE(states.size() > 100);
  for (; !states.empty(); states.pop_back()) {
    machine.registers.steps = std::ssize(states) - 1;
    shadow.rewind();
    BOOST_TEST_REQUIRE(state() == states.back());
  }
}

BOOST_AUTO_TEST_CASE(a_branch_past_an_empty_passage_is_not_mistaken_for_it) {
  const auto report = [](const std::string& text, const std::string& program) {
    const Design design(text);
    return execute(Compiled(design.convention(), program, {"--frames=text"})).output;
  };
  // The test's branch is led straight to the last argument.
  CHECK_CONTAINS(report(designText("arguments-first"),
                        "{ var c : boolean function f(a : integer, b : integer) : integer { return with a }\n"
                        "c := false write (c ? 1 : f(7, 8)) }"),
                 "call f(a = 7, b = 8)");
  // The test's branch lands where the inner scope would close, and the outer one must stay open.
  const std::string whole = designText("caller-cleanup");
  CHECK_CONTAINS(report(whole.substr(0, whole.rfind("PUSH m")),
                        "{ procedure p { write 1 } { var kept : integer kept := 5 if kept = 0 then { write 2 } p } }"),
                 "kept ");
}

BOOST_AUTO_TEST_CASE(the_debugger_works_under_every_design) {
  for (const std::string& name : soundDesignNames()) {
    write("each.conv", designText(name));
    const std::string out = run("printf 'break 5\\nc\\nbt\\np v\\nfinish\\nrc\\nbt\\nup\\np n\\n' | compiler488 "
                                "--debug --convention=each.conv pair.488")
                                .out;
    const std::string calls =
        "#0  f(a = 5, b = 2) at line 5, called from line 6\n#1  p(n = 5) at line 6, called from line 7\n#2  main at "
        "line 7\n";
    BOOST_TEST(out.find(calls) < out.rfind(calls), name << "\n" << out);
    for (const char* part : {"v = 3\n", "Value returned: 20\n", "\nn = 5\n"}) CHECK_CONTAINS(out, part);
  }
  const std::string out = run("printf 'break 5\\nc\\ndisas\\nfinish\\nbt\\nbacki\\nbt\\n' | compiler488 --debug "
                              "--convention=astray.conv pair.488")
                              .out;
  for (const char* part : {"% astray.conv:23: SETD L  % the display points", "It did not return: the run went astray",
                           "Earlier, the run went astray", "#1  p(n = 5)"})
    CHECK_CONTAINS(out, part);
}

BOOST_AUTO_TEST_CASE(a_design_is_compared_marked_and_used_by_a_variant) {
  const std::string table =
      run("compiler488 --compare-conventions --convention=./ours.conv $ROOT/examples/nested.488 | tr -s ' '").out;
  CHECK_CONTAINS(table, "\nsaved-display 173 155 21 5 17.0\n");
  BOOST_TEST(table.ends_with("\nours.conv 173 155 21 5 17.0\n"));
  CHECK_CONTAINS(run("compiler488 --compare-conventions --convention=backwards.conv pair.488").out,
                 "--test-convention=backwards.conv tells");
  write("spins.conv", edited(read("ours.conv"), "<locals>", "x: BR x"));
  const ShellResult spun = run("compiler488 --compare-conventions --convention=spins.conv $ROOT/examples/nested.488");
  BOOST_TEST(spun.status == 4);
  CHECK_CONTAINS(spun.err, "though the built-in conventions take at most 239");
  BOOST_TEST(
      run("compiler488 --check --convention=$ROOT/tests/conventions/value-on-top.conv $ROOT/tests/programs/language")
          .status == 0);
  BOOST_TEST(run("compiler488 --check --convention=unrestored.conv $ROOT/tests/programs/language").status == 1);
  const std::string variant = C488_BINARY_DIR "/tests/variant --dialect=pascalish ";
  BOOST_TEST(
      run(variant + "--check --convention=$ROOT/tests/conventions/linked-scopes.conv $ROOT/tests/variant").status == 0);
  CHECK_CONTAINS(run(variant + "--test-convention=unrestored.conv").err, "this pascalish program shows it");
}

BOOST_AUTO_TEST_CASE(the_command_gives_each_verdict_its_status) {
  BOOST_TEST(run("compiler488 --emit=convention").out == read("ours.conv"));
  BOOST_TEST(run("compiler488 --emit=convention --convention=backwards.conv -o copy; cat copy").out ==
             read("backwards.conv"));
  const ShellResult sound = run("compiler488 --test-convention=split-frame");
  BOOST_TEST((sound.status == 0 && sound.out.starts_with("split-frame is sound") && sound.err.empty()));

  const ShellResult faulty = run("compiler488 --test-convention=backwards.conv --diagnostics=json --dialect=w2013");
  BOOST_TEST((faulty.status == 1 && faulty.out.empty()));
  const Json error = Json::parse(faulty.err);
  BOOST_TEST((error["code"] == "wrong-parameter" && error["file"] == "backwards.conv" && error["line"] == 5));
  CHECK_CONTAINS(error["notes"][error["notes"].size() - 2]["text"], "1 | begin");
  CHECK_CONTAINS(error["notes"].back()["text"], "<- display[1]");

  CHECK_CONTAINS(run("compiler488 ours.conv").err, "this is a convention file, not a program");
  write("malformed.conv", "[call]\nPSUH 1");
  write("empty.conv", "");
  write("binary.conv", std::string("\x7F"
                                   "ELF\0\0\0\1\2\3",
                                   10));
  for (const auto& [arguments, said] : std::initializer_list<std::pair<std::string, std::string>>{
           {"--convention=malformed.conv pair.488", "malformed.conv:2:1: error[convention]"},
           {"--test-convention=empty.conv", "error[convention]: is empty"},
           {"--test-convention=binary.conv", "error[convention]: is a binary file"},
           {"--test-convention=missing.conv", "missing.conv: error[file]"},
           {"--test-convention=staticlink", "split-frame or a convention file, not `staticlink`"},
           {"--test-convention=ours.conv pair.488", "has programs of its own"},
           {"--test-convention=ours.conv --dialect=oz", "needs a 488 dialect"},
           {"--test-convention=ours.conv --convention=static-link", "--convention cannot be used with"},
           {"--test-convention=ours.conv --check", "cannot be used with"},
           {"--test-convention=ours.conv --view=ours.conv", "would overwrite"},
           {"--convention=ours.conv --emit=convention -o ours.conv", "would overwrite"},
           {"--emit=convention -o backwards.conv", "would overwrite"},
           {"--emit=convention ours.conv", "takes no program"}}) {
    const ShellResult result = run("compiler488 " + arguments);
    BOOST_TEST((result.status == 2 && result.out.empty()), arguments);
    CHECK_CONTAINS(result.err, said);
  }
}

BOOST_AUTO_TEST_CASE(the_debugger_and_the_viewer_open_a_report_at_its_moment) {
  const ShellResult debugged = run("printf 'p $pc\\nbacki\\n' | compiler488 --debug --test-convention=unrestored.conv");
  BOOST_TEST(debugged.status == 1);
  CHECK_CONTAINS(debugged.err, "error[wrong-display]");
  CHECK_CONTAINS(debugged.out, "BR   % unrestored.conv:35: BR");
  BOOST_TEST(run("compiler488 --test-convention=unrestored.conv --view=page.html").status == 1);
  CHECK_CONTAINS(read("page.html"), R"("chosen":4,"startAt":)");
  CHECK_CONTAINS(read("page.html"), R"("message":"unrestored.conv:35: BR: after the call of)");

  write("grows.conv", edited(read("ours.conv"), "<locals>", "x: PUSH 0\nPUSH 1\nBR x"));
  CHECK_CONTAINS(run("compiler488 --convention=grows.conv --view=page.html pair.488").err, "the run is cut after");
}

BOOST_AUTO_TEST_CASE(a_file_reads_the_same_however_it_was_saved) {
  const std::string image = run("compiler488 --emit=image pair.488").out;
  for (const char* saved :
       {"awk -v 'ORS=\\r\\n' 1", "tr '\\n' '\\r'", "iconv -t UTF-16", "tr a-z A-Z", "tr A-Z a-z", "tr ' ' '\\t'"})
    BOOST_TEST(
        run(format("{} <ours.conv >saved.conv; compiler488 --emit=image --convention=saved.conv pair.488", saved))
                .out == image,
        saved);
}

BOOST_AUTO_TEST_SUITE_END()
}  // namespace c488::testing
