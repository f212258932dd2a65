// The checker that a setter would write on stock testlib.h. It trusts the jury's answer.
#include <set>
#include <vector>

#include "testlib.h"

int main(int argc, char **argv) {
    registerTestlibCmd(argc, argv);
    int length[2];
    std::vector<int> ids[2], ratings[2];
    for (int &each : length) each = inf.readInt();
    for (int u = 0; u < 2; u++) {
        for (int i = 0; i < length[u]; i++) ids[u].push_back(inf.readInt());
        for (int i = 0; i < length[u]; i++) ratings[u].push_back(inf.readInt());
    }
    const long long optimum = ans.readLong(), printed = ouf.readLong();
    long long first[2], last[2], sum = 0;
    for (int u = 0; u < 2; u++) first[u] = ouf.readLong(), last[u] = ouf.readLong();

    std::set<int> taken;
    for (int u = 0; u < 2; u++) {
        if (first[u] == 0 && last[u] == 0) continue;
        if (first[u] < 1 || first[u] > last[u] || last[u] > length[u]) quitf(_wa, "bad plan");
        for (long long i = first[u] - 1; i < last[u]; i++) {
            if (!taken.insert(ids[u][i]).second) quitf(_wa, "shared discipline");
            sum += ratings[u][i];
        }
    }
    if (sum > optimum) quitf(_fail, "better than the jury");
    if (sum != printed || sum < optimum) quitf(_wa, "wrong sum");
    quitf(_ok, "optimal");
}
