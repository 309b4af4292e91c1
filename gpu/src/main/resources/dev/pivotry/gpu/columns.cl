// Sweeps down the columns. A work-item owns a run of columns, so that neighbours read adjacent entries.

// With `pivots`, T += u v'. Then row g of `sums` gets the sums of squares over group g of the rows.
kernel GROUP_OF(ITEMS, 1) void sweep_columns(int m, int n, BLOCK(t), int pivots, BLOCK(u), BLOCK(v), BLOCK(sums)) {
    const int j = get_global_id(0) * WIDTH;
    const int group = get_global_id(1);
    if (j >= n) return;
    const run vector = load_first(ROW(v, 0) + j, pivots ? n - j : 0);
    run sum = (run) (0.0);
    for (int i = group * NORM_GROUP; i < min(m, (group + 1) * NORM_GROUP); i++) {
        const double factor = pivots ? ROW(u, 0)[i] : 0;
        run entry = load_first(ROW(t, i) + j, n - j);
        if (factor != 0) {
            entry = FMA((run) (factor), vector, entry);
            store_between(entry, ROW(t, i) + j, 0, n - j);
        }
        sum = FMA(entry, entry, sum);
    }
    store_between(sum, ROW(sums, group) + j, 0, n - j);
}

// x += A'y, where y is all ones unless `weighted`, and x starts from zero unless `resumes`.
kernel GROUP_OF(ITEMS, 1) void add_rows(int m, int n, BLOCK(a), int weighted, BLOCK(y), int resumes, BLOCK(x)) {
    const int j = get_global_id(0) * WIDTH;
    if (j >= n) return;
    run sum = load_first(ROW(x, 0) + j, resumes ? n - j : 0);
    for (int i = 0; i < m; i++) {
        sum = FMA((run) (weighted ? ROW(y, 0)[i] : 1.0), load_first(ROW(a, i) + j, n - j), sum);
    }
    store_between(sum, ROW(x, 0) + j, 0, n - j);
}
