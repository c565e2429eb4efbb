# Most of a small C++ file's compile time goes into the library templates that its neighbours use
# too. So each folder is one translation unit, and private names must differ within a folder.
option(TRSC_BUILD_BY_FOLDER "Compile each folder as one unit; OFF rebuilds less after an edit" ON)

function(trsc_build_by_folder target)
  get_target_property(sources ${target} SOURCES)
  list(FILTER sources INCLUDE REGEX "\\.cpp$")
  foreach(source IN LISTS sources)
    cmake_path(ABSOLUTE_PATH source)
    cmake_path(GET source PARENT_PATH folder)
    cmake_path(RELATIVE_PATH folder BASE_DIRECTORY ${PROJECT_SOURCE_DIR})
    string(MAKE_C_IDENTIFIER ${folder} group)
    set_source_files_properties(${source} PROPERTIES UNITY_GROUP ${group})
  endforeach()
  set_target_properties(${target} PROPERTIES UNITY_BUILD ${TRSC_BUILD_BY_FOLDER}
                                             UNITY_BUILD_MODE GROUP)
endfunction()
