// Keeps only the shared disciplines, and divides and conquers over them. Unlike halves.cpp, it has
// separate code for each of the four cases, so a bug can affect just one of them.
// expect: OK 0-11
#include "frame.h"

int median, count, at[MAX], low[MAX], high[MAX], best_from[MAX], queue[MAX], head, tail;

// The plan that takes the shared disciplines l..r also takes the unshared ones next to them.
void try_plan(int l, int r, int from, int to) {
    Sum sum = own[at[r + 1] - 1] - own[at[l - 1]] + other[to] - other[from - 1];
    if (sum + CHOICE(0) > best) set_best(sum, at[l - 1] + 1, at[r + 1] - 1, from, to);
}

void set_bounds(int k, int from, int to) {
    low[k] = cut[at[k]] <= median ? larger(from, cut[at[k]] + 1) : from;
    high[k] = cut[at[k]] > median ? smaller(to, cut[at[k]] - 1) : to;
}

Sum with_low(int r) { return own[at[r + 1] - 1] - other[low[r] - 1]; }
Sum with_high(int r) { return own[at[r + 1] - 1] + other[high[r]]; }
Sum with_both(int r) { return with_low(r) + other[high[r]]; }

void left_sets_both(int first, int mid, int last) {
    for (int l = mid, r = mid; l >= first; l--) {
        while (r < last && low[r + 1] <= low[l] && high[r + 1] >= high[l]) r++;
        if (r > mid) try_plan(l, r, low[l], high[l]);
    }
}

void right_sets_both(int first, int mid, int last) {
    best_from[last] = last;
    for (int r = last - 1; r > mid; r--) {
        best_from[r] = with_both(r) + CHOICE(1) > with_both(best_from[r + 1]) ? r : best_from[r + 1];
    }
    for (int l = mid, r = mid + 1; l >= first; l--) {
        while (r <= last && (low[r] < low[l] || high[r] > high[l])) r++;
        if (r <= last) try_plan(l, best_from[r], low[best_from[r]], high[best_from[r]]);
    }
}

void right_sets_low(int first, int mid, int last) {
    head = tail = 0;
    for (int l = mid, r = mid + 1; l >= first; l--) {
        for (; r <= last && high[r] >= high[l]; r++) {
            while (head < tail && with_low(queue[tail - 1]) < with_low(r) + CHOICE(1)) tail--;
            queue[tail++] = r;
        }
        while (head < tail && low[queue[head]] < low[l] + CHOICE(2)) head++;
        if (head < tail) try_plan(l, queue[head], low[queue[head]], high[l]);
    }
}

void right_sets_high(int first, int mid, int last) {
    head = tail = 0;
    for (int l = mid, r = mid + 1; l >= first; l--) {
        for (; r <= last && low[r] <= low[l]; r++) {
            while (head < tail && with_high(queue[tail - 1]) < with_high(r) + CHOICE(1)) tail--;
            queue[tail++] = r;
        }
        while (head < tail && high[queue[head]] > high[l] - CHOICE(2)) head++;
        if (head < tail) try_plan(l, queue[head], low[l], high[queue[head]]);
    }
}

void divide(int first, int last) {
    if (first == last) {
        set_bounds(first, 1, m);
        try_plan(first, last, low[first], high[first]);
        return;
    }
    int mid = CHOICE(3) ? (first + last - 1) / 2 : (first + last) / 2;
    divide(first, mid);
    divide(mid + 1, last);
    set_bounds(mid, 1, m);
    set_bounds(mid + 1, 1, m);
    for (int k = mid - 1; k >= first; k--) set_bounds(k, low[k + 1], high[k + 1]);
    for (int k = mid + 2; k <= last; k++) set_bounds(k, low[k - 1], high[k - 1]);
    left_sets_both(first, mid, last);
    right_sets_both(first, mid, last);
    right_sets_low(first, mid, last);
    right_sets_high(first, mid, last);
}

void sweep() {
    for (median = 1; 2 * other[median] < other[m] + CHOICE(4);) median++;
    count = 0;
    for (int i = 1; i <= n; i++) {
        if (cut[i]) at[++count] = i;
    }
    at[count + 1] = n + 1;
    for (int k = 0; k <= count; k++) try_plan(k + 1, k, 1, m);
    if (count > 0) divide(1, count);
}
