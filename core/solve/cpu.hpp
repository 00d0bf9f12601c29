// One binary runs everywhere: a hot loop is compiled once for each instruction set, and chosen at run time.
#pragma once

namespace midrib {

#if defined(__x86_64__) && !defined(__SANITIZE_ADDRESS__) && !defined(__SANITIZE_THREAD__)

template <typename Work>
[[gnu::target("avx2,bmi,bmi2,fma,popcnt"), gnu::flatten]] void runWithAvx2(const Work& work) {
    work();
}

/// Runs `work`, with all that it calls inlined, using POPCNT, BMI2 and AVX2 where the processor has them.
template <typename Work>
void runVectorised(const Work& work) {
    if (__builtin_cpu_supports("avx2") && __builtin_cpu_supports("bmi2") && __builtin_cpu_supports("fma"))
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
