# A spanning tree, shortened by junctions. It is good, but seldom the best.
Cell = tuple[int, int]
Tree = dict[Cell, set[Cell]]  # the neighbours of each node


def distance(a: Cell, b: Cell) -> int:
    return abs(a[0] - b[0]) + abs(a[1] - b[1])


def spanning_tree(cells: list[Cell]) -> Tree:
    """Prim's algorithm."""
    tree: Tree = {cell: set() for cell in cells}
    nearest = {cell: (distance(cell, cells[0]), cells[0]) for cell in tree if cell != cells[0]}
    while nearest:
        new = min(nearest, key=nearest.__getitem__)
        _, old = nearest.pop(new)
        tree[new].add(old)
        tree[old].add(new)
        for cell, (gap, _) in nearest.items():
            if distance(cell, new) < gap:
                nearest[cell] = (distance(cell, new), new)
    return tree


def junctions(tree: Tree) -> list[Cell]:
    """Where two edges of one node could share their start, the greatest savings first."""
    offers = []
    for node, around in tree.items():
        for a, b in ((a, b) for a in around for b in around if a < b):
            median = (sorted((node[0], a[0], b[0]))[1], sorted((node[1], a[1], b[1]))[1])
            if median not in tree:
                offers.append((distance(node, median), median, node, a, b))
    chosen, taken = [], set[frozenset[Cell]]()
    for _, median, node, a, b in sorted(offers, reverse=True):
        edges = {frozenset((node, a)), frozenset((node, b))}
        if not edges & taken:
            taken |= edges
            chosen.append(median)
    return chosen


piles = [(x, y) for x, y in (map(int, input().split()) for _ in range(int(input())))]
tree = spanning_tree(piles)
for _ in range(4):
    useful = [node for node in tree if len(tree[node]) > 2]
    tree = spanning_tree(piles + useful + junctions(tree))

# List the edges outwards from the first pile, and blow along them in the reverse order.
edges = [(piles[0], piles[0])]
for node, parent in edges:
    edges.extend((child, node) for child in tree[node] if child != parent)
for (x, y), (goal_x, goal_y) in reversed(edges):
    while (x, y) != (goal_x, goal_y):
        p = x + (x < goal_x) - (x > goal_x)
        q = y if p != x else y + (y < goal_y) - (y > goal_y)
        print(x, y, p, q)
        x, y = p, q
