package dev.pivotry.lp.presolve;

/** Rows or columns that wait to be looked at, first in first out, each at most once. */
final class Queue {
    private final int[] ring;
    private final boolean[] waiting;
    private int head;
    private int size;

    Queue(int capacity) {
        ring = new int[capacity];
        waiting = new boolean[capacity];
    }

    void add(int item) {
        if (waiting[item]) return;
        waiting[item] = true;
        int at = head + size++;
        ring[at < ring.length ? at : at - ring.length] = item;
    }

    int take() {
        int item = ring[head];
        if (++head == ring.length) head = 0;
        size--;
        waiting[item] = false;
        return item;
    }

    int size() {
        return size;
    }
}
