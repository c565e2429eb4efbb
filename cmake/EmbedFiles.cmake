# Gives `target` a function `std::span<const EmbeddedFile> trsc::NAME()`, with the files under
# `folder` that match the patterns after it. The build runs this file as a script to write its source.
function(trsc_embed_files target name folder)
  cmake_path(ABSOLUTE_PATH folder)
  list(TRANSFORM ARGN PREPEND ${folder}/ OUTPUT_VARIABLE patterns)
  file(GLOB_RECURSE files CONFIGURE_DEPENDS ${patterns})
  set(source ${CMAKE_CURRENT_BINARY_DIR}/${name}.cpp)
  add_custom_command(
    OUTPUT ${source}
    COMMAND ${CMAKE_COMMAND} -Dname=${name} -Dfolder=${folder} "-Dfiles=${files}" -Dsource=${source}
            -P ${CMAKE_CURRENT_FUNCTION_LIST_FILE}
    DEPENDS ${files} ${CMAKE_CURRENT_FUNCTION_LIST_FILE}
    VERBATIM)
  target_sources(${target} PRIVATE ${source})
  set_source_files_properties(${source} PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
endfunction()

if(CMAKE_SCRIPT_MODE_FILE)
  set(rows "")
  foreach(file IN LISTS files)
    file(READ ${file} text)
    file(RELATIVE_PATH path ${folder} ${file})
    string(APPEND rows "      {\"${path}\", R\"embedded(${text})embedded\"},\n")
  endforeach()
  file(WRITE ${source} "#include <span>

#include \"support/embedded_file.h\"

namespace trsc {
std::span<const EmbeddedFile> ${name}() {
  static constexpr EmbeddedFile files[] = {
${rows}  };
  return files;
}
}  // namespace trsc
")
endif()
