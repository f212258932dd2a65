// Makes the style in the file MUTANT a class, so that each run starts from zeroed globals.
#include "harness.h"

#define CHOICE(k) (habits >> (k) & 1)
// A tree of 500,000 leaves has a subtree of this many at its left edge.
#define LENGTH 62

struct Solution {
    int habits, margin[16];
#include MUTANT
};

Output attempt(const Test &test, int habits) {
    // A slightly stray index finds zeros, as it would among a real solution's large arrays.
    static struct { char below[1 << 16]; Solution solution; char above[1 << 16]; } arena;
    Solution &s = arena.solution = Solution();
    s.habits = habits;
    for (int side = 0; side < 2; side++) {
        s.length[side] = test.length[side];
        for (int i = 1; i <= test.length[side]; i++) {
            s.ids[side][i] = test.ids[side][i], s.ratings[side][i] = test.ratings[side][i];
        }
    }
    s.solve();
    return {s.best, {{s.plans[0][0], s.plans[0][1]}, {s.plans[1][0], s.plans[1][1]}}};
}
