// Stands in for Microsoft's header on Linux, where GCC has __cpuidex and _xgetbv in these.
#include <cpuid.h>
#include <immintrin.h>
