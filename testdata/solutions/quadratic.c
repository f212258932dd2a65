/* Tries every plan of one programme against the widest plan round the other's weighted median.
 * expect: OK 0-7, TLE 8-10 */
#include <stdio.h>

enum { MAX = 500000 };
static int length[2], ids[2][MAX + 1], position[2][2 * MAX + 1], partner[MAX + 1], plan[2][2];
static long long prefix[2][MAX + 1], best;

static void offer(int swept, int l, int r, int low, int high) {
    long long sum = prefix[swept][r] - prefix[swept][l - 1] + prefix[!swept][high] - prefix[!swept][low - 1];
    if (sum <= best) return;
    best = sum;
    plan[swept][0] = l > r ? 0 : l, plan[swept][1] = l > r ? 0 : r;
    plan[!swept][0] = low > high ? 0 : low, plan[!swept][1] = low > high ? 0 : high;
}

int main(void) {
    if (scanf("%d %d", &length[0], &length[1]) != 2) return 1;
    for (int u = 0; u < 2; u++) {
        for (int i = 1; i <= length[u] && scanf("%d", &ids[u][i]) == 1; i++) position[u][ids[u][i]] = i;
        for (int i = 1; i <= length[u] && scanf("%lld", &prefix[u][i]) == 1; i++) prefix[u][i] += prefix[u][i - 1];
    }
    for (int swept = 0; swept < 2; swept++) {
        int n = length[swept], m = length[!swept], median = 1;
        while (2 * prefix[!swept][median] < prefix[!swept][m]) median++;
        for (int i = 1; i <= n; i++) partner[i] = position[!swept][ids[swept][i]];
        offer(swept, 1, 0, 1, m);
        for (int l = 1; l <= n; l++) {
            for (int r = l, low = 1, high = m; r <= n; r++) {
                int j = partner[r];
                if (j <= median && j >= low) low = j + 1;
                if (j > median && j <= high) high = j - 1;
                offer(swept, l, r, low, high);
            }
        }
    }
    printf("%lld\n%d %d\n%d %d\n", best, plan[0][0], plan[0][1], plan[1][0], plan[1][1]);
    return 0;
}
