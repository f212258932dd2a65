// The validator that a setter would write on stock testlib.h.
#include <set>

#include "testlib.h"

int main(int argc, char **argv) {
    registerValidation(argc, argv);
    const int n = inf.readInt(1, 500000, "n");
    inf.readSpace();
    const int m = inf.readInt(1, 500000, "m");
    inf.readEoln();
    for (int length : {n, m}) {
        const auto ids = inf.readInts(length, 1, n + m, "discipline");
        ensuref(std::set<int>(ids.begin(), ids.end()).size() == ids.size(), "repeated discipline");
        inf.readEoln();
        inf.readInts(length, 1, 1000000000, "rating");
        inf.readEoln();
    }
    inf.readEof();
}
