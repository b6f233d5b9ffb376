// Binary search on the minutes. Toys are taken from the largest down; each goes to the weakest weak
// robot that can lift it and has time, or else is left to the small robots. O(T log T).
#include <algorithm>
#include <functional>
#include <iostream>
#include <numeric>
#include <vector>

// Robots of one kind by rising limit. A toy names the first that can carry it.
class Fleet {
public:
    Fleet(int robots, int minutes) : time_left(robots, minutes), next_free(robots + 1) {
        std::iota(next_free.begin(), next_free.end(), 0);
    }

    bool take(int robot) {
        while (next_free[robot] != robot) robot = next_free[robot] = next_free[next_free[robot]];
        if (robot == static_cast<int>(time_left.size())) return false;
        if (--time_left[robot] == 0) next_free[robot] = robot + 1;
        return true;
    }

private:
    std::vector<int> time_left, next_free;
};

static std::vector<int> read_limits(int count) {
    std::vector<int> limits(count);
    for (int& limit : limits) std::cin >> limit;
    std::sort(limits.begin(), limits.end());
    return limits;
}

static int read_first_able(const std::vector<int>& limits) {
    int value = 0;
    std::cin >> value;
    return static_cast<int>(std::upper_bound(limits.begin(), limits.end(), value) - limits.begin());
}

int main() {
    std::ios::sync_with_stdio(false);
    int weak_count = 0, small_count = 0, toy_count = 0;
    std::cin >> weak_count >> small_count >> toy_count;
    const std::vector<int> weights = read_limits(weak_count), sizes = read_limits(small_count);
    std::vector<std::pair<int, int>> toys(toy_count);
    for (auto& [first_small, first_weak] : toys) {
        first_weak = read_first_able(weights);
        first_small = read_first_able(sizes);
    }
    std::sort(toys.begin(), toys.end(), std::greater<>());
    const auto suffices = [&](int minutes) {
        Fleet weak(weak_count, minutes), small(small_count, minutes);
        return std::all_of(toys.begin(), toys.end(), [&](const auto& toy) {
            return weak.take(toy.second) || small.take(toy.first);
        });
    };
    int too_few = 0, enough = toy_count + 1;
    while (enough - too_few > 1) {
        const int minutes = (too_few + enough) / 2;
        (suffices(minutes) ? enough : too_few) = minutes;
    }
    std::cout << (enough > toy_count ? -1 : enough) << '\n';
}
