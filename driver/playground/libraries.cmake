# The WebAssembly build's settings, and its libraries, which are all headers.

# This computer's own include folder would hide Emscripten's C library, so only links to these three are on the path.
set(linked_headers ${PROJECT_BINARY_DIR}/include)
file(MAKE_DIRECTORY ${linked_headers})
foreach(library boost fmt nlohmann)
  find_path(${library}_parent ${library} HINTS /usr/local/include /usr/include /opt/homebrew/include NO_CMAKE_FIND_ROOT_PATH REQUIRED)
  file(CREATE_LINK ${${library}_parent}/${library} ${linked_headers}/${library} SYMBOLIC)
endforeach()
include_directories(SYSTEM ${linked_headers})
add_library(Threads::Threads INTERFACE IMPORTED)
add_library(nlohmann_json::nlohmann_json INTERFACE IMPORTED)

add_compile_options(-fwasm-exceptions "SHELL:-include ${CMAKE_CURRENT_LIST_DIR}/backports.h")
add_link_options(-fwasm-exceptions)
