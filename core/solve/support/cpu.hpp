// One binary runs everywhere: a hot loop is compiled once for each instruction set, and chosen at run time.
#pragma once

#include <cstdlib>

namespace midrib {

#if defined(__x86_64__) && !defined(__SANITIZE_ADDRESS__) && !defined(__SANITIZE_THREAD__)

template <typename Work>
[[gnu::target("avx2,bmi,bmi2,fma,popcnt"), gnu::flatten]] void runWithAvx2(const Work& work) {
    work();
}

/// The environment variable MIDRIB_NO_AVX2 lets the tests run the code that older processors do.
inline bool hasAvx2() {
    static const bool has = __builtin_cpu_supports("avx2") && __builtin_cpu_supports("bmi2") &&
                            __builtin_cpu_supports("fma") && std::getenv("MIDRIB_NO_AVX2") == nullptr;
    return has;
}

/// Runs `work`, with all that it calls inlined, using POPCNT, BMI2 and AVX2 where the processor has them.
template <typename Work>
void runVectorised(const Work& work) {
    if (hasAvx2())
        runWithAvx2(work);
    else
        work();
}

#else

template <typename Work>
void runVectorised(const Work& work) {
    work();
}

#endif

} // namespace midrib
