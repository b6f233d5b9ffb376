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

tiles = [list(map(int, input().split())) for _ in range(12)]

# For sides 1 to 12, print the tile and the side that its reference edge faces.
print(-1)
