#pragma once

#include "driver/inspect/compare/against.h"
#include "driver/inspect/viewer/page.h"

namespace c488 {

/// The settings for a page of the code under test that opens at the first difference. If there is one that the page
/// cannot show, it opens at the start, and its `finding` is a warning that says why. The input is left where it was.
ViewSettings openedAtDifference(ViewSettings settings, const AgainstResult& result, const CodeUnderTest& code,
                                Input& input);

}  // namespace c488
