# Builds dialects from their folders, and the parser of convention files.

# Sets `result` to the source file that the folder becomes. A third argument is generate.sh's FORMAT.
function(generate_parser folder result)
  get_filename_component(name ${folder} NAME)
  string(MD5 origin ${folder})
  string(SUBSTRING ${origin} 0 6 origin)
  set(output ${CMAKE_CURRENT_BINARY_DIR}/generated/${name}-${origin})
  set(source ${output}/dialect.cpp)
  if(ARGN)
    set(source ${output}/${ARGN}.cpp)
  endif()
  file(GLOB inputs CONFIGURE_DEPENDS ${folder}/*.[ly] ${folder}/*phrases.txt ${PROJECT_SOURCE_DIR}/grammar/shared/* ${tools}/*)
  add_custom_command(
    OUTPUT ${source}
    COMMAND ${CMAKE_COMMAND} -E env BISON=${BISON_EXECUTABLE} FLEX=${FLEX_EXECUTABLE} sh ${tools}/generate.sh ${folder} ${output} ${ARGN}
    DEPENDS ${inputs}
    COMMENT "Generating the ${name} parser"
    VERBATIM)
  set(${result} ${source} PARENT_SCOPE)
endfunction()

set(generated_options -Wno-unused-function -Wno-unused-but-set-variable)
generate_parser(${PROJECT_SOURCE_DIR}/grammar/convention source convention)
target_sources(grammar PRIVATE ${source})
set_source_files_properties(${source} PROPERTIES COMPILE_OPTIONS "${generated_options}")

# A library that holds the dialects in these folders, and the list of them.
function(add_dialects target)
  execute_process(COMMAND sh ${tools}/register.sh ${ARGN} OUTPUT_VARIABLE list ERROR_VARIABLE error RESULT_VARIABLE failed)
  if(failed)
    message(FATAL_ERROR ${error})
  endif()
  file(CONFIGURE OUTPUT ${target}.cpp CONTENT "${list}")
  add_library(${target} OBJECT ${CMAKE_CURRENT_BINARY_DIR}/${target}.cpp)
  if(CMAKE_CXX_COMPILER_ID STREQUAL GNU)
    target_precompile_headers(${target} PRIVATE ${PROJECT_SOURCE_DIR}/grammar/dialect_headers.h)
  endif()
  target_link_libraries(${target} PUBLIC grammar)
  foreach(folder ${ARGN})
    generate_parser(${folder} source)
    target_sources(${target} PRIVATE ${source})
    set(options ${generated_options})
    # A variant is built again after each edit, so its build time matters more than its speed.
    cmake_path(GET folder PARENT_PATH parent)
    if(NOT parent STREQUAL ${PROJECT_SOURCE_DIR}/grammar)
      list(APPEND options -O1)
    endif()
    set_source_files_properties(${source} PROPERTIES COMPILE_OPTIONS "${options}")
  endforeach()
endfunction()

separate_arguments(wanted UNIX_COMMAND "${GRAMMARS}")
if(NOT wanted)
  file(GLOB wanted CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/grammar/*/parser.y)
  list(TRANSFORM wanted REPLACE "/parser\\.y$" "")
endif()
set(folders)
foreach(entry ${wanted})
  if(EXISTS ${PROJECT_SOURCE_DIR}/grammar/${entry}/parser.y)
    set(entry grammar/${entry})
  endif()
  get_filename_component(folder ${entry} ABSOLUTE BASE_DIR ${PROJECT_SOURCE_DIR})
  list(APPEND folders ${folder})
endforeach()
add_dialects(dialects ${folders})
