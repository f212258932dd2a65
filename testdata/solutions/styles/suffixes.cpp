// Uses a tree with no range updates. A leaf stores what a plan gains if its start moves left onto
// that position, and a node stores its best suffix. Links to earlier cuts replace the stacks.
// expect: OK 0-11
#include "frame.h"

struct Node { Sum total, gain; int start; } tree[4 * MAX];
int leaves, earlier[2][MAX], latest[2];
Sum losses[MAX], charge[MAX];

void refresh(int i) {
    int v = leaves + i - 1;
    Sum step = own[i] - own[i - 1] - charge[i];
    tree[v] = {step, step, i};
    for (v /= 2; v >= 1; v /= 2) {
        Node left = tree[2 * v], right = tree[2 * v + 1];
        tree[v] = right;
        tree[v].total += left.total;
        if (left.gain + right.total + CHOICE(0) > right.gain) {
            tree[v].gain = left.gain + right.total;
            tree[v].start = left.start;
        }
    }
}

void add_cut(int side, int r) {
    int j = latest[side];
    while (j > 0 && losses[j] < losses[r]) {
        charge[j] = 0;
        refresh(j);
        j = earlier[side][j];
    }
    if (j > 0) {
        charge[j] = losses[j] - losses[r];
        refresh(j);
    }
    charge[r] = losses[r];
    earlier[side][r] = j;
    latest[side] = r;
}

int find_median() {
    int l = 1, r = m;
    while (l < r) {
        int mid = (l + r) / 2;
        if (other[mid] >= other[m] - other[mid] + CHOICE(1)) r = mid;
        else l = mid + 1;
    }
    return l;
}

void sweep() {
    int median = find_median() - CHOICE(2), start = 0, end = 0;
    for (leaves = 1; leaves < n;) leaves *= 2;
    for (int v = 1; v < 2 * leaves; v++) tree[v] = {0, 0, 0};
    latest[0] = latest[1] = 0;
    Sum gain = best - other[m];
    for (int r = 1; r <= n; r++) {
        charge[r] = 0;
        if (cut[r] >= 1) {
            losses[r] = cut[r] <= median ? other[cut[r]] : other[m] - other[cut[r] - 1];
            add_cut(cut[r] > median, r);
        }
        refresh(r);
        if (tree[1].start > 0 && tree[1].gain + CHOICE(3) > gain) gain = tree[1].gain, start = tree[1].start, end = r;
    }
    if (start < 1) return;
    int from = 1, to = m;
    for (int i = start; i <= end; i++) {
        if (cut[i] > median && cut[i] <= to) to = cut[i] - 1;
        if (cut[i] <= median && cut[i] >= from) from = cut[i] + 1;
    }
    set_best(other[m] + gain, start, end, from, to);
}
