// Uses divide and conquer. When a plan crosses the middle, each bound of the other programme's plan
// is set by its left part or by its right part, which makes four cases. In each case, the ends that
// suit a start form a sliding window.
// expect: OK 0-11
#include "frame.h"

int median, low[MAX], high[MAX], queue[MAX];

void set_bounds(int i, int from) {
    low[i] = from ? low[from] : 1;
    high[i] = from ? high[from] : m;
    if (cut[i] > median) high[i] = smaller(high[i], cut[i] - 1);
    else low[i] = larger(low[i], cut[i] + 1);
}

void try_plan(int l, int r) {
    int from = larger(low[l], low[r]), to = smaller(high[l], high[r]);
    Sum sum = own[r] - own[l - 1] + other[to] - other[from - 1];
    if (sum + CHOICE(0) > best) set_best(sum, l, r, from, to);
}

// Returns the part of the sum that depends on the end r, given which bounds the right part sets.
Sum end_value(int r, bool sets_low, bool sets_high) {
    return own[r] + (sets_high ? other[high[r]] : 0) - (sets_low ? other[low[r] - 1] : 0);
}

void try_across(int first, int mid, int last, bool sets_low, bool sets_high) {
    int head = 0, tail = 0, next = mid + 1, p = mid + 1, q = mid + 1;
    for (int l = mid; l >= first; l--) {
        while (p <= last && low[p] < low[l] + CHOICE(1)) p++;
        while (q <= last && high[q] > high[l] - CHOICE(1)) q++;
        int from = larger(sets_low ? p : mid + 1, sets_high ? q : mid + 1);
        int until = smaller(sets_low ? last + 1 : p, sets_high ? last + 1 : q);
        for (; next < until; next++) {
            Sum value = end_value(next, sets_low, sets_high) + CHOICE(2);
            while (head < tail && end_value(queue[tail - 1], sets_low, sets_high) < value) tail--;
            queue[tail++] = next;
        }
        while (head < tail && queue[head] < from) head++;
        if (head < tail) try_plan(l, queue[head]);
    }
}

void brute_force(int first, int last) {
    for (int l = first; l <= last; l++) {
        for (int r = l; r <= last; r++) set_bounds(r, r > l ? r - 1 : 0), try_plan(l, r);
    }
}

void divide(int first, int last) {
    if (CHOICE(12) && last - first < 16) return brute_force(first, last);
    if (first == last) {
        set_bounds(first, 0);
        try_plan(first, last);
        return;
    }
    int mid = CHOICE(3) ? (first + last - 1) / 2 : (first + last) / 2;
    divide(first, mid);
    divide(mid + 1, last);
    for (int i = mid; i >= first; i--) set_bounds(i, i < mid ? i + 1 : 0);
    for (int i = mid + 1; i <= last; i++) set_bounds(i, i > mid + 1 ? i - 1 : 0);
    try_across(first, mid, last, false, false);
    try_across(first, mid, last, false, true);
    try_across(first, mid, last, true, false);
    try_across(first, mid, last, true, true);
}

void sweep() {
    for (median = 1; other[median] + !CHOICE(4) <= other[m] - other[median];) median++;
    divide(1, n);
}
