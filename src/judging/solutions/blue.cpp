// A valid output, but seldom the best. Every tile in every place is ranked by what it saves, per
// pixel, over the closest tiles of side 1; then each is laid if it still fits.
#include <algorithm>
#include <cstdlib>
#include <iostream>
#include <vector>

struct Type {
    int side, shade;
};

struct Tile {
    int row, column, type, error;
    double saving;
};

// Calls visit(row, column) for each pixel of a square.
template <typename Visit>
static void each_pixel(int top, int left, int side, Visit visit) {
    for (int row = top; row < top + side; row++) {
        for (int column = left; column < left + side; column++) visit(row, column);
    }
}

int main() {
    int type_count = 0, height = 0, width = 0;
    std::cin >> type_count;
    std::vector<Type> types(type_count);
    for (Type& type : types) std::cin >> type.side >> type.shade;
    std::cin >> height >> width;
    std::vector<std::vector<int>> pixel(height, std::vector<int>(width)), baseline = pixel;
    for (int row = 0; row < height; row++) {
        for (int column = 0; column < width; column++) {
            std::cin >> pixel[row][column];
            int closest = 255;
            for (const Type& type : types) {
                if (type.side == 1) closest = std::min(closest, std::abs(pixel[row][column] - type.shade));
            }
            baseline[row][column] = closest;
        }
    }

    std::vector<Tile> tiles;
    for (int type = 0; type < type_count; type++) {
        const int side = types[type].side;
        for (int top = 0; top + side <= height; top++) {
            for (int left = 0; left + side <= width; left++) {
                int error = 0, replaced = 0;
                each_pixel(top, left, side, [&](int row, int column) {
                    error += std::abs(pixel[row][column] - types[type].shade);
                    replaced += baseline[row][column];
                });
                const double saving = static_cast<double>(replaced - error) / (side * side);
                if (error <= replaced) tiles.push_back({top, left, type, error, saving});
            }
        }
    }
    std::stable_sort(tiles.begin(), tiles.end(), [](const Tile& a, const Tile& b) { return a.saving > b.saving; });

    std::vector<std::vector<bool>> is_covered(height, std::vector<bool>(width));
    int total = 0;
    for (const Tile& tile : tiles) {
        const int side = types[tile.type].side;
        bool fits = true;
        each_pixel(tile.row, tile.column, side, [&](int row, int column) { fits = fits && !is_covered[row][column]; });
        if (!fits) continue;
        each_pixel(tile.row, tile.column, side, [&](int row, int column) { is_covered[row][column] = true; });
        total += tile.error;
        std::cout << tile.row + 1 << ' ' << tile.column + 1 << ' ' << tile.type + 1 << '\n';
    }
    std::cout << total << '\n';
}
