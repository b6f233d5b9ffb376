// A table of the least toll to each city by a way of each length, filled by rising length. A way goes
// on only if it is cheaper than all shorter ones to its city. O(N L R) at worst.
#include <algorithm>
#include <iostream>
#include <vector>

constexpr int LONGEST_ROAD = 100;

struct Road {
    int to, length, toll;
};

int main() {
    int coins = 0, cities = 0, road_count = 0;
    std::cin >> coins >> cities >> road_count;
    std::vector<std::vector<Road>> roads_from(cities + 1);
    for (int i = 0; i < road_count; i++) {
        int from = 0;
        Road road{};
        std::cin >> from >> road.to >> road.length >> road.toll;
        roads_from[from].push_back(road);
    }
    std::vector<int> cheapest(cities + 1, coins + 1);
    // A way that goes on visits no city twice, so it has fewer roads than there are cities.
    const int lengths = cities * LONGEST_ROAD;
    std::vector<std::vector<int>> toll_at(lengths, cheapest);
    toll_at[0][1] = 0;
    for (int length = 0; length < lengths; length++) {
        for (int city = 1; city <= cities; city++) {
            const int toll = toll_at[length][city];
            if (toll >= cheapest[city]) continue;
            cheapest[city] = toll;
            if (city == cities) {
                std::cout << length << '\n';
                return 0;
            }
            for (const Road& road : roads_from[city]) {
                const int driven = length + road.length, paid = toll + road.toll;
                toll_at[driven][road.to] = std::min(toll_at[driven][road.to], paid);
            }
        }
    }
    std::cout << "-1\n";
}
