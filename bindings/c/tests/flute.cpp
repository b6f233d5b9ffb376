// A caller of OpenROAD's FLUTE, whose names are in a namespace. It prints a tree, and draws it to the
// file that it is given.
#include "flute.h"

#include <vector>

#ifdef TENFOLD_FLUTE_NO_GLOBALS
struct Tree {};
struct Branch {};
int D;
#else
using namespace Flute;
static_assert(sizeof(Tree) == sizeof(Flute::Tree), "both names are one type");
#endif

template <int D>
std::vector<Flute::DTYPE> first(const Flute::DTYPE *values) {
    return std::vector<Flute::DTYPE>(values, values + D);
}

int main(int count, char **arguments) {
    const Flute::DTYPE xs[] = {0, 4, 6}, ys[] = {0, 3, -2};
    auto x = first<3>(xs), y = first<3>(ys);
    Flute::readLUT();
    Flute::Tree tree = Flute::flute(3, x.data(), y.data(), FLUTE_ACCURACY);
    Flute::printtree(tree);
    Flute::plottree(tree);
    if (count > 1) Flute::write_svg(tree, arguments[1]);
    bool is_right = tree.length == 11 && Flute::wirelength(tree) == 11;
    Flute::free_tree(tree);
    Flute::deleteLUT();
    return is_right ? 0 : 1;
}
