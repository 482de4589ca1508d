#pragma once

// Compiles a function once for each width of vector instructions; the loader picks the widest that the
// processor has. Its resolver runs before a sanitizer is ready, so sanitized builds get one version.
#if defined(__x86_64__) && defined(__linux__) && defined(__GNUC__) && !defined(__clang__) &&                 \
    !defined(__SANITIZE_THREAD__) && !defined(__SANITIZE_ADDRESS__)
#define STOCHTRANS_VECTORIZED __attribute__((target_clones("avx512f", "avx2", "default"), flatten))
#else
#define STOCHTRANS_VECTORIZED
#endif
