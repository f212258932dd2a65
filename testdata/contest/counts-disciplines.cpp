// Counts the disciplines instead of adding their ratings, which is right only if every rating is 1.
// expect: 25
// expect: WA 0-2, OK 3, WA 4-5
#include <iostream>
#include <vector>

int main() {
    int n, m, rating;
    std::cin >> n >> m;
    std::vector<int> position(n + m + 1), partner(m + 1);
    for (int i = 1, id; i <= n && std::cin >> id; i++) position[id] = i;
    for (int i = 1; i <= n; i++) std::cin >> rating;
    for (int j = 1, id; j <= m && std::cin >> id; j++) partner[j] = position[id];

    int best = m, first[2] = {0, 0}, second[2] = {1, m};
    for (int l = 1; l <= n; l++) {
        for (int r = l; r <= n; r++) {
            for (int j = 1, start = 1; j <= m; j++) {
                if (l <= partner[j] && partner[j] <= r) start = j + 1;
                const int count = (r - l + 1) + (j - start + 1);
                if (count <= best) continue;
                best = count, first[0] = l, first[1] = r;
                second[0] = start > j ? 0 : start, second[1] = start > j ? 0 : j;
            }
        }
    }
    std::cout << best << '\n' << first[0] << ' ' << first[1] << '\n' << second[0] << ' ' << second[1] << '\n';
}
