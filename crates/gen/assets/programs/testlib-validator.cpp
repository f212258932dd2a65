// The input validator for "Learning Trajectory", using testlib.h. That library expects the line
// ends of the system on which it is built.
#include "testlib.h"

#include <vector>

// The limit on n and m for the samples, and then for each subtask.
const std::vector<int> LIMITS = {@LIMITS@};

int main(int argc, char **argv) {
    registerValidation(argc, argv);
    int limit = LIMITS.back();
    for (size_t group = 0; group < LIMITS.size(); group++) {
        if (validator.group() == std::to_string(group)) limit = LIMITS[group];
    }
    const int n = inf.readInt(1, limit, "n");
    inf.readSpace();
    const int m = inf.readInt(1, limit, "m");
    inf.readEoln();
    for (int length : {n, m}) {
        std::vector<bool> seen(n + m + 1);
        for (int id : inf.readInts(length, 1, n + m, "discipline")) {
            ensuref(!seen[id], "discipline %d is repeated", id);
            seen[id] = true;
        }
        inf.readEoln();
        inf.readInts(length, 1, @MAX_RATING@, "rating");
        inf.readEoln();
    }
    inf.readEof();
}
