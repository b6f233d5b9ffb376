// The axes are independent, and a median minimises a sum of distances. Soldiers keep their order
// along the line, so the i-th from the left goes to start + i. O(N log N).
#include <algorithm>
#include <cstdlib>
#include <iostream>
#include <vector>

static long long distance_to_median(std::vector<int> values) {
    std::sort(values.begin(), values.end());
    long long sum = 0;
    for (const int value : values) sum += std::abs(value - values[values.size() / 2]);
    return sum;
}

int main() {
    int soldiers = 0;
    std::cin >> soldiers;
    std::vector<int> xs(soldiers), ys(soldiers);
    for (int i = 0; i < soldiers; i++) std::cin >> xs[i] >> ys[i];
    std::sort(xs.begin(), xs.end());
    for (int i = 0; i < soldiers; i++) xs[i] -= i;
    std::cout << distance_to_median(xs) + distance_to_median(ys) << '\n';
}
