// What all kernels share. The host defines the sizes; see Shape.java. The rounding rules are in Kernels.java.

#pragma OPENCL EXTENSION cl_khr_fp64 : enable
#pragma OPENCL FP_CONTRACT OFF

// A host without a fused multiply-add multiplies and adds, so its device does the same.
#if FUSED
#define FMA(a, b, c) fma(a, b, c)
#else
#define FMA(a, b, c) ((a) * (b) + (c))
#endif

#define GROUP_OF(x, y) __attribute__((reqd_work_group_size(x, y, 1)))
#define INLINE static inline __attribute__((always_inline))

// A block is three arguments: its buffer, the index of its corner and the distance between its rows.
#define BLOCK(a) global double *a##_buffer, long a##_corner, long a##_stride
#define ROW(a, i) (a##_buffer + a##_corner + (long) (i) * a##_stride)

// A work-item handles runs of WIDTH adjacent entries: one on a GPU, whose neighbouring items make an access
// coalesced, and a few vector registers on a processor.
#if WIDTH == 1
typedef double run;
#define LOAD(from) (*(from))
#define STORE(value, to) (*(to) = (value))
#else
#define PASTE(a, b) a##b
#define JOIN(a, b) PASTE(a, b)
typedef JOIN(double, WIDTH) run;
typedef struct __attribute__((packed, aligned(8))) { run entries; } unaligned;
#define LOAD(from) (((global const unaligned *) (from))->entries)
#define STORE(value, to) (((global unaligned *) (to))->entries = (value))
#endif

typedef union {
    run whole;
    double entry[WIDTH];
} parts;

// Loads a run of which only the first `count` entries exist; zero stands for the others.
INLINE run load_first(global const double *from, int count) {
    if (count >= WIDTH) return LOAD(from);
    parts value;
    value.whole = (run) (0.0);
    for (int e = 0; e < count; e++) value.entry[e] = from[e];
    return value.whole;
}

// Stores the entries of a run from `first` up to `end`.
INLINE void store_between(run whole, global double *to, int first, int end) {
    if (first <= 0 && end >= WIDTH) {
        STORE(whole, to);
    } else {
        parts value;
        value.whole = whole;
        for (int e = max(first, 0); e < min(end, WIDTH); e++) to[e] = value.entry[e];
    }
}
