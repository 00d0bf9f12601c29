# These drive the real programs, so they are scripts. The system's Python is the one that has networkx.
find_program(MIDRIB_PYTHON python3 HINTS /usr/bin REQUIRED)
file(GLOB scripts CONFIGURE_DEPENDS *_test.py)
foreach(script ${scripts})
    get_filename_component(name ${script} NAME_WE)
    string(REPLACE _test "" name app_${name})
    add_test(NAME ${name} COMMAND ${MIDRIB_PYTHON} -B ${script})
    set_tests_properties(${name} PROPERTIES TIMEOUT 600 ENVIRONMENT
        "MIDRIB_CLI=$<TARGET_FILE:midrib-cli>;MIDRIB_BUILD=${PROJECT_BINARY_DIR};MIDRIB_SANITIZE=${MIDRIB_SANITIZE};CXX=${CMAKE_CXX_COMPILER}")
endforeach()
