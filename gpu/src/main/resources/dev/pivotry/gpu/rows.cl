// One sweep along the rows: an optional rank-1 pivot, and each row's sum in the layout of a dot product.

#define ROW_ITEMS (LANES / WIDTH)
#define SWEPT_ROWS (ITEMS / ROW_ITEMS)

// With `pivots`, T += u v'. Then sums[i] is row i times v with `by_vector`, and else times itself.
kernel GROUP_OF(ROW_ITEMS, SWEPT_ROWS) void sweep_rows(int m, int n, BLOCK(t), int pivots, int by_vector, BLOCK(u),
                                                       BLOCK(v), BLOCK(sums)) {
    local run partial[SWEPT_ROWS][ROW_ITEMS];
    local double *lanes = (local double *) partial[get_local_id(1)];
    const int i = get_global_id(1);
    const int lane = get_local_id(0) * WIDTH;
    if (i < m) {
        global double *row = ROW(t, i);
        global const double *vector = ROW(v, 0);
        const double factor = pivots ? ROW(u, 0)[i] : 0;
        run sum = (run) (0.0);
        int j = lane;
        for (; j + WIDTH <= n; j += LANES) {
            run entry = LOAD(row + j);
            if (factor != 0) {
                entry = FMA((run) (factor), LOAD(vector + j), entry);
                STORE(entry, row + j);
            }
            sum = FMA(entry, by_vector ? LOAD(vector + j) : entry, sum);
        }
        partial[get_local_id(1)][get_local_id(0)] = sum;
        for (int e = lane; j < n; j++, e++) {
            if (factor != 0) row[j] = FMA(factor, vector[j], row[j]);
            lanes[e] = FMA(row[j], by_vector ? vector[j] : row[j], lanes[e]);
        }
    }
    barrier(CLK_LOCAL_MEM_FENCE);
    if (i < m && lane == 0) {
        for (int apart = LANES / 2; apart > 0; apart /= 2) {
            for (int e = 0; e < apart; e++) lanes[e] += lanes[e + apart];
        }
        ROW(sums, 0)[i] = lanes[0];
    }
}
