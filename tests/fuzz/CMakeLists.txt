# A libFuzzer program for each parser. They need Clang; scripts/fuzz builds and runs them.
if(NOT MIDRIB_SANITIZE MATCHES fuzzer-no-link)
    # Never built: it tells clang-tidy and editors how these sources compile.
    add_library(midrib_fuzz_sources OBJECT EXCLUDE_FROM_ALL checks.cpp target.cpp)
    target_compile_definitions(midrib_fuzz_sources PRIVATE MIDRIB_PARSER="leaf")
    target_link_libraries(midrib_fuzz_sources PRIVATE midrib_image)
    return()
endif()

add_library(midrib_fuzz_checks STATIC checks.cpp)
target_link_libraries(midrib_fuzz_checks PUBLIC midrib_image)

foreach(parser leaf graphml gml asp csv dimacs ply centres shapes npy calibration)
    add_executable(fuzz_${parser} target.cpp)
    target_compile_definitions(fuzz_${parser} PRIVATE MIDRIB_PARSER="${parser}")
    target_link_libraries(fuzz_${parser} PRIVATE midrib_fuzz_checks -fsanitize=fuzzer)
endforeach()
