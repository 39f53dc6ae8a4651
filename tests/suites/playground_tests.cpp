#include "driver/playground/answer.h"
#include "driver/playground/page_run.h"
#include "driver/run/json.h"
#include "tests/support/checks.h"

// The playground's requests, answered by the ordinary build. tests/scripts/playground_test.mjs tries the page itself.

namespace c488::testing {
BOOST_AUTO_TEST_SUITE(playground_requests)

namespace {

struct Answer {  // NOLINT(bugprone-exception-escape): the check misreads how JSON is destroyed
  Json reply;
  std::string output;
  std::string states;

  int status() const { return reply["status"]; }
  std::string field(const char* name) const { return reply.value(name, "(none)"); }
  std::string messages() const {
    std::string all;
    for (const Json& message : reply["messages"]) all += message["text"];
    return all;
  }
  std::string placeOf(std::size_t message) const {
    return toText(reply["messages"].at(message).value("place", Json()));
  }
};

Answer ask(const std::string& task, Json request) {
  request["task"] = task;
  Answer answer;
  answer.reply = Json::parse(playground::answer(toText(request), [&](playground::Stream stream, std::string_view text) {
    (stream == playground::Stream::Output ? answer.output : answer.states) += text;
  }));
  return answer;
}

Answer opened(const std::string& name, const std::string& bytes) {
  return ask("open", {{"name", name}, {"bytes", std::vector<unsigned char>(bytes.begin(), bytes.end())}});
}

constexpr const char* printsSeven = "PUSH 7\nPRINTI\nHALT\n";

}  // namespace

BOOST_AUTO_TEST_CASE(places_and_colours_count_as_javascript_does) {
  const Answer answer = ask("check-program", {{"program", "{ write \"é😀\", 4, x }"}});
  BOOST_TEST(answer.placeOf(0) == R"({"document":"program","from":18,"to":19})");
  BOOST_TEST(answer.field("colours") == " ckkkkkcttttt cn c c ");
}

BOOST_AUTO_TEST_CASE(a_blank_editor_has_no_error_until_it_is_run) {
  BOOST_TEST(ask("check-program", {{"program", " \n"}}).messages() == "");
  BOOST_TEST(ask("check-design", {{"design", ""}}).messages() == "");
  BOOST_TEST(ask("run", {{"program", " \n"}}).messages() == "program: error[syntax]: is empty\n");
  CHECK_CONTAINS(ask("test-design", {{"design", ""}}).messages(), "the Convention tab is empty");
}

BOOST_AUTO_TEST_CASE(a_run_has_the_pages_settings) {
  const Json request{{"program", "{ var n : integer read n write n * n }"}, {"input", "200"}};
  const auto with = [&](const char* task, const Json& more) {
    Json all = request;
    all.update(more);
    return ask(task, all);
  };
  BOOST_TEST(ask("run", request).status() == 3);
  BOOST_TEST(with("run", {{"word", "32"}}).output == "40000");
  BOOST_TEST(with("run", {{"dialect", "w2013"}}).status() == 1);
  const Answer underBadDesign = with("run", {{"convention", "design"}, {"design", "[call]\nJUMP"}});
  BOOST_TEST(underBadDesign.status() == 2);
  BOOST_TEST(underBadDesign.placeOf(0) == R"({"document":"design","from":7,"to":11})");
  BOOST_TEST(ask("run", {{"program", ".bits 32\nPUSH 70000\nPRINTI\nHALT"}, {"word", "16"}}).output == "70000");
}

BOOST_AUTO_TEST_CASE(printing_is_cut_just_past_its_limit) {
  const auto printing = [](std::size_t bytes) {
    return ask("run", {{"word", "32"},
                       {"program",
                        format("{{ var i : integer i := 0 while i < {} do {{ write \"x\" i := i + 1 }} }}", bytes)}});
  };
  constexpr std::size_t most = playground::PrintingRun::mostBytes;
  BOOST_TEST(printing(most).messages() == "");
  BOOST_TEST(printing(most + 1).output.size() == most);
  CHECK_CONTAINS(printing(most + 1).messages(), "only the first 1 MiB");
  CHECK_CONTAINS(printing(INT32_MAX).messages(), "fault[limit]: the program prints more than the page shows");
}

BOOST_AUTO_TEST_CASE(each_row_of_a_listing_has_its_line) {
  const auto linesOf = [](const char* program, std::initializer_list<std::string_view> parts) {
    const Answer answer = ask("list-code", {{"program", program}});
    const SourceText listing("code", answer.field("text"));
    std::string lines;
    for (const std::string_view part : parts)
      lines += toText(answer.reply["lines"].at(listing.lineOf(listing.text().find(part)) - 1)) + " ";
    return lines;
  };
  BOOST_TEST(linesOf("{\n write 11\n\n write 22\n}", {".bits", "PUSHMT", "PUSH 11", "PUSH 22", "HALT", ".end"}) ==
             "0 1 2 4 5 0 ");
  BOOST_TEST(linesOf("declare\nproc {P}\n {Show 11}\nend\n{P}", {"% A listing", "\nP@", "Show 11\n", "call P"}) ==
             "0 0 3 5 ");
}

BOOST_AUTO_TEST_CASE(states_are_kept_apart_from_the_output) {
  const Answer answer = ask("run-states", {{"program", "local X in X = 3 {Show X} end"}});
  BOOST_TEST(answer.output == "3\n");
  CHECK_CONTAINS(answer.states, "variable declaration: new x");
  CHECK_CONTAINS(ask("run-states", {{"program", "{ write 1 }"}}).messages(), "execution states are for Oz");
}

BOOST_AUTO_TEST_CASE(oz_is_told_that_there_are_no_files) {
  for (const char* program :
       {"\\insert 'a.oz'", "{Show {New Open.file init(name:'a.txt')}}",
        "{Show {New Open.file init(name:'a.txt' flags:[write create])}}", "{Wait {Module.link ['a.ozf']}.1}"}) {
    CHECK_CONTAINS(ask("run", {{"program", program}}).messages(), "the playground has no files");
  }
}

BOOST_AUTO_TEST_CASE(code_is_compared_only_when_it_has_a_source) {
  const Answer alone = ask("audit", {{"transcript", printsSeven}});
  BOOST_TEST((alone.output == "7" && alone.field("verdict") == "(none)"));
  CHECK_CONTAINS(ask("audit", {{"transcript", printsSeven}, {"source", "{ write 7 }"}}).field("verdict"),
                 "prints the same");
  const Json differing{{"transcript", printsSeven}, {"source", "{ write 8 }"}};
  BOOST_TEST(ask("audit", differing).field("verdict") == "");
  BOOST_TEST(ask("audit", differing).placeOf(1) == R"({"document":"transcript","from":7,"to":13})");
  CHECK_CONTAINS(ask("view-transcript", differing).field("page"), R"("startAt":1,)");
  BOOST_TEST(ask("view-transcript", {{"transcript", printsSeven}, {"source", "{ write }"}}).field("page") == "(none)");
  for (const char* source : {"", "{ }", "{ write }"}) {
    const std::string messages =
        ask("audit", {{"transcript", "PUSHMT\nLOAD\nPOP\nHALT"}, {"source", source}}).messages();
    BOOST_TEST(split(messages, "[above-stack]").size() == 2U);
  }
  CHECK_CONTAINS(ask("audit", {{"transcript", "{ write 7 }"}}).messages(), "not a transcript, assembly or an image");
}

BOOST_AUTO_TEST_CASE(a_file_is_decoded_and_given_its_document) {
  const Answer program = opened("a.488", "\xEF\xBB\xBF{ write 1 }\r\n% input: 5\r\n");
  BOOST_TEST(program.field("text") == "{ write 1 }\n% input: 5\n");
  BOOST_TEST(program.field("input") == "5\n");
  BOOST_TEST(program.field("document") == "program");
  BOOST_TEST(opened("a.txt", printsSeven).field("dialect") == "asm");
  BOOST_TEST(opened("a.conv", "[call]").field("document") == "design");
  BOOST_TEST(opened("a.txt", "memory[ 0 .. 0 ] = HALT\n").field("document") == "transcript");
  CHECK_CONTAINS(opened("a.out", std::string(40, '\0')).messages(), "a.out is a binary file");
  CHECK_CONTAINS(opened("a.488", "\n").messages(), "a.488 is empty");
}

BOOST_AUTO_TEST_CASE(a_bad_request_gets_a_reply) {
  CHECK_CONTAINS(ask("fly", {}).messages(), "there is no task `fly`");
  BOOST_TEST(Json::parse(playground::answer("{", nullptr))["status"] == 2);
}

BOOST_AUTO_TEST_SUITE_END()
}  // namespace c488::testing
