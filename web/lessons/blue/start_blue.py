n = int(input())
types = [tuple(map(int, input().split())) for _ in range(n)]  # (side, shade)
h, w = map(int, input().split())
picture = [list(map(int, input().split())) for _ in range(h)]

# This covers each pixel with its closest tile of side 1. It is valid, but you can do far better.
small = [(shade, t) for t, (side, shade) in enumerate(types, 1) if side == 1]
total = 0
for r, row in enumerate(picture, 1):
    for c, pixel in enumerate(row, 1):
        error, t = min((abs(pixel - shade), t) for shade, t in small)
        total += error
        print(r, c, t)

print(total)
