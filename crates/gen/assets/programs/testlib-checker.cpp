// The checker for "Learning Trajectory", using testlib.h. It uses only what version 0.9.21 has, so
// that it builds for CMS. No message contains a sum, because some judges show it to the contestant.
#include "testlib.h"

#include <vector>

static std::vector<int> ids[2], ratings[2];

// Reads an answer, and returns the sum of the ratings in its plans. If the plans are not valid,
// quits with `verdict_if_invalid`.
static long long verify(InStream &stream, TResult verdict_if_invalid, long long &printed_sum) {
    long long first[2], last[2], sum = 0;
    printed_sum = stream.readLong();
    for (int side = 0; side < 2; side++) first[side] = stream.readLong(), last[side] = stream.readLong();
    std::vector<bool> taken(ids[0].size() + ids[1].size() + 1);
    for (int side = 0; side < 2; side++) {
        if (first[side] == 0 && last[side] == 0) continue;
        if (first[side] < 1 || first[side] > last[side] || last[side] > (long long)ids[side].size()) {
            quitf(verdict_if_invalid, "%s plan: use 0 0, or a range of its programme", side ? "second" : "first");
        }
        for (long long i = first[side] - 1; i < last[side]; i++) {
            if (taken[ids[side][i]]) quitf(verdict_if_invalid, "both plans take discipline %d", ids[side][i]);
            taken[ids[side][i]] = true;
            sum += ratings[side][i];
        }
    }
    return sum;
}

int main(int argc, char **argv) {
    registerTestlibCmd(argc, argv);
    const int n = inf.readInt(), m = inf.readInt();
    for (int side = 0; side < 2; side++) {
        for (int i = 0; i < (side ? m : n); i++) ids[side].push_back(inf.readInt(1, n + m));
        for (int i = 0; i < (side ? m : n); i++) ratings[side].push_back(inf.readInt());
    }
    long long printed_sum;
    const long long optimum = verify(ans, _fail, printed_sum);
    if (optimum != printed_sum) quitf(_fail, "the jury's plans do not add up to its sum");
    const long long sum = verify(ouf, _wa, printed_sum);
    if (sum > optimum) quitf(_fail, "valid plans beat the jury's optimum");
    if (sum != printed_sum) quitf(_wa, "the plans do not add up to the printed sum");
    if (sum < optimum) quitf(_wa, "the plans are valid, but better ones exist");
    quitf(_ok, "the plans are optimal");
}
