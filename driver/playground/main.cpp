// Where the WebAssembly module meets page/compiler_module.ts. Texts cross as UTF-8, by their
// address and length in the module's memory.

#include "driver/playground/answer.h"

extern "C" {

[[clang::import_module("page"), clang::import_name("print")]] void printToPage(c488::playground::Stream stream,
                                                                               const char* text, std::size_t length);
[[clang::import_module("page"), clang::import_name("reply")]] void replyToPage(const char* text, std::size_t length);
/// The page copies the request there.
[[clang::import_module("page"), clang::import_name("fetchRequest")]] void fetchRequest(char* room);

[[clang::export_name("serve")]] void serve(std::size_t length) {
  std::string request(length, '\0');
  fetchRequest(request.data());
  const std::string reply = c488::playground::answer(
      request,
      [](c488::playground::Stream stream, std::string_view text) { printToPage(stream, text.data(), text.size()); });
  replyToPage(reply.data(), reply.size());
}
}
