// The fewest squares for every smaller rectangle, by trying every first cut. O(W H (W + H)).
#include <algorithm>
#include <iostream>
#include <vector>

int main() {
    int width = 0, height = 0;
    std::cin >> width >> height;
    std::vector<std::vector<int>> fewest(width + 1, std::vector<int>(height + 1));
    for (int w = 1; w <= width; w++) {
        for (int h = 1; h <= height; h++) {
            int best = w == h ? 1 : w * h;
            for (int x = 1; x < w; x++) best = std::min(best, fewest[x][h] + fewest[w - x][h]);
            for (int y = 1; y < h; y++) best = std::min(best, fewest[w][y] + fewest[w][h - y]);
            fewest[w][h] = best;
        }
    }
    std::cout << fewest[width][height] << '\n';
}
