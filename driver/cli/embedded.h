#pragma once

#include <string_view>

// Files of this folder that the build copies into the program.

namespace c488::embedded {

std::string_view help_txt();
std::string_view version_txt();
std::string_view suite_txt();
std::string_view page_html();
std::string_view page_css();
std::string_view page_js();
std::string_view widgets_js();
std::string_view row_list_js();
std::string_view source_pane_js();
std::string_view layout_js();
std::string_view stack_model_js();
std::string_view array_pane_js();
std::string_view machine_run_js();
std::string_view stack_pane_js();
std::string_view machine_view_js();
std::string_view oz_view_js();

}  // namespace c488::embedded
