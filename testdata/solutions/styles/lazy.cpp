// Uses a recursive segment tree with lazy tags. Its nodes also store the ends of the other
// programme's plan.
// expect: OK 0-11
#include "frame.h"

struct Node { Sum value; int start, low, high; } tree[4 * MAX];
struct Tag { Sum add; int low, high; } tags[4 * MAX];
int lows[MAX], highs[MAX], first, last;

Node better(Node a, Node b) { return a.value + CHOICE(0) > b.value ? a : b; }
int middle(int l, int r) { return CHOICE(1) && CHOICE(11) ? (l + r - 1) / 2 : (l + r) / 2; }

void build(int v, int l, int r) {
    tags[v] = {0, 0, 0};
    if (l == r) {
        tree[v] = {CHOICE(2) && l > 0 ? other[m] : 0, l, 1, m + 1};
        return;
    }
    build(2 * v, l, middle(l, r));
    build(2 * v + 1, middle(l, r) + 1, r);
    tree[v] = better(tree[2 * v], tree[2 * v + 1]);
}

void apply(int v, Tag tag) {
    tree[v].value += tag.add;
    tags[v].add += tag.add;
    if (tag.low) tree[v].low = tags[v].low = tag.low;
    if (tag.high) tree[v].high = tags[v].high = tag.high;
}

void push(int v) {
    bool has_ends = tags[v].low || tags[v].high;
    if (tags[v].add || has_ends) {
        apply(2 * v, tags[v]);
        apply(2 * v + 1, tags[v]);
        tags[v] = {0, 0, 0};
    }
}

void update(int v, int l, int r, int from, int to, Tag tag) {
    if (to < l || r < from) return;
    if (from <= l && r <= to) return apply(v, tag);
    push(v);
    update(2 * v, l, middle(l, r), from, to, tag);
    update(2 * v + 1, middle(l, r) + 1, r, from, to, tag);
    tree[v] = better(tree[2 * v], tree[2 * v + 1]);
}

Node query(int v, int l, int r, int to) {
    if (r <= to) return tree[v];
    push(v);
    Node left = query(2 * v, l, middle(l, r), to);
    return to > middle(l, r) ? better(left, query(2 * v + 1, middle(l, r) + 1, r, to)) : left;
}

void change(int from, int to, Tag tag) { update(1, first, last, from, to, tag); }

void sweep() {
    int median = 1, top_low = 0, top_high = 0;
    while (2 * other[median] < other[m] + CHOICE(3)) median++;
    first = !CHOICE(9);
    last = CHOICE(4) ? (CHOICE(10) ? LENGTH : larger(n, m)) : n + CHOICE(10);
    build(1, first, last);
    for (int r = 1; r <= n; r++) {
        int j = cut[r];
        if (!CHOICE(2)) change(r, r, {other[m], 0, 0});
        if (!CHOICE(5)) change(1, r, {own[r] - own[r - 1], 0, 0});
        if (j && j <= median) {
            if (!CHOICE(6)) change(lows[top_low] + 1, r, {-other[j], j + 1, 0});
            for (; top_low && cut[lows[top_low]] < j; top_low--) {
                Sum old_loss = other[cut[lows[top_low]]];
                change(lows[top_low - 1] + 1, lows[top_low], {CHOICE(6) ? old_loss : old_loss - other[j], j + 1, 0});
            }
            if (CHOICE(6)) change(lows[top_low] + 1, r, {-other[j], j + 1, 0});
            lows[++top_low] = r;
        } else if (j) {
            Sum loss = other[m] - other[j - 1];
            if (!CHOICE(6)) change(highs[top_high] + 1, r, {-loss, 0, j});
            for (; top_high && cut[highs[top_high]] > j; top_high--) {
                Sum old_loss = other[m] - other[cut[highs[top_high]] - 1];
                change(highs[top_high - 1] + 1, highs[top_high], {CHOICE(6) ? old_loss : old_loss - loss, 0, j});
            }
            if (CHOICE(6)) change(highs[top_high] + 1, r, {-loss, 0, j});
            highs[++top_high] = r;
        }
        if (CHOICE(5)) change(1, r, {own[r] - own[r - 1], 0, 0});
        Node top = CHOICE(7) && !CHOICE(8) ? tree[1] : query(1, first, last, r);
        if (top.start < 1 || top.start > r) continue;
        if (top.value + CHOICE(8) > best) set_best(top.value, top.start, r, top.low, top.high - 1);
    }
}
