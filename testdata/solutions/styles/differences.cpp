// Uses no tree. The starts that can still be optimal form a linked list, in which each stores how much
// better it is than the previous one. Union-find skips the starts that were removed.
// expect: OK 0-11
#include "frame.h"

int parent[MAX], previous[MAX], last, stack[2][MAX], top[2];
Sum rise[MAX], losses[MAX], highest;

int find(int start) {
    while (parent[start] != start) start = parent[start] = parent[parent[start]];
    return start;
}

// Subtracts `amount` from the value of every start from `start` to r.
void lower(int start, int r, Sum amount) {
    for (start = find(start); start <= r && amount > 0; start = find(start)) {
        if (start == 1 || rise[start] + CHOICE(0) > amount) {
            rise[start] -= amount;
            highest -= amount;
            return;
        }
        amount -= rise[start];
        highest -= rise[start];
        parent[start] = start + 1;
        if (start == last) last = previous[start];
        else previous[find(start)] = previous[start];
    }
}

void sweep() {
    int median = 1, start = 0, end = 0;
    while (median < m && other[median] <= (other[m] - !CHOICE(1)) / 2) median++;
    for (int i = 1; i <= n + 1; i++) parent[i] = i;
    top[0] = top[1] = 0;
    highest = 0;
    last = 1;
    Sum gain = best - other[m];
    for (int r = 1; r <= n; r++) {
        if (r > 1 && highest < CHOICE(0)) {
            rise[r] = -highest;
            highest = 0;
            previous[r] = last;
            last = r;
        } else if (r > 1) {
            parent[r] = r + 1;
        }
        highest += own[r] - own[r - 1];
        if (cut[r] > 0) {
            int side = cut[r] > median, *steps = stack[side], &k = top[side];
            Sum old_loss = 0;
            losses[r] = side ? other[m] - other[cut[r] - 1] : other[cut[r]];
            for (; k > 0 && losses[steps[k]] < losses[r]; k--) {
                lower(steps[k] + 1, r, losses[steps[k]] - old_loss);
                old_loss = losses[steps[k]];
            }
            lower(steps[k] + 1, r, losses[r] - old_loss);
            steps[++k] = r;
        }
        if (highest + CHOICE(2) > gain) gain = highest, start = last, end = r;
    }
    if (end == 0) return;
    int low = median + 1, high = median;
    for (int j = 1; j <= m; j++) position[j] = 0;
    for (int i = start; i <= end; i++) position[cut[i]] = 1;
    while (low > 1 && !position[low - 1]) low--;
    while (high < m && !position[high + 1]) high++;
    set_best(other[m] + gain, start, end, low, high);
}
