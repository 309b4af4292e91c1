package dev.pivotry.tsp.local;

import java.util.Arrays;

/**
 * A cycle in which a path is reversed in about the square root of its size. The nodes lie in slots, the slots in
 * blocks, and the blocks in a row, each facing either way. A short path is reversed node by node; a long one is cut
 * out as whole blocks. When there are too many blocks, all become a few again.
 */
final class Cycle {
    private final int size;
    private final int shortPath;
    private final int[] slotOf;
    private final int[] blockOf;
    private int[] nodeAt;
    private int[] spare;

    /** For each block: its first and last slot in the direction of travel, and that direction as 1 or -1. */
    private final int[] head;

    private final int[] tail;
    private final int[] step;

    /** For each block: its place in the row, and the place of its head in the cycle. */
    private final int[] rank;

    private final int[] offset;
    private final int[] row;
    private int blocks;

    Cycle(int[] order) {
        size = order.length;
        int root = (int) Math.sqrt(size);
        shortPath = 64 + root / 2;
        int most = 2 * root + 8;
        slotOf = new int[size];
        blockOf = new int[size];
        nodeAt = order.clone();
        spare = new int[size];
        head = new int[most];
        tail = new int[most];
        step = new int[most];
        rank = new int[most];
        offset = new int[most];
        row = new int[most];
        lay();
    }

    private void lay() {
        int width = 4 * (int) Math.sqrt(size);
        blocks = 0;
        for (int first = 0; first < size; first += width, blocks++) {
            head[blocks] = first;
            tail[blocks] = Math.min(size, first + width) - 1;
            step[blocks] = 1;
            offset[blocks] = first;
            rank[blocks] = blocks;
            row[blocks] = blocks;
            Arrays.fill(blockOf, first, tail[blocks] + 1, blocks);
        }
        for (int slot = 0; slot < size; slot++) slotOf[nodeAt[slot]] = slot;
    }

    int next(int node) {
        return nodeAt[slotAfter(slotOf[node])];
    }

    int previous(int node) {
        return nodeAt[slotBefore(slotOf[node])];
    }

    private int slotAfter(int slot) {
        int block = blockOf[slot];
        if (slot != tail[block]) return slot + step[block];
        return head[row[rank[block] + 1 == blocks ? 0 : rank[block] + 1]];
    }

    private int slotBefore(int slot) {
        int block = blockOf[slot];
        if (slot != head[block]) return slot - step[block];
        return tail[row[(rank[block] == 0 ? blocks : rank[block]) - 1]];
    }

    /** Returns a node's place, which rises along the cycle from 0. */
    int place(int node) {
        int slot = slotOf[node];
        int block = blockOf[slot];
        return offset[block] + Math.abs(slot - head[block]);
    }

    /** Returns the steps forward from a node to another. */
    int distance(int from, int to) {
        int steps = place(to) - place(from);
        return steps < 0 ? steps + size : steps;
    }

    /** Reverses the path forward from a node to another, or else the rest, which gives the same edges. */
    void reverse(int first, int last) {
        int length = distance(first, last) + 1;
        if (Math.min(length, size - length) > shortPath) {
            if (place(first) < place(last)) reverseBlocks(first, last);
            else reverseBlocks(next(last), previous(first));
        } else if (2 * length <= size) {
            swap(slotOf[first], slotOf[last], length / 2);
        } else {
            swap(slotAfter(slotOf[last]), slotBefore(slotOf[first]), (size - length) / 2);
        }
    }

    private void swap(int first, int last, int pairs) {
        for (int k = 0, left = first, right = last; k < pairs; k++, left = slotAfter(left), right = slotBefore(right)) {
            int a = nodeAt[left];
            int b = nodeAt[right];
            nodeAt[left] = b;
            nodeAt[right] = a;
            slotOf[b] = left;
            slotOf[a] = right;
        }
    }

    private void reverseBlocks(int first, int last) {
        if (blocks + 2 > row.length) {
            int[] order = writeOrder(spare);
            spare = nodeAt;
            nodeAt = order;
            lay();
        }
        splitBefore(slotOf[first]);
        splitBefore(slotAfter(slotOf[last]));
        int low = rank[blockOf[slotOf[first]]];
        int high = rank[blockOf[slotOf[last]]];
        int place = offset[row[low]];
        for (int left = low, right = high; left < right; left++, right--) {
            int block = row[left];
            row[left] = row[right];
            row[right] = block;
        }
        for (int at = low; at <= high; at++) {
            int block = row[at];
            int end = head[block];
            head[block] = tail[block];
            tail[block] = end;
            step[block] = -step[block];
            rank[block] = at;
            offset[block] = place;
            place += Math.abs(end - head[block]) + 1;
        }
    }

    /** Makes a slot the head of a block. The smaller part of its block becomes a new one. */
    private void splitBefore(int slot) {
        int old = blockOf[slot];
        int before = Math.abs(slot - head[old]);
        if (before == 0) return;
        int fresh = blocks++;
        head[fresh] = head[old];
        tail[fresh] = tail[old];
        step[fresh] = step[old];
        offset[fresh] = offset[old];
        int front = before <= Math.abs(tail[old] - slot) ? fresh : old;
        int back = front == fresh ? old : fresh;
        tail[front] = slot - step[old];
        head[back] = slot;
        offset[back] += before;
        Arrays.fill(blockOf, Math.min(head[fresh], tail[fresh]), Math.max(head[fresh], tail[fresh]) + 1, fresh);
        int at = rank[old];
        System.arraycopy(row, at + 1, row, at + 2, blocks - at - 2);
        row[at] = front;
        row[at + 1] = back;
        for (; at < blocks; at++) rank[row[at]] = at;
    }

    /** Writes the nodes in their order, and returns the array. */
    int[] writeOrder(int[] order) {
        for (int at = 0, k = 0; at < blocks; at++) {
            int block = row[at];
            for (int slot = head[block]; slot != tail[block] + step[block]; slot += step[block]) {
                order[k++] = nodeAt[slot];
            }
        }
        return order;
    }
}
