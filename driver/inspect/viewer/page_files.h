#pragma once

#include <string_view>

// The page's template, style and scripts. The build copies them from this folder into the program.

namespace c488::embedded {

std::string_view page_html();
std::string_view theme_css();
std::string_view page_css();
std::string_view page_js();
std::string_view widgets_js();
std::string_view tip_js();
std::string_view breakpoints_js();
std::string_view row_list_js();
std::string_view source_pane_js();
std::string_view layout_js();
std::string_view stack_model_js();
std::string_view array_pane_js();
std::string_view machine_run_js();
std::string_view row_scroller_js();
std::string_view stack_pane_js();
std::string_view machine_view_js();
std::string_view oz_view_js();
std::string_view kernel_view_js();
std::string_view oz_views_js();

}  // namespace c488::embedded
