// The usual O(n log n) method. An answer that beats both whole programmes contains the weighted median
// of one programme. Sweep the right end over the other, and keep each left end's value in a tree.
// expect: OK 0-11
#include <algorithm>
#include <iostream>
#include <utility>
#include <vector>

using Sum = long long;

struct Programme {
    std::vector<int> ids, position_of;
    std::vector<Sum> prefix;

    Programme(int length, int id_limit) : ids(length + 1), position_of(id_limit + 1), prefix(length + 1) {
        for (int i = 1; i <= length; i++) std::cin >> ids[i], position_of[ids[i]] = i;
        for (int i = 1; i <= length; i++) std::cin >> prefix[i], prefix[i] += prefix[i - 1];
    }
    int length() const { return static_cast<int>(ids.size()) - 1; }
};

// Adds to a suffix, and finds the maximum. A leaf holds its difference from the leaf before it.
struct Tree {
    struct Node { Sum sum = 0, best = 0; };
    int leaves = 1;
    std::vector<Node> nodes;

    explicit Tree(int count) {
        while (leaves < count) leaves *= 2;
        nodes.resize(2 * leaves);
    }
    void add_from(int leaf, Sum amount) {
        int node = leaves + leaf;
        nodes[node].best = nodes[node].sum += amount;
        while (node /= 2) {
            const Node &left = nodes[2 * node], &right = nodes[2 * node + 1];
            nodes[node] = {left.sum + right.sum, std::max(left.best, left.sum + right.best)};
        }
    }
    int best_leaf() const {
        int node = 1;
        while (node < leaves) node = 2 * node + (nodes[2 * node].best != nodes[node].best);
        return node - leaves;
    }
};

struct Answer { Sum sum; std::pair<int, int> swept, anchored; };

static Answer sweep(const Programme &swept, const Programme &anchored) {
    const int n = swept.length(), m = anchored.length();
    const Sum total = anchored.prefix[m];
    int median = 1;
    while (2 * anchored.prefix[median] < total) median++;

    Tree tree(n + 1);  // Leaf l stands for the plan l + 1 .. r.
    std::vector<std::pair<int, Sum>> stacks[2];
    Answer best{total, {0, 0}, {1, m}};
    for (int r = 1; r <= n; r++) {
        Sum loss = 0;
        if (int j = anchored.position_of[swept.ids[r]]) {
            auto &stack = stacks[j > median];
            loss = j > median ? total - anchored.prefix[j - 1] : anchored.prefix[j];
            Sum had = 0;
            for (; !stack.empty() && stack.back().second < loss; stack.pop_back()) {
                tree.add_from(stack.back().first, had - stack.back().second);
                had = stack.back().second;
            }
            tree.add_from(stack.empty() ? 0 : stack.back().first, had - loss);
            stack.emplace_back(r, loss);
        }
        tree.add_from(r, loss - (swept.prefix[r] - swept.prefix[r - 1]));
        const Sum sum = total + swept.prefix[r] + tree.nodes[1].best;
        if (sum > best.sum) best = {sum, {tree.best_leaf() + 1, r}, {1, m}};
    }
    auto &plan = best.anchored;
    for (int i = std::max(best.swept.first, 1); i <= best.swept.second; i++) {
        const int j = anchored.position_of[swept.ids[i]];
        if (j > median) plan.second = std::min(plan.second, j - 1);
        else plan.first = std::max(plan.first, j + 1);
    }
    if (plan.first > plan.second) plan = {0, 0};
    return best;
}

int main() {
    std::ios::sync_with_stdio(false);
    int n, m;
    std::cin >> n >> m;
    const Programme first(n, n + m), second(m, n + m);
    Answer best = sweep(first, second);
    const Answer turned = sweep(second, first);
    if (turned.sum > best.sum) best = {turned.sum, turned.anchored, turned.swept};
    std::cout << best.sum << '\n'
              << best.swept.first << ' ' << best.swept.second << '\n'
              << best.anchored.first << ' ' << best.anchored.second << '\n';
}
