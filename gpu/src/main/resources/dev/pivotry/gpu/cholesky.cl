// A = U'U on and above the diagonal of a small block, by one work-group in local memory. `failure` gets the first
// row whose pivot is not positive, or -1.
kernel GROUP_OF(LEAF_ITEMS, 1) void factor_symmetric(int n, BLOCK(a), BLOCK(failure)) {
    local double u[LEAF][LEAF + 1];
    local double pivots[LEAF];
    const int item = get_local_id(0);
    for (int i = 0; i < n; i++) {
        for (int j = i + item; j < n; j += LEAF_ITEMS) {
            double sum = ROW(a, i)[j];
            for (int p = 0; p < i; p++) sum = FMA(-u[p][i], u[p][j], sum);
            u[i][j] = sum;
            if (j == i) pivots[i] = sum;
        }
        barrier(CLK_LOCAL_MEM_FENCE);
        for (int j = i + item; j < n; j += LEAF_ITEMS) {
            const double root = sqrt(pivots[i]);
            u[i][j] = j == i ? root : u[i][j] / root;
            ROW(a, i)[j] = u[i][j];
        }
        barrier(CLK_LOCAL_MEM_FENCE);
    }
    if (item == 0) {
        int row = 0;
        while (row < n && pivots[row] > 0) row++;
        ROW(failure, 0)[0] = row < n ? row : -1;
    }
}
