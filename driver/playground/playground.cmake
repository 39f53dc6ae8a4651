# Links the compiler as WebAssembly. page/build.ts then puts it in the page.

# The rest of testing/ starts processes.
add_layer(driver/testing/programs driver_inspect)
add_layer(driver/testing/conventions driver_testing_programs)
add_layer(driver/playground driver_testing_conventions)
target_sources(driver_playground PRIVATE driver/testing/expectations.cpp)
include(grammar/dialects.cmake)

add_executable(playground ${CMAKE_CURRENT_LIST_DIR}/main.cpp)
target_link_libraries(playground driver_playground dialects)
set_target_properties(playground PROPERTIES SUFFIX .wasm)
# Above -O1, linking also runs an optimiser over the whole module. The page is small enough without it.
# The page supplies three functions. Any other that is undefined fails the build when build.ts loads the module.
target_link_options(playground PRIVATE -O1 -Wl,--strip-all --no-entry -sSTANDALONE_WASM -sWASM_BIGINT
                    -sERROR_ON_UNDEFINED_SYMBOLS=0 -sWARN_ON_UNDEFINED_SYMBOLS=0
                    -sALLOW_MEMORY_GROWTH -sINITIAL_MEMORY=32MB -sTOTAL_STACK=16MB -sMAXIMUM_MEMORY=2GB)

find_program(NODE node REQUIRED NO_CMAKE_FIND_ROOT_PATH)
find_program(NPM npm REQUIRED NO_CMAKE_FIND_ROOT_PATH)
set(page ${CMAKE_CURRENT_LIST_DIR}/page)
add_custom_command(
  OUTPUT node_modules/.package-lock.json
  COMMAND ${CMAKE_COMMAND} -E copy ${page}/package.json ${page}/package-lock.json .
  COMMAND ${NPM} ci --ignore-scripts --no-audit --no-fund --loglevel=error
  DEPENDS ${page}/package-lock.json
  COMMENT "Fetching CodeMirror and esbuild"
  VERBATIM)
# It takes a second, and any example may have changed, so it is always made again.
add_custom_target(
  page
  COMMAND node_modules/.bin/esbuild ${page}/build.ts --bundle --platform=node --format=esm --packages=external
          --log-level=warning --outfile=build.mjs
  COMMAND ${NODE} build.mjs ${PROJECT_SOURCE_DIR} $<TARGET_FILE:playground> playground.html ${folders}
  DEPENDS playground node_modules/.package-lock.json
  VERBATIM)
