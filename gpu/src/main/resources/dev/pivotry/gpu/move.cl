// Moves entries without arithmetic.

// Copies a block, or clears it. The runs are numbered row after row, so a single column fills the work-groups too.
kernel GROUP_OF(ITEMS, 1) void copy_block(int m, int n, int clears, BLOCK(from), BLOCK(to)) {
    const uint runs = ((uint) n + WIDTH - 1) / WIDTH;
    const uint i = (uint) get_global_id(0) / runs;
    const int j = (uint) get_global_id(0) % runs * WIDTH;
    if (i >= (uint) m) return;
    store_between(load_first(ROW(from, i) + j, clears ? 0 : n - j), ROW(to, i) + j, 0, n - j);
}

// Swaps row first + s with row partners[s], for each s below count in turn.
kernel GROUP_OF(ITEMS, 1) void swap_rows(int n, BLOCK(a), int first, int count, BLOCK(partners)) {
    const int j = get_global_id(0) * WIDTH;
    if (j >= n) return;
    for (int s = 0; s < count; s++) {
        const int partner = (int) ROW(partners, 0)[s];
        if (partner == first + s) continue;
        const run kept = load_first(ROW(a, first + s) + j, n - j);
        store_between(load_first(ROW(a, partner) + j, n - j), ROW(a, first + s) + j, 0, n - j);
        store_between(kept, ROW(a, partner) + j, 0, n - j);
    }
}

// Writes the transpose of an m x n block. An item takes 8 entries down one column, so that neighbouring items read
// adjacent entries, and each writes a whole cache line.
kernel GROUP_OF(ITEMS, 1) void transpose_block(int m, int n, BLOCK(from), BLOCK(to)) {
    const int j = get_global_id(0);
    const int first = get_global_id(1) * 8;
    if (j >= n) return;
    for (int i = first; i < min(m, first + 8); i++) ROW(to, j)[i] = ROW(from, i)[j];
}
