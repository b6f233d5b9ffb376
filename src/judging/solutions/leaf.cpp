// A valid output, but seldom the best. A tree grows from the first pile: the pile nearest to it is
// joined to its nearest cell. The leaves are then blown in the reverse order. O(n * tree length).
#include <cstdlib>
#include <iostream>
#include <utility>
#include <vector>

struct Cell {
    int x, y;
};

static int distance(Cell a, Cell b) { return std::abs(a.x - b.x) + std::abs(a.y - b.y); }

static Cell step_towards(Cell from, Cell to) {
    if (from.x != to.x) return {from.x + (from.x < to.x ? 1 : -1), from.y};
    return {from.x, from.y + (from.y < to.y ? 1 : -1)};
}

int main() {
    int count = 0;
    std::cin >> count;
    std::vector<Cell> piles(count);
    for (Cell& pile : piles) std::cin >> pile.x >> pile.y;
    std::vector<Cell> nearest(count, piles[0]);
    const auto gap = [&](int pile) { return distance(piles[pile], nearest[pile]); };
    std::vector<std::pair<Cell, Cell>> moves;
    while (true) {
        int next = -1;
        for (int pile = 0; pile < count; pile++) {
            if (gap(pile) > 0 && (next < 0 || gap(pile) < gap(next))) next = pile;
        }
        if (next < 0) break;
        while (gap(next) > 0) {
            const Cell grown = step_towards(nearest[next], piles[next]);
            moves.emplace_back(grown, nearest[next]);
            for (int pile = 0; pile < count; pile++) {
                if (distance(piles[pile], grown) < gap(pile)) nearest[pile] = grown;
            }
        }
    }
    for (; !moves.empty(); moves.pop_back()) {
        const auto [from, to] = moves.back();
        std::cout << from.x << ' ' << from.y << ' ' << to.x << ' ' << to.y << '\n';
    }
}
