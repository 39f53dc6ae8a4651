#pragma once

#include "driver/inspect/viewer/page.h"
#include "driver/testing/conventions/convention_test.h"

namespace c488 {

/// The viewer's page for the program that a verdict shows, open at the step to look at. It must have compiled.
std::string pageOfExample(const DesignVerdict& verdict, ViewSettings settings);

}  // namespace c488
