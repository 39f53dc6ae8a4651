#pragma once

#include "driver/playground/exchange.h"

// What the page can ask for. Each adds to the request's reply.

namespace c488::playground {

// editing_tasks.cpp. These run no program, so the page may ask for them about a text that somebody else wrote.

/// The dialects and the conventions of this build.
void describe(Exchange& exchange);
/// Decodes a file's bytes, and says which document it is for.
void openFile(Exchange& exchange);
/// Each gives a document's diagnostics and its colours.
void checkProgram(Exchange& exchange);
void checkDesign(Exchange& exchange);
void checkTranscript(Exchange& exchange);
void checkSource(Exchange& exchange);
/// `--emit=asm`, with the source line of each row.
void listCode(Exchange& exchange);
/// `--emit=kernel`.
void listKernel(Exchange& exchange);

// running_tasks.cpp.

void run(Exchange& exchange);
/// `--states=text`.
void runStates(Exchange& exchange);
/// `--view`.
void view(Exchange& exchange);
/// `--test-convention`, and the same with `--view`.
void testDesign(Exchange& exchange);
void viewDesign(Exchange& exchange);
/// Runs a transcript under the audit, and `--against` its source if there is one. The second adds `--view`.
void audit(Exchange& exchange);
void viewTranscript(Exchange& exchange);

}  // namespace c488::playground
