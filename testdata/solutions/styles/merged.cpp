// Uses two stacks of intervals of starts, and merges adjacent intervals that have equal bounds. The
// segment tree never pushes its tags down.
// expect: OK 0-11
#include "frame.h"

struct Run { int from, to, bound; } stacks[2][MAX];
int tops[2];
Sum maximum[4 * MAX], added[4 * MAX];

void build(int v, int l, int r) {
    added[v] = 0;
    maximum[v] = other[m] - own[l - 1];
    if (l < r) build(2 * v, l, (l + r) / 2), build(2 * v + 1, (l + r) / 2 + 1, r);
}

void add(int v, int l, int r, int from, int to, Sum amount) {
    if (from <= l && r <= to) {
        maximum[v] += amount;
        added[v] += amount;
        return;
    }
    int mid = (l + r) / 2;
    if (from <= mid) add(2 * v, l, mid, from, to, amount);
    if (to > mid) add(2 * v + 1, mid + 1, r, from, to, amount);
    maximum[v] = larger(maximum[2 * v], maximum[2 * v + 1]) + added[v];
}

int best_start() {
    int v = 1, l = 1, r = n;
    while (l < r) {
        int mid = (l + r) / 2;
        if (maximum[2 * v] + CHOICE(0) > maximum[2 * v + 1]) v = 2 * v, r = mid;
        else v = 2 * v + 1, l = mid + 1;
    }
    return l;
}

Sum loss(int side, int bound) { return side ? other[m] - other[bound - 1] : other[bound]; }

void push(int side, int r, int bound) {
    Run *stack = stacks[side];
    int &top = tops[side], from = r;
    while (top > 0 && (side ? stack[top].bound > bound : stack[top].bound < bound)) {
        add(1, 1, n, stack[top].from, stack[top].to, loss(side, stack[top].bound));
        from = stack[top].from;
        top--;
    }
    add(1, 1, n, from, r, -loss(side, bound));
    stack[++top] = {from, r, bound};
}

// Pushes a position that has no cut on this side. It may join the top interval if that interval has
// no cut either.
void push_no_cut(int side, int r) {
    Run *stack = stacks[side];
    int &top = tops[side];
    bool is_open = side ? stack[top].bound > m : stack[top].bound < 1;
    if (top > 0 && is_open && (!cut[r] || CHOICE(1))) stack[top].to = r;
    else stack[++top] = {r, r, side ? m + 1 : 0};
}

int bound_at(int side, int start, int end, int median) {
    int l = 1, r = tops[side], bound = side ? m + 1 : 0;
    if (CHOICE(5)) {
        for (int i = start; i <= end; i++) {
            if (side && cut[i] > median) bound = smaller(bound, cut[i]);
            if (!side && cut[i] <= median) bound = larger(bound, cut[i]);
        }
        return bound;
    }
    while (l < r) {
        int mid = (l + r) / 2;
        if (stacks[side][mid].to < start) l = mid + 1;
        else r = mid;
    }
    return stacks[side][l].bound;
}

void sweep() {
    int median = m;
    while (2 * other[median - 1] >= other[m] + CHOICE(2)) median--;
    median -= CHOICE(3);
    tops[0] = tops[1] = 0;
    build(1, 1, n);
    for (int r = 1; r <= n; r++) {
        int j = cut[r];
        if (j > 0 && j <= median) push(0, r, j);
        else push_no_cut(0, r);
        if (j > median) push(1, r, j);
        else push_no_cut(1, r);
        if (maximum[1] + own[r] + CHOICE(4) <= best) continue;
        int l = best_start();
        if (l <= r) set_best(maximum[1] + own[r], l, r, bound_at(0, l, r, median) + 1, bound_at(1, l, r, median) - 1);
    }
}
