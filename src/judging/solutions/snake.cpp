// Dijkstra's algorithm over (body, food eaten). A body is at most eight cells, a byte each. The time of
// a step follows from the body that it leads to, so the first way found to a state is the fastest.
#include <cstdint>
#include <cstdlib>
#include <functional>
#include <iostream>
#include <queue>
#include <string>
#include <unordered_set>
#include <utility>
#include <vector>

// With a border of walls, no cell that a snake can be on has the number 0.
constexpr int STRIDE = 14, START_LENGTH = 4, MOST_FOOD = 4;
constexpr std::pair<char, int> STEPS[] = {{'L', -1}, {'R', 1}, {'U', -STRIDE}, {'D', STRIDE}};

struct State {
    std::uint64_t body;  // the head is the lowest byte
    int length, eaten;
    int parent;
    char step;
};

static int read_cell() {
    int row = 0, column = 0;
    std::cin >> row >> column;
    return row * STRIDE + column;
}

static bool covers(std::uint64_t body, int cell) {
    for (; body != 0; body >>= 8) {
        if (static_cast<int>(body & 255) == cell) return true;
    }
    return false;
}

static std::string steps_to(const std::vector<State>& states, int index) {
    return index == 0 ? "" : steps_to(states, states[index].parent) + states[index].step;
}

int main() {
    int rows = 0, columns = 0, food_count = 0;
    std::cin >> rows >> columns;
    std::vector<int> weight(STRIDE * STRIDE), food_bit(STRIDE * STRIDE);
    for (int row = 1; row <= rows; row++) {
        for (int column = 1; column <= columns; column++) {
            char digit = '0';
            std::cin >> digit;
            weight[row * STRIDE + column] = digit - '0';
        }
    }
    std::uint64_t start = 0;
    for (int i = 0; i < START_LENGTH; i++) start |= static_cast<std::uint64_t>(read_cell()) << 8 * i;
    std::cin >> food_count;
    for (int i = 0; i < food_count; i++) food_bit[read_cell()] = 1 << i;

    std::vector<State> states{{start, START_LENGTH, 0, 0, ' '}};
    std::unordered_set<std::uint64_t> seen[1 << MOST_FOOD];
    using Entry = std::pair<int, int>;  // time, state
    std::priority_queue<Entry, std::vector<Entry>, std::greater<>> queue;
    queue.emplace(0, 0);
    while (!queue.empty()) {
        const auto [time, index] = queue.top();
        queue.pop();
        const State state = states[index];
        if (state.length == START_LENGTH + food_count) {
            std::cout << time << '\n' << steps_to(states, index) << '\n';
            return 0;
        }
        const int head = static_cast<int>(state.body & 255);
        for (const auto& [letter, offset] : STEPS) {
            const int cell = head + offset, eaten = state.eaten | food_bit[cell];
            const int length = state.length + (eaten != state.eaten ? 1 : 0);
            const std::uint64_t rest = state.body & ((std::uint64_t{1} << 8 * (length - 1)) - 1);
            if (weight[cell] == 0 || covers(rest, cell)) continue;
            const std::uint64_t body = rest << 8 | cell;
            if (!seen[eaten].insert(body).second) continue;
            const int arrival = time + std::abs(weight[cell] - weight[head]) + 1;
            queue.emplace(arrival, static_cast<int>(states.size()));
            states.push_back({body, length, eaten, index, letter});
        }
    }
    std::cout << "No solution.\n";
}
