find_package(GTest REQUIRED)

set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/tests)
add_compile_definitions(MIDRIB_SOURCE_DIR="${PROJECT_SOURCE_DIR}")

file(GLOB support CONFIGURE_DEPENDS support/*.cpp)
add_library(midrib_test_support STATIC ${support})
target_include_directories(midrib_test_support PUBLIC ${CMAKE_CURRENT_SOURCE_DIR})
target_link_libraries(midrib_test_support PUBLIC midrib_core GTest::gtest)

# midrib_gtest(NAME FOLDER [libraries...]) makes one GoogleTest program from the sources in FOLDER.
function(midrib_gtest name folder)
    file(GLOB sources CONFIGURE_DEPENDS ${folder}/*.cpp)
    add_executable(${name}_tests ${sources})
    midrib_compile_by_folder(${name}_tests)
    target_compile_options(${name}_tests PRIVATE -O0)
    target_link_libraries(${name}_tests PRIVATE midrib_test_support GTest::gtest_main ${ARGN})
    add_test(NAME ${name} COMMAND ${name}_tests --gtest_brief=1)
endfunction()

midrib_gtest(model core/model)
midrib_gtest(raster core/raster)
midrib_gtest(shapes core/shapes)
midrib_gtest(network core/network)
midrib_gtest(traits core/traits)
midrib_gtest(io core/io)
target_sources(io_tests PRIVATE core/system/system_test.cpp core/system/${system}.cpp)
find_package(PNG REQUIRED)
find_package(TIFF REQUIRED)
midrib_gtest(image core/image midrib_study PNG::PNG TIFF::TIFF)
midrib_gtest(solve core/solve)
midrib_gtest(ilp core/solve/ilp)
add_test(NAME solve_without_avx2 COMMAND solve_tests --gtest_brief=1 --gtest_filter=Sweep.Finds*:Bitset.*)
set_tests_properties(solve_without_avx2 PROPERTIES ENVIRONMENT MIDRIB_NO_AVX2=1)

# What CI runs under the sanitizers.
add_test(NAME solve_in_short COMMAND solve_tests --gtest_brief=1 --gtest_filter=*BruteForce*)
set_tests_properties(model raster shapes network traits io image ilp solve_in_short PROPERTIES LABELS short)

# The other tests start programs of the system that builds, and so do those that this filter leaves out.
if(CMAKE_CROSSCOMPILING)
    set_tests_properties(io ilp PROPERTIES ENVIRONMENT GTEST_FILTER=-Networkx.*:ModelFiles.*)
    return()
endif()

add_subdirectory(fuzz)
if(MIDRIB_QT)
    add_subdirectory(ui/picture)
    add_subdirectory(ui)
    add_subdirectory(app)
    add_subdirectory(benchmarks)
endif()
