// Takes one whole programme, and the best run of the other that shares nothing with it.
// expect: WA 0-1
#include <iostream>
#include <vector>

int main() {
    std::ios::sync_with_stdio(false);
    int length[2];
    std::cin >> length[0] >> length[1];
    std::vector<int> ids[2], ratings[2], taught(length[0] + length[1] + 1);
    long long total[2] = {0, 0};
    for (int u = 0; u < 2; u++) {
        ids[u].resize(length[u]), ratings[u].resize(length[u]);
        for (int &id : ids[u]) std::cin >> id, taught[id]++;
        for (int &rating : ratings[u]) std::cin >> rating, total[u] += rating;
    }
    long long best = 0;
    int first[2] = {0, 0}, last[2] = {0, 0};
    for (int whole = 0; whole < 2; whole++) {
        const int other = 1 - whole;
        long long sum = total[whole];
        for (int end = 0, start = 1; end <= length[other]; end++) {
            if (end > 0 && taught[ids[other][end - 1]] == 2) sum = total[whole], start = end + 1;
            else if (end > 0) sum += ratings[other][end - 1];
            if (sum <= best) continue;
            best = sum, first[whole] = 1, last[whole] = length[whole];
            first[other] = start > end ? 0 : start, last[other] = start > end ? 0 : end;
        }
    }
    std::cout << best << '\n' << first[0] << ' ' << last[0] << '\n' << first[1] << ' ' << last[1] << '\n';
}
