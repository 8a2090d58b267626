/*
 * The few compiler extensions that Pagoda uses, under readable names. gcc and clang have them all.
 */
#ifndef COMMON_COMPILER_H
#define COMMON_COMPILER_H

/* The compiler checks the arguments against the format, as it does for printf. */
#define PRINTF_LIKE(format_index, first_index) \
    __attribute__((format(printf, format_index, first_index)))

/* For functions that run only when something has gone wrong: keeps them off the hot path. */
#define COLD __attribute__((cold))

/* For a small function that must be specialised for its caller's constant arguments. */
#define ALWAYS_INLINE inline __attribute__((always_inline))

/* For the rare half of a hot function. */
#define NEVER_INLINE __attribute__((noinline))

#define UNLIKELY(condition) __builtin_expect(!!(condition), 0)

/* Starts loading a cache line that will be needed soon. Any address is safe. */
#define PREFETCH(address) __builtin_prefetch(address)
#define CACHE_LINE_BYTES 64

#define COUNT_OF(array) (sizeof(array) / sizeof((array)[0]))

#endif
