#include "base/processor.h"

#include <stddef.h>

#ifdef __x86_64__

/* A compiler defines an extension's macro as 1 if it may use it. One that is not defined expands
 * to its own name. */
#define TEXT(macro) #macro
#define REQUIRE(macro, name)                                                                       \
    fault = TEXT(macro)[0] == '1' && !__builtin_cpu_supports(name)                                 \
                ? "this build is tuned for a processor with " name                                 \
                  ", which this one lacks. Build "                                                 \
                  "it again here, or configure it with --enable-portable"                          \
                : fault

/* clang keeps the extensions of -march=native unless they are turned off by name. */
#define ANY_PROCESSOR __attribute__((target("arch=x86-64,no-sse3,no-bmi,no-bmi2,no-popcnt")))

/* These are the extensions that compilers use unasked. The oldest comes last, and so is named. */
ANY_PROCESSOR const char *tj_processor_fault(void) {
    const char *fault = NULL;
    __builtin_cpu_init();
#if __GNUC__ >= 12
    REQUIRE(__AVX512FP16__, "avx512fp16");
    REQUIRE(__AVXVNNI__, "avxvnni");
#endif
#ifdef __clang__
    REQUIRE(__SSE4A__, "sse4a");
#endif
    REQUIRE(__GFNI__, "gfni");
    REQUIRE(__AVX512BITALG__, "avx512bitalg");
    REQUIRE(__AVX512VPOPCNTDQ__, "avx512vpopcntdq");
    REQUIRE(__AVX512VBMI2__, "avx512vbmi2");
    REQUIRE(__AVX512VBMI__, "avx512vbmi");
    REQUIRE(__AVX512IFMA__, "avx512ifma");
    REQUIRE(__AVX512VNNI__, "avx512vnni");
    REQUIRE(__AVX512VL__, "avx512vl");
    REQUIRE(__AVX512DQ__, "avx512dq");
    REQUIRE(__AVX512BW__, "avx512bw");
    REQUIRE(__AVX512CD__, "avx512cd");
    REQUIRE(__AVX512F__, "avx512f");
    REQUIRE(__XOP__, "xop");
    REQUIRE(__FMA4__, "fma4");
    REQUIRE(__BMI2__, "bmi2");
    REQUIRE(__BMI__, "bmi");
    REQUIRE(__FMA__, "fma");
    REQUIRE(__AVX2__, "avx2");
    REQUIRE(__AVX__, "avx");
    REQUIRE(__POPCNT__, "popcnt");
    REQUIRE(__SSE4_2__, "sse4.2");
    REQUIRE(__SSE4_1__, "sse4.1");
    REQUIRE(__SSSE3__, "ssse3");
    return fault;
}

#else

const char *tj_processor_fault(void) {
    return NULL;
}

#endif
