n = int(input())
soldiers = [tuple(map(int, input().split())) for _ in range(n)]  # (x, y)

# Work out the fewest steps.
steps = 0

print(steps)
