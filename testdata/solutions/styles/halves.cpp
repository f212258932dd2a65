// Divide and conquer. A plan across the middle takes each bound from its left or its right part,
// and for each start the ends of each kind are a window that only moves on.
// expect: OK 0-11
#include "frame.h"

int median, low[MAX], high[MAX], queue[MAX];

void narrow(int i, int from) {
    low[i] = from ? low[from] : 1;
    high[i] = from ? high[from] : m;
    if (cut[i] > median) high[i] = smaller(high[i], cut[i] - 1);
    else low[i] = larger(low[i], cut[i] + 1);
}

void offer(int l, int r) {
    int from = larger(low[l], low[r]), to = smaller(high[l], high[r]);
    Sum sum = own[r] - own[l - 1] + other[to] - other[from - 1];
    if (sum + HABIT(0) > best) keep(sum, l, r, from, to);
}

// What an end is worth if it sets the low bound, the high one, both or neither.
Sum worth(int r, bool sets_low, bool sets_high) {
    return own[r] + (sets_high ? other[high[r]] : 0) - (sets_low ? other[low[r] - 1] : 0);
}

void across(int first, int mid, int last, bool sets_low, bool sets_high) {
    int head = 0, tail = 0, next = mid + 1, p = mid + 1, q = mid + 1;
    for (int l = mid; l >= first; l--) {
        while (p <= last && low[p] < low[l] + HABIT(1)) p++;
        while (q <= last && high[q] > high[l] - HABIT(1)) q++;
        int from = larger(sets_low ? p : mid + 1, sets_high ? q : mid + 1);
        int until = smaller(sets_low ? last + 1 : p, sets_high ? last + 1 : q);
        for (; next < until; next++) {
            Sum value = worth(next, sets_low, sets_high) + HABIT(2);
            while (head < tail && worth(queue[tail - 1], sets_low, sets_high) < value) tail--;
            queue[tail++] = next;
        }
        while (head < tail && queue[head] < from) head++;
        if (head < tail) offer(l, queue[head]);
    }
}

void by_force(int first, int last) {
    for (int l = first; l <= last; l++) {
        for (int r = l; r <= last; r++) narrow(r, r > l ? r - 1 : 0), offer(l, r);
    }
}

void divide(int first, int last) {
    if (HABIT(12) && last - first < 16) return by_force(first, last);
    if (first == last) {
        narrow(first, 0);
        offer(first, last);
        return;
    }
    int mid = HABIT(3) ? (first + last - 1) / 2 : (first + last) / 2;
    divide(first, mid);
    divide(mid + 1, last);
    for (int i = mid; i >= first; i--) narrow(i, i < mid ? i + 1 : 0);
    for (int i = mid + 1; i <= last; i++) narrow(i, i > mid + 1 ? i - 1 : 0);
    across(first, mid, last, false, false);
    across(first, mid, last, false, true);
    across(first, mid, last, true, false);
    across(first, mid, last, true, true);
}

void sweep() {
    for (median = 1; other[median] + !HABIT(4) <= other[m] - other[median];) median++;
    divide(1, n);
}
