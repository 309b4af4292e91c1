// LU with partial pivoting of a narrow panel, by one work-group. It works on a transposed copy, whose row j is the
// panel's column j, so that neighbouring work-items read adjacent entries.

#define FENCE (CLK_LOCAL_MEM_FENCE | CLK_GLOBAL_MEM_FENCE)

kernel GROUP_OF(LEAF_ITEMS, 1) void factor_panel(int m, int n, BLOCK(a), BLOCK(copy), BLOCK(pivots)) {
    local double sizes[LEAF_ITEMS];
    local int rows[LEAF_ITEMS];
    local double pivot_row[LEAF];
    const int item = get_local_id(0);
    for (int i = item; i < m; i += LEAF_ITEMS) {
        for (int j = 0; j < n; j++) ROW(copy, j)[i] = ROW(a, i)[j];
    }
    barrier(FENCE);

    for (int j = 0; j < n; j++) {
        global double *column = ROW(copy, j);
        double size = -1;
        int row = j;
        for (int i = j + item; i < m; i += LEAF_ITEMS) {
            if (fabs(column[i]) > size) {
                size = fabs(column[i]);
                row = i;
            }
        }
        sizes[item] = size;
        rows[item] = row;
        barrier(FENCE);
        for (int apart = LEAF_ITEMS / 2; apart > 0; apart /= 2) {
            const int other = item + apart;
            if (item < apart
                && (sizes[other] > sizes[item] || (sizes[other] == sizes[item] && rows[other] < rows[item]))) {
                sizes[item] = sizes[other];
                rows[item] = rows[other];
            }
            barrier(FENCE);
        }

        for (int col = item; col < n; col += LEAF_ITEMS) {
            pivot_row[col] = ROW(copy, col)[rows[0]];
            ROW(copy, col)[rows[0]] = ROW(copy, col)[j];
            ROW(copy, col)[j] = pivot_row[col];
            if (col == j) ROW(pivots, 0)[j] = rows[0];
        }
        barrier(FENCE);

        for (int i = j + 1 + item * WIDTH; i < m; i += LEAF_ITEMS * WIDTH) {
            run factor = load_first(column + i, m - i);
            if (pivot_row[j] != 0) factor /= pivot_row[j];
            store_between(factor, column + i, 0, m - i);
            for (int col = j + 1; col < n; col++) {
                global double *entries = ROW(copy, col) + i;
                store_between(FMA((run) (-pivot_row[col]), factor, load_first(entries, m - i)), entries, 0, m - i);
            }
        }
        barrier(FENCE);
    }

    for (int i = item; i < m; i += LEAF_ITEMS) {
        for (int j = 0; j < n; j++) ROW(a, i)[j] = ROW(copy, j)[i];
    }
}
