// One open bin holds the latest item. For each load of that bin, keep the least pair of (bins
// opened, load of the other bin): a bin saved can always buy an empty one later. O(N L).
#include <algorithm>
#include <iostream>
#include <utility>
#include <vector>

int main() {
    int capacity = 0, items = 0;
    std::cin >> capacity >> items;
    using State = std::pair<int, int>;
    const State unreached{items + 1, 0};
    // Starting with two full bins makes every bin count when it gets its first item.
    std::vector<State> best(capacity + 1, unreached);
    best[capacity] = {0, capacity};
    for (int i = 0; i < items; i++) {
        int weight = 0;
        std::cin >> weight;
        std::vector<State> next(capacity + 1, unreached);
        const auto put = [&](int bins, int into, int other) {
            next[weight] = std::min(next[weight], State{bins + 1, other});
            if (into + weight > capacity) return;
            next[into + weight] = std::min(next[into + weight], State{bins, other});
        };
        for (int load = 0; load <= capacity; load++) {
            if (best[load] == unreached) continue;
            const auto [bins, other] = best[load];
            put(bins, load, other);
            put(bins, other, load);
        }
        best = next;
    }
    std::cout << std::min_element(best.begin(), best.end())->first << '\n';
}
