# Large tiles are laid greedily by what they save. It is a good start, but seldom the best.
n = int(input())
types = [tuple(map(int, input().split())) for _ in range(n)]
h, w = map(int, input().split())
picture = [list(map(int, input().split())) for _ in range(h)]

# For each shade of a pixel, the error and the type of its closest tile of side 1.
closest = [
    min((abs(pixel - shade), t) for t, (side, shade) in enumerate(types, 1) if side == 1)
    for pixel in range(256)
]


def window_sums(rows: list[list[int]], side: int) -> list[list[int]]:
    """The sum of each run of `side` values in a row, with rows and columns swapped."""
    sums = [map(sum, zip(*(row[i:] for i in range(side)), strict=False)) for row in rows]
    return [list(column) for column in zip(*sums, strict=True)]


best: dict[tuple[int, int, int], tuple[int, int]] = {}  # (row, column, side): (saving, type)
for t, (side, shade) in enumerate(types, 1):
    if side > 1:
        saved = [closest[pixel][0] - abs(pixel - shade) for pixel in range(256)]
        savings = [[saved[pixel] for pixel in row] for row in picture]
        for r, row in enumerate(window_sums(window_sums(savings, side), side)):
            for c, saving in enumerate(row):
                if saving > 0 and (saving, t) > best.get((r, c, side), (0, 0)):
                    best[r, c, side] = (saving, t)

total = sum(closest[pixel][0] for row in picture for pixel in row)
covered = [0] * h  # a bit for each pixel of a row
# Dividing by the side is halfway between the whole saving and the saving for each pixel.
for r, c, side in sorted(best, key=lambda square: -best[square][0] / square[2]):
    columns = ((1 << side) - 1) << c
    if not any(bits & columns for bits in covered[r : r + side]):
        covered[r : r + side] = [bits | columns for bits in covered[r : r + side]]
        saving, t = best[r, c, side]
        total -= saving
        print(r + 1, c + 1, t)

for r in range(h):
    for c in range(w):
        if not covered[r] >> c & 1:
            print(r + 1, c + 1, closest[picture[r][c]][1])
print(total)
