n = int(input())
piles = [tuple(map(int, input().split())) for _ in range(n)]  # (x, y)

# This blows each pile to the first one on its own. It is valid, but you can do far better.
goal_x, goal_y = piles[0]
moves = []
for x, y in piles:
    while (x, y) != (goal_x, goal_y):
        p, q = x, y
        if x != goal_x:
            p += 1 if x < goal_x else -1
        else:
            q += 1 if y < goal_y else -1
        moves.append(f"{x} {y} {p} {q}")
        x, y = p, q

print("\n".join(moves))
