// The code that all the styles of solution share: reading the input, sweeping each programme in
// turn, and printing the answer. Each style defines only sweep().
//
// CHOICE(k) marks an implementation choice that is correct either way, such as how to break a tie.
// scripts/mutants varies these choices, so that one file represents many contestants' solutions.
//
// scripts/mutants makes its mutants from the text of the .cpp files in this folder, and ignores
// comment lines. Any other edit to those files can change the figures in docs/mutant-study.md.
#ifndef CHOICE
#include <cstdio>
#define CHOICE(k) false
#define LENGTH 500000
#define STANDALONE
void sweep();
#endif

typedef long long Sum;
enum { MAX = LENGTH + 4 };

int length[2], ids[2][MAX], ratings[2][MAX], position[2 * MAX], plans[2][2], swept;
Sum best;

// The input as the current sweep sees it. The swept programme has length n and the prefix sums own.
// The other programme has length m and the prefix sums other. cut[i] is the other programme's
// position of the discipline at swept position i, or 0.
int n, m, cut[MAX];
Sum own[MAX], other[MAX];

Sum larger(Sum a, Sum b) { return a > b ? a : b; }
Sum smaller(Sum a, Sum b) { return a < b ? a : b; }

// Records the swept plan l..r and the other plan low..high as the best answer. It does not check sum.
void set_best(Sum sum, int l, int r, int low, int high) {
    best = sum;
    plans[swept][0] = l > r ? 0 : l, plans[swept][1] = l > r ? 0 : r;
    plans[!swept][0] = low > high ? 0 : low, plans[!swept][1] = low > high ? 0 : high;
}

void prepare_sweep(int side) {
    swept = side, n = length[side], m = length[!side];
    for (int id = 1; id <= n + m; id++) position[id] = 0;
    for (int j = 1; j <= m; j++) position[ids[!side][j]] = j, other[j] = other[j - 1] + ratings[!side][j];
    for (int i = 1; i <= n; i++) cut[i] = position[ids[side][i]], own[i] = own[i - 1] + ratings[side][i];
}

void solve() {
    for (int side = 0; side < 2; side++) {
        prepare_sweep(side);
        if (own[n] > best) set_best(own[n], 1, n, 1, 0);
    }
    for (int side = 0; side < 2; side++) prepare_sweep(side), sweep();
}

#ifdef STANDALONE
int read_int() {
    int value;
    return std::scanf("%d", &value) == 1 ? value : 0;
}

int main() {
    for (int &each : length) each = read_int();
    for (int side = 0; side < 2; side++) {
        for (int i = 1; i <= length[side]; i++) ids[side][i] = read_int();
        for (int i = 1; i <= length[side]; i++) ratings[side][i] = read_int();
    }
    solve();
    std::printf("%lld\n%d %d\n%d %d\n", best, plans[0][0], plans[0][1], plans[1][0], plans[1][1]);
}
#endif
