# A libFuzzer program for the parser that $MIDRIB_PARSER names. It needs Clang; scripts/fuzz builds and runs it.
if(MIDRIB_SANITIZE MATCHES fuzzer-no-link)
    add_executable(fuzz_parser checks.cpp target.cpp)
    target_link_libraries(fuzz_parser PRIVATE midrib_study -fsanitize=fuzzer)
else()
    # Never built: it tells clang-tidy and editors how these sources compile.
    add_library(midrib_fuzz_sources OBJECT EXCLUDE_FROM_ALL checks.cpp target.cpp)
    target_link_libraries(midrib_fuzz_sources PRIVATE midrib_study)
endif()
