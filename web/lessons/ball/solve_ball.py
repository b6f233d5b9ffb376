# The neighbours of each side, clockwise.
NEIGHBOURS = {
    1: [2, 3, 4, 5, 6],
    2: [1, 6, 7, 11, 3],
    3: [1, 2, 11, 10, 4],
    4: [1, 3, 10, 9, 5],
    5: [1, 4, 9, 8, 6],
    6: [1, 5, 8, 7, 2],
    7: [2, 6, 8, 12, 11],
    8: [6, 5, 9, 12, 7],
    9: [5, 4, 10, 12, 8],
    10: [4, 3, 11, 12, 9],
    11: [3, 2, 7, 12, 10],
    12: [7, 8, 9, 10, 11],
}

tiles = [tuple(map(int, input().split())) for _ in range(12)]

# fitting[side][wanted] lists the ways to lay a tile that show the wanted marks to the earlier sides.
Way = tuple[int, int, tuple[int, ...]]  # (tile, turn, the mark towards each neighbour)
fitting: dict[int, dict[tuple[int, ...], list[Way]]] = {side: {} for side in NEIGHBOURS}
for side, around in NEIGHBOURS.items():
    for tile, listed in enumerate(tiles):
        for turn in range(5):
            marks = listed[-turn:] + listed[:-turn]
            wanted = tuple(marks[edge] for edge in range(5) if around[edge] < side)
            fitting[side].setdefault(wanted, []).append((tile, turn, marks))

# The earlier neighbours of each side, each with the edge at which it meets that side.
earlier = {
    side: [(other, NEIGHBOURS[other].index(side)) for other in around if other < side]
    for side, around in NEIGHBOURS.items()
}
laid: dict[int, Way] = {1: (0, 0, tiles[0])}  # The ball can always be rotated to this.


def cover_from(side: int, used: int) -> bool:
    """`used` has a bit for each tile that is on the ball."""
    if side > 12:
        return True
    wanted = tuple([laid[other][2][edge] for other, edge in earlier[side]])
    tried = set()
    for tile, turn, marks in fitting[side].get(wanted, []):
        if not used >> tile & 1 and marks not in tried:
            tried.add(marks)
            laid[side] = (tile, turn, marks)
            if cover_from(side + 1, used | 1 << tile):
                return True
    return False


is_even = all(sum(marks.count(mark) for marks in tiles) % 2 == 0 for mark in range(3))
if is_even and cover_from(2, 1):
    for side, (tile, turn, _) in laid.items():
        print(tile + 1, NEIGHBOURS[side][turn])
else:
    print(-1)
