// C += sign A B. A work-group owns a tile of C and walks along k, staging DEPTH terms of A and B in local memory.
// Each work-item keeps ITEM_ROWS x ITEM_RUNS runs of C in registers.

#define TILE_ROWS (GROUP_ROWS * ITEM_ROWS)
#define TILE_COLS (GROUP_COLS * ITEM_RUNS * WIDTH)
#define GROUP_ITEMS (GROUP_ROWS * GROUP_COLS)

// The runs in a line of a staged tile. The spare one spreads a column over the memory banks.
#define PITCH(size) ((size) / WIDTH + 1)

// Sets tile[p][x] to sign times term p of line x, reading memory in the order in which it lies. Only `lines` lines
// and `terms` terms exist; the rest is sign * pad.
INLINE void stage(local run *tile, const int size, global const double *from, long stride, int terms_adjacent,
                  int lines, int terms, double sign, double pad) {
    const int item = get_local_id(1) * GROUP_COLS + get_local_id(0);
    for (int index = item; index < size * DEPTH / WIDTH; index += GROUP_ITEMS) {
        if (terms_adjacent) {
            const int x = index / (DEPTH / WIDTH);
            const int p = index % (DEPTH / WIDTH) * WIDTH;
            parts value;
            value.whole = sign * load_first(from + x * stride + p, x < lines ? terms - p : 0, pad);
#pragma unroll
            for (int e = 0; e < WIDTH; e++) ((local double *) (tile + (p + e) * PITCH(size)))[x] = value.entry[e];
        } else {
            const int p = index / (size / WIDTH);
            const int x = index % (size / WIDTH) * WIDTH;
            tile[p * PITCH(size) + x / WIDTH] = sign * load_first(from + p * stride + x, p < terms ? lines - x : 0, pad);
        }
    }
}

// Only the entries with column - row >= diagonal change.
kernel GROUP_OF(GROUP_COLS, GROUP_ROWS) void product(int m, int n, int k, double sign, BLOCK(a), int a_plain,
                                                     BLOCK(b), int b_plain, BLOCK(c), int diagonal) {
    local run a_tile[DEPTH * PITCH(TILE_ROWS)];
    local run b_tile[DEPTH * PITCH(TILE_COLS)];
    const int top = get_group_id(1) * TILE_ROWS;
    const int left = get_group_id(0) * TILE_COLS;
    const int y = get_local_id(1) * ITEM_ROWS;
    const int x = get_local_id(0);
    const int terms = left + TILE_COLS - top > diagonal ? k : 0;

    run sums[ITEM_ROWS][ITEM_RUNS];
#pragma unroll
    for (int r = 0; r < ITEM_ROWS; r++) {
#pragma unroll
        for (int s = 0; s < ITEM_RUNS; s++) {
            const int i = top + y + r;
            const int j = left + (x + s * GROUP_COLS) * WIDTH;
            sums[r][s] = load_first(ROW(c, i) + j, i < m ? n - j : 0, 0);
        }
    }

    for (int first = 0; first < terms; first += DEPTH) {
        // A term past the end is -0 times +0, and adding that changes no bit.
        stage(a_tile, TILE_ROWS, a_plain ? ROW(a, top) + first : ROW(a, first) + top, a_stride, a_plain, m - top,
              k - first, 1, -0.0);
        stage(b_tile, TILE_COLS, b_plain ? ROW(b, first) + left : ROW(b, left) + first, b_stride, !b_plain, n - left,
              k - first, sign, sign * 0.0);
        barrier(CLK_LOCAL_MEM_FENCE);
        if (top + y < m && left + x * WIDTH < n) {
#pragma unroll 4
            for (int p = 0; p < DEPTH; p++) {
#pragma unroll
                for (int r = 0; r < ITEM_ROWS; r++) {
                    const run factor = (run) (((local double *) (a_tile + p * PITCH(TILE_ROWS)))[y + r]);
#pragma unroll
                    for (int s = 0; s < ITEM_RUNS; s++) {
                        sums[r][s] = FMA(factor, b_tile[p * PITCH(TILE_COLS) + x + s * GROUP_COLS], sums[r][s]);
                    }
                }
            }
        }
        barrier(CLK_LOCAL_MEM_FENCE);
    }

#pragma unroll
    for (int r = 0; r < ITEM_ROWS; r++) {
#pragma unroll
        for (int s = 0; s < ITEM_RUNS; s++) {
            const int i = top + y + r;
            const int j = left + (x + s * GROUP_COLS) * WIDTH;
            store_between(sums[r][s], ROW(c, i) + j, diagonal + i - j, i < m ? n - j : 0);
        }
    }
}
