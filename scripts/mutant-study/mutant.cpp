// Wraps the source file MUTANT in a struct. Its globals become fields, which are reset for each test.
#include "harness.h"

#define CHOICE(k) (choices >> (k) & 1)
// This replaces 500,000. A tree with 500,000 leaves has a subtree with 62 leaves at its left edge.
#define LENGTH 62

struct Solution {
    int choices, margin[16];
#include MUTANT
};

Output run_mutant(const Test &test, int choices) {
    // With this padding, an index that is slightly out of bounds reads zeros, as it would among the
    // large arrays of a real solution.
    static struct { char below[1 << 16]; Solution solution; char above[1 << 16]; } arena;
    Solution &s = arena.solution = Solution();
    s.choices = choices;
    for (int side = 0; side < 2; side++) {
        s.length[side] = test.length[side];
        for (int i = 1; i <= test.length[side]; i++) {
            s.ids[side][i] = test.ids[side][i], s.ratings[side][i] = test.ratings[side][i];
        }
    }
    s.solve();
    return {s.best, {{s.plans[0][0], s.plans[0][1]}, {s.plans[1][0], s.plans[1][1]}}};
}
