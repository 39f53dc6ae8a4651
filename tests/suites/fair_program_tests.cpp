#include "driver/testing/programs/program_factory.h"
#include "tests/support/checks.h"

// Each rule of fairness.h, from both sides.

namespace c488::testing {
BOOST_AUTO_TEST_SUITE(fair_programs)

/// What the program must print, or "unfair" if some right compiler might not print that.
std::string answerTo(const std::string& contents, Assumptions assumed = {}) {
  const auto program =
      ProgramFactory(dialectNamed("w2016").value()).fair(ProgramTree::of("(scope " + contents + ")"), assumed);
  return program ? program->answers.front().output : "unfair";
}

BOOST_AUTO_TEST_CASE(fit_the_smallest_machine_with_room_to_spare) {
  // The outermost scope is one of the twelve.
  const auto nested = [](int scopes) { return repeated("(scope ", scopes) + "(print 1)" + repeated(")", scopes); };
  BOOST_TEST(answerTo(nested(11)) == "1");
  BOOST_TEST(answerTo(nested(12)) == "unfair");

  const std::string countDown = "(procedure p (params (param int n)) (if (> n 1) (do (call p (- n 1)))))";
  BOOST_TEST(answerTo(countDown + "(call p 16) (call p 16) (print 1)") == "1");
  BOOST_TEST(answerTo(countDown + "(call p 17) (print 1)") == "unfair");

  // The start takes 25 words, a variable five more to print, and a number three: so these have 1,600 and 1,601.
  const std::string start = "(var int x) (set x 1) (print x x)";
  BOOST_TEST(answerTo(start + repeated("(print 1)", 525)) == repeated("1", 527));
  BOOST_TEST(answerTo(start + "(print x x)" + repeated("(print 1)", 522)) == "unfair");

  BOOST_TEST(answerTo("(print (+ 14999 1) (- (neg 14999) 1))") == "15000-15000");
  BOOST_TEST(answerTo("(print (+ 15000 1))") == "unfair");
  BOOST_TEST(answerTo("(print (- (neg 15000) 1))") == "unfair");
}

BOOST_AUTO_TEST_CASE(never_fault) {
  BOOST_TEST(answerTo("(var int (vector a (range 2 3))) (set (at a 2) 4) (set (at a 3) 5) (print (at a 2) (at a 3))") ==
             "45");
  for (const char* contents :
       {"(var int (vector a (range 2 3))) (var int i) (set i 1) (set (at a i) 0)",
        "(var int (vector a (range 2 3))) (var int i) (set i 4) (set (at a i) 0)", "(var int x) (print x)",
        "(var int x) (set x 0) (print (/ 1 x))", "(while true (do (print 1)))", "(var int x) (call x)"})
    BOOST_TEST(answerTo(contents) == "unfair", contents);
  BOOST_TEST(answerTo("(var int x)" + repeated("(read x)", 24) + "(print x)") == "5");
  BOOST_TEST(answerTo("(var int x)" + repeated("(read x)", 25) + "(print x)") == "unfair");
}

BOOST_AUTO_TEST_CASE(do_the_same_in_any_order) {
  const std::string loud = "(var int x (vector a 2)) (function f int (params (param int n)) (print n) (result n))";
  BOOST_TEST(answerTo(loud + "(set (at a (call f 1)) 2)") == "1");
  BOOST_TEST(answerTo(loud + "(set (at a (call f 1)) (call f 2))") == "unfair");

  // Until a compiler is known to skip a right operand, it may run it.
  const std::string skips = loud + "(if (or true (= (call f 1) 1)) (do (print 2)))";
  BOOST_TEST(answerTo(skips) == "unfair");
  BOOST_TEST(answerTo(skips, {.shortCircuits = true}) == "2");
}

BOOST_AUTO_TEST_CASE(do_the_same_whichever_way_arguments_run) {
  const std::string start =
      "(function f int (params (param int n)) (print n) (result n)) (procedure p (params (param int a) (param int b)) "
      "(print a))";
  BOOST_TEST(answerTo(start + "(call p (call f 1) 2)") == "11");
  BOOST_TEST(answerTo(start + "(call p (call f 1) (call f 2))") == "unfair");
  BOOST_TEST(answerTo("(function g int (params) (loop (do (result 1)))) (print (call g))") == "unfair");
}

BOOST_AUTO_TEST_CASE(hide_no_name_unless_that_is_assumed) {
  for (const char* contents : {"(var int x) (scope (var bool x) (print 1))",
                               "(procedure p (params (param int x)) (print 1)) (var int x) (call p 1)",
                               "(procedure p (params) (procedure p (params) (print 2)) (print 1)) (call p)"}) {
    BOOST_TEST(answerTo(contents) == "unfair", contents);
    BOOST_TEST(answerTo(contents, {.shadowing = true}) == "1", contents);
  }
  BOOST_TEST(answerTo("(scope (var int x) (print 1)) (scope (var int x) (print 2))") == "12");
}

BOOST_AUTO_TEST_CASE(change_no_parameter) {
  const auto withBody = [](const std::string& body) {
    return answerTo("(var int x) (procedure p (params (param int n)) " + body + ") (call p 1) (print x)");
  };
  BOOST_TEST(withBody("(set x n)") == "1");
  BOOST_TEST(withBody("(read x n)") == "unfair");
  BOOST_TEST(withBody("(procedure q (params) (set n 2)) (set x n)") == "unfair");
}

BOOST_AUTO_TEST_CASE(have_every_part_of_each_form) {
  for (const char* contents : {"(print)", "(print (+ 1))", "(print (+ 1 2 3))", "(print -1)", "(print (+ -1 1))",
                               "(var int (vector a -3)) (print 1)", "(print (+ line 1))", "(print (print 1))",
                               "(if true (print 1))", "(loop (do))", "1"})
    BOOST_TEST(answerTo(contents) == "unfair", contents);
  BOOST_CHECK_THROW(ProgramTree::of("(unknown 1)"), std::logic_error);
}

BOOST_AUTO_TEST_SUITE_END()
}  // namespace c488::testing
