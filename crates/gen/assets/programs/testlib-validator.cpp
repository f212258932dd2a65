// The input validator for "Learning Trajectory", using testlib.h. That library expects the line
// ends of the system on which it is built.
#include "testlib.h"

#include <vector>

struct Limits {
    int max_size, max_rating, max_shared;
};
const Limits PROBLEM = {@PROBLEM_LIMITS@};
// The limits for the samples, and then for each subtask.
const std::vector<Limits> SUBTASKS = {
    {@SUBTASK_LIMITS@},
};

int main(int argc, char **argv) {
    registerValidation(argc, argv);
    Limits limits = PROBLEM;
    for (size_t group = 0; group < SUBTASKS.size(); group++) {
        if (validator.group() == std::to_string(group)) limits = SUBTASKS[group];
    }
    const int n = inf.readInt(1, limits.max_size, "n");
    inf.readSpace();
    const int m = inf.readInt(1, limits.max_size, "m");
    inf.readEoln();
    std::vector<int> uses(n + m + 1);
    int shared = 0;
    for (int length : {n, m}) {
        std::vector<bool> seen(n + m + 1);
        for (int id : inf.readInts(length, 1, n + m, "discipline")) {
            ensuref(!seen[id], "discipline %d is repeated", id);
            seen[id] = true;
            shared += uses[id]++;
        }
        inf.readEoln();
        inf.readInts(length, 1, limits.max_rating, "rating");
        inf.readEoln();
    }
    ensuref(shared <= limits.max_shared, "%d disciplines are shared, but the limit is %d", shared, limits.max_shared);
    inf.readEof();
}
