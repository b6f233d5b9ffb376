// Backtracking, side by side. Tiles that are rotations of each other are tried once at each side,
// and by the ball's symmetry the first tile may lie on the first side, unturned.
#include <algorithm>
#include <array>
#include <iostream>
#include <vector>

constexpr int SIDES = 12, EDGES = 5;
using Marks = std::array<int, EDGES>;

// Clockwise, numbered from 1.
constexpr int NEIGHBOURS[SIDES][EDGES] = {
    {2, 3, 4, 5, 6},   {1, 6, 7, 11, 3},  {1, 2, 11, 10, 4}, {1, 3, 10, 9, 5},
    {1, 4, 9, 8, 6},   {1, 5, 8, 7, 2},   {2, 6, 8, 12, 11}, {6, 5, 9, 12, 7},
    {5, 4, 10, 12, 8}, {4, 3, 11, 12, 9}, {3, 2, 7, 12, 10}, {7, 8, 9, 10, 11},
};

static Marks tiles[SIDES];
static bool is_used[SIDES];
static int tile_on[SIDES], reference_of[SIDES];
// shown[a][b] is the mark that side a turns to side b.
static int shown[SIDES][SIDES];

static bool lay(int side, const Marks& marks) {
    for (int edge = 0; edge < EDGES; edge++) {
        const int other = NEIGHBOURS[side][edge] - 1;
        if (other < side && shown[other][side] != marks[edge]) return false;
        shown[side][other] = marks[edge];
    }
    return true;
}

static bool cover_from(int side) {
    if (side == SIDES) return true;
    std::vector<Marks> tried;
    for (int tile = 0; tile < SIDES; tile++) {
        for (int turn = 0; turn < EDGES && !is_used[tile]; turn++) {
            Marks marks{};
            for (int edge = 0; edge < EDGES; edge++) marks[(edge + turn) % EDGES] = tiles[tile][edge];
            if (!lay(side, marks) || std::count(tried.begin(), tried.end(), marks) > 0) continue;
            tried.push_back(marks);
            tile_on[side] = tile + 1;
            reference_of[side] = NEIGHBOURS[side][turn];
            is_used[tile] = true;
            if (cover_from(side + 1)) return true;
            is_used[tile] = false;
            if (side == 0) return false;
        }
    }
    return false;
}

int main() {
    for (Marks& tile : tiles) {
        for (int& mark : tile) std::cin >> mark;
    }
    if (!cover_from(0)) {
        std::cout << "-1\n";
        return 0;
    }
    for (int side = 0; side < SIDES; side++) {
        std::cout << tile_on[side] << ' ' << reference_of[side] << '\n';
    }
}
