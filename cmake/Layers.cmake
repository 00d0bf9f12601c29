file(CONFIGURE OUTPUT ${PROJECT_BINARY_DIR}/empty_main.cpp CONTENT "int main() {}\n")

# midrib_compile_by_folder(TARGET)
#
# Compiles the sources of each folder as one unit, since the compiler spends most of its time on the headers that they
# share. So the names in a folder's anonymous namespaces must differ. Sources with options of their own stay apart.
function(midrib_compile_by_folder target)
    set_target_properties(${target} PROPERTIES UNITY_BUILD ON UNITY_BUILD_MODE GROUP)
    get_target_property(sources ${target} SOURCES)
    foreach(source ${sources})
        get_filename_component(folder ${source} DIRECTORY)
        get_filename_component(folder ${folder} NAME)
        set_source_files_properties(${source} PROPERTIES UNITY_GROUP ${folder})
    endforeach()
endfunction()

# midrib_layer(FOLDER [SOURCE only] [PUBLIC libraries...] [PRIVATE libraries...])
#
# Makes the static library midrib_FOLDER from every source below FOLDER. With the tests on, the whole layer is also
# linked against nothing but what it names here, so a call up the list of layers fails the build.
function(midrib_layer folder)
    cmake_parse_arguments(LAYER "" "SOURCE" "PUBLIC;PRIVATE" ${ARGN})
    set(layer midrib_${folder})
    file(GLOB_RECURSE sources CONFIGURE_DEPENDS ${folder}/*.cpp ${folder}/*.hpp)
    if(LAYER_SOURCE)
        set(sources ${folder}/${LAYER_SOURCE})
    endif()
    if(CMAKE_AUTOMOC)
        # CMake would compile moc's output alone. Through this file it joins the unit of the layer's top folder.
        set(made ${CMAKE_CURRENT_BINARY_DIR})
        file(CONFIGURE OUTPUT ${made}/${folder}/moc.cpp CONTENT "#include \"../${layer}_autogen/mocs_compilation.cpp\"\n")
        set_source_files_properties(${made}/${layer}_autogen/mocs_compilation.cpp PROPERTIES HEADER_FILE_ONLY ON)
        list(APPEND sources ${made}/${folder}/moc.cpp)
    endif()
    add_library(${layer} STATIC ${sources})
    midrib_compile_by_folder(${layer})
    target_include_directories(${layer} PUBLIC $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}>)
    target_link_libraries(${layer} PUBLIC ${LAYER_PUBLIC} PRIVATE ${LAYER_PRIVATE})

    if(MIDRIB_TESTS)
        add_executable(${layer}_links_down ${PROJECT_BINARY_DIR}/empty_main.cpp)
        target_link_libraries(${layer}_links_down PRIVATE
            -Wl,--whole-archive $<TARGET_FILE:${layer}> -Wl,--no-whole-archive ${layer})
        set_target_properties(${layer}_links_down PROPERTIES
            AUTOMOC OFF RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/layers)
    endif()
endfunction()
