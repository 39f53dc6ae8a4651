#define BOOST_TEST_MODULE compiler488
#include <boost/test/unit_test.hpp>
