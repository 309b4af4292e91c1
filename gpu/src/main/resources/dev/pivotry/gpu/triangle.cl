// Solves T X = B in place. The triangle lies in local memory, and each work-item solves for a run of columns.
kernel GROUP_OF(ITEMS, 1) void solve_triangle(int n, int cols, BLOCK(t), int plain, int forward, int unit, BLOCK(b)) {
    local double triangle[LEAF][LEAF + 1];
    for (int index = get_local_id(0); index < n * n; index += ITEMS) {
        const int i = index / n;
        const int p = index % n;
        triangle[plain ? i : p][plain ? p : i] = ROW(t, i)[p];
    }
    barrier(CLK_LOCAL_MEM_FENCE);
    const int j = get_global_id(0) * WIDTH;
    if (j < cols) {
        run x[LEAF];
        for (int solved = 0; solved < n; solved++) {
            const int i = forward ? solved : n - 1 - solved;
            const int first = forward ? 0 : i + 1;
            run sum = load_first(ROW(b, i) + j, cols - j);
            for (int p = first; p < first + solved; p++) sum = FMA((run) (-triangle[i][p]), x[p], sum);
            x[i] = unit ? sum : sum / triangle[i][i];
            store_between(x[i], ROW(b, i) + j, 0, cols - j);
        }
    }
}
