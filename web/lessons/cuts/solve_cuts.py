a, b = map(int, input().split())

# fewest[w][h] is the answer for a piece of w by h. Squares keep their 1.
fewest = [[1] * (b + 1) for _ in range(a + 1)]
for w in range(1, a + 1):
    for h in range(1, b + 1):
        if w != h:
            down = [fewest[i][h] + fewest[w - i][h] for i in range(1, w // 2 + 1)]
            across = [fewest[w][j] + fewest[w][h - j] for j in range(1, h // 2 + 1)]
            fewest[w][h] = min(down + across)

print(fewest[a][b])
