// The crossings say of every two wires which ends on the left. They describe an order exactly if
// no two wires have the same number of wires to their left. O(N^2) a block.
#include <iostream>
#include <vector>

static void solve(int wires, int crossings) {
    std::vector<std::vector<bool>> crossed(wires + 1, std::vector<bool>(wires + 1));
    for (int i = 0; i < crossings; i++) {
        int a = 0, b = 0;
        std::cin >> a >> b;
        crossed[a][b] = crossed[b][a] = true;
    }
    std::vector<int> order(wires);
    for (int wire = 1; wire <= wires; wire++) {
        int place = 0;
        for (int other = 1; other <= wires; other++) {
            if (other != wire && (other < wire) != crossed[wire][other]) place++;
        }
        if (order[place] != 0 || crossed[wire][wire]) {
            std::cout << "IMPOSSIBLE\n";
            return;
        }
        order[place] = wire;
    }
    for (int i = 0; i < wires; i++) std::cout << order[i] << (i + 1 < wires ? ' ' : '\n');
}

int main() {
    std::ios::sync_with_stdio(false);
    int wires = 0, crossings = 0;
    while (std::cin >> wires >> crossings && wires > 0) solve(wires, crossings);
}
