#pragma once

#include "driver/playground/request.h"

// What the page can ask for. Each adds to the request's reply.

namespace c488::playground {

// editing_tasks.cpp. These run no program, so the page may ask for them about a text that somebody else wrote.

/// The dialects and the conventions of this build.
void describe(Request& request);
/// Decodes a file's bytes, and says which document it is for.
void openFile(Request& request);
/// Each gives a document's diagnostics and its colours.
void checkProgram(Request& request);
void checkDesign(Request& request);
void checkTranscript(Request& request);
void checkSource(Request& request);
/// `--emit=asm`, with the source line of each row.
void listCode(Request& request);
/// `--emit=kernel`.
void listKernel(Request& request);

// running_tasks.cpp.

void run(Request& request);
/// `--states=text`.
void runStates(Request& request);
/// `--view`.
void view(Request& request);
/// `--test-convention`, and the same with `--view`.
void testDesign(Request& request);
void viewDesign(Request& request);
/// Runs a transcript under the audit, and `--against` its source if there is one. The second adds `--view`.
void audit(Request& request);
void viewTranscript(Request& request);

}  // namespace c488::playground
