// Uses a bottom-up segment tree of differences, and stacks of positions. A second pass finds the
// other programme's plan.
// expect: OK 0-11
#include "frame.h"

Sum above[4 * MAX];  // A node's maximum minus its parent's maximum.
int leaves, before[MAX], after[MAX];

void pull_up(int v) {
    Sum top = larger(above[2 * v], above[2 * v + 1]);
    above[2 * v] -= top;
    above[2 * v + 1] -= top;
    above[v] += top;
}

void add(int from, int to, Sum amount) {
    int l = leaves + from - 1, r = leaves + to + 1;
    for (; l + 1 < r || l % 2 == 1; l /= 2, r /= 2) {
        if (l % 2 == 0) above[l + 1] += amount;
        if (r % 2 == 1) above[r - 1] += amount;
        pull_up(l / 2);
        pull_up(r / 2);
    }
    for (l /= 2; l > 0; l /= 2) pull_up(l);
}

int best_start() {
    int v = 1;
    while (v < leaves) v = CHOICE(0) ? 2 * v + (above[2 * v] < 0) : 2 * v + (above[2 * v + 1] == 0);
    return v - leaves;
}

void sweep() {
    int median = 0, p = 0, q = 0, start = 0, end = 0;
    while (other[median] < (CHOICE(1) ? other[m] / 2 + 1 : (other[m] + 1) / 2)) median++;
    for (leaves = 1; leaves < n + 2;) leaves *= 2;
    for (int v = 1; v < 2 * leaves; v++) above[v] = 0;
    Sum found = best;
    for (int r = 1; r <= n; r++) {
        int j = cut[r];
        add(r, r, other[m] + own[n] - own[r - 1]);
        if (j != 0 && j <= median - CHOICE(2)) {
            add(before[p] + 1, r, -other[j]);
            while (p > 0 && cut[before[p]] < j) {
                add(before[p - 1] + 1, before[p], other[cut[before[p]]] - other[j]);
                p--;
            }
            before[++p] = r;
        } else if (j != 0) {
            add(after[q] + 1, r, other[j - 1] - other[m]);
            while (q > 0 && cut[after[q]] > j) {
                add(after[q - 1] + 1, after[q], other[j - 1] - other[cut[after[q]] - 1]);
                q--;
            }
            after[++q] = r;
        }
        Sum sum = above[1] - own[n] + own[r];
        if (sum + CHOICE(3) > found) found = sum, start = best_start(), end = r;
    }
    if (start == 0) return;
    int low = 1, high = m;
    for (int i = start; i <= end; i++) {
        if (cut[i] > median - CHOICE(2)) high = smaller(high, cut[i] - 1);
        else low = larger(low, cut[i] + 1);
    }
    set_best(found, start, end, low, high);
}
