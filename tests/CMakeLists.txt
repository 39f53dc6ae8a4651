file(GLOB support CONFIGURE_DEPENDS support/*.cpp)
add_library(test_support STATIC ${support})
target_link_libraries(test_support PUBLIC driver_cli)
target_compile_definitions(test_support PUBLIC C488_SOURCE_DIR="${PROJECT_SOURCE_DIR}" C488_BINARY_DIR="${PROJECT_BINARY_DIR}"
                           C488_BISON="${BISON_EXECUTABLE}")
set_target_properties(test_support PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0)

if(C488_FUZZ)
  add_executable(fuzz fuzz/fuzz.cpp)
  target_link_libraries(fuzz test_support dialects)
  target_link_options(fuzz PRIVATE -fsanitize=fuzzer)
endif()

if(C488_TESTS)
  find_package(Boost 1.74 CONFIG REQUIRED COMPONENTS unit_test_framework)
  file(GLOB suites CONFIGURE_DEPENDS suites/*_tests.cpp)
  add_library(suite_code OBJECT suites/main.cpp ${suites})
  target_link_libraries(suite_code PUBLIC test_support Boost::unit_test_framework)
  set_target_properties(suite_code PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0)
  set_source_files_properties(suites/main.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
  # The suites' own code is not worth the time that optimising it takes.
  target_compile_options(suite_code PRIVATE -O0)
  # The linker keeps the first copy of an inline function that it meets, so the optimised code comes first.
  list(TRANSFORM layers REPLACE ".+" "$<TARGET_OBJECTS:\\0>" OUTPUT_VARIABLE optimised)
  add_executable(unit_tests ${optimised} $<TARGET_OBJECTS:test_support>)
  target_link_libraries(unit_tests dialects suite_code)
  add_dependencies(unit_tests compiler488)

  # Variants, built as a user's would be: the example, the one that the manual prints, and one that misuses the actions.
  set(walkthrough ${CMAKE_CURRENT_BINARY_DIR}/walkthrough)
  execute_process(COMMAND sh ${CMAKE_CURRENT_SOURCE_DIR}/scripts/variant_from_manual.sh ${walkthrough} COMMAND_ERROR_IS_FATAL ANY)
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/docs/variants.md)
  add_dialects(variant_dialects ${PROJECT_SOURCE_DIR}/examples/pascalish ${CMAKE_CURRENT_SOURCE_DIR}/misused ${walkthrough})
  add_executable(variant)
  target_link_libraries(variant main driver_cli variant_dialects)
  add_dependencies(unit_tests variant)

  foreach(file ${suites})
    file(STRINGS ${file} declaration REGEX "^BOOST_(AUTO|FIXTURE)_TEST_SUITE\\(")
    string(REGEX REPLACE ".*\\(([a-z_]+).*" "\\1" suite "${declaration}")
    add_test(NAME ${suite} COMMAND unit_tests --run_test=${suite})
  endforeach()
endif()
