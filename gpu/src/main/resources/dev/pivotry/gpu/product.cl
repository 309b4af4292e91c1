// C += sign A B. A work-group owns a tile of C and walks along k, staging DEPTH terms of A and B in local memory.
// Each work-item keeps ITEM_ROWS x ITEM_RUNS runs of C in registers.

#define TILE_ROWS (GROUP_ROWS * ITEM_ROWS)
#define TILE_COLS (GROUP_COLS * ITEM_RUNS * WIDTH)
#define GROUP_ITEMS (GROUP_ROWS * GROUP_COLS)

// The runs in a line of a staged tile. The spare one spreads a column over the memory banks.
#define PITCH(size) ((size) / WIDTH + 1)

// Copies sign times a block of at most height x width into a tile, as it lies or transposed. Only `rows` x `cols`
// entries exist; what stands for the others reaches no entry that is stored.
INLINE void stage(local run *tile, const int height, const int width, const int transposes,
                  global const double *from, long stride, int rows, int cols, double sign) {
    const uint end = min(rows, height) * (width / WIDTH);
    for (uint index = get_local_id(1) * GROUP_COLS + get_local_id(0); index < end; index += GROUP_ITEMS) {
        const int i = index / (width / WIDTH);
        const int j = index % (width / WIDTH) * WIDTH;
        parts value;
        value.whole = sign * load_first(from + i * stride + j, cols - j);
        if (transposes) {
#pragma unroll
            for (int e = 0; e < WIDTH; e++) ((local double *) (tile + (j + e) * PITCH(height)))[i] = value.entry[e];
        } else {
            tile[i * PITCH(width) + j / WIDTH] = value.whole;
        }
    }
}

// Only the entries with column - row >= diagonal change.
kernel GROUP_OF(GROUP_COLS, GROUP_ROWS) void product(int m, int n, int k, double sign, BLOCK(a), int a_plain,
                                                     BLOCK(b), int b_plain, BLOCK(c), int diagonal) {
    local run a_tile[PITCH(DEPTH) * PITCH(TILE_ROWS) * WIDTH];
    local run b_tile[DEPTH * PITCH(TILE_COLS)];
    const int top = get_group_id(1) * TILE_ROWS;
    const int left = get_group_id(0) * TILE_COLS;
    const int y = get_local_id(1) * ITEM_ROWS;
    const int x = get_local_id(0);
    const int terms = left + TILE_COLS - top > diagonal ? k : 0;
    // A's tile keeps the layout of A, since its entries are read one at a time.
    const int next_row = a_plain ? PITCH(DEPTH) * WIDTH : 1;
    const int next_term = a_plain ? 1 : PITCH(TILE_ROWS) * WIDTH;

    run sums[ITEM_ROWS][ITEM_RUNS];
#pragma unroll
    for (int r = 0; r < ITEM_ROWS; r++) {
#pragma unroll
        for (int s = 0; s < ITEM_RUNS; s++) {
            const int i = top + y + r;
            const int j = left + (x + s * GROUP_COLS) * WIDTH;
            sums[r][s] = load_first(ROW(c, i) + j, i < m ? n - j : 0);
        }
    }

    for (int first = 0; first < terms; first += DEPTH) {
        if (a_plain) stage(a_tile, TILE_ROWS, DEPTH, 0, ROW(a, top) + first, a_stride, m - top, k - first, 1);
        else stage(a_tile, DEPTH, TILE_ROWS, 0, ROW(a, first) + top, a_stride, k - first, m - top, 1);
        if (b_plain) stage(b_tile, DEPTH, TILE_COLS, 0, ROW(b, first) + left, b_stride, k - first, n - left, sign);
        else stage(b_tile, TILE_COLS, DEPTH, 1, ROW(b, left) + first, b_stride, n - left, k - first, sign);
        barrier(CLK_LOCAL_MEM_FENCE);
        if (top + y < m && left + x * WIDTH < n) {
            const int depth = min(DEPTH, k - first);
            local const double *factors = (local const double *) a_tile + y * next_row;
#pragma unroll 2
            for (int p = 0; p < depth; p++, factors += next_term) {
#pragma unroll
                for (int r = 0; r < ITEM_ROWS; r++) {
                    const run factor = (run) (factors[r * next_row]);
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
