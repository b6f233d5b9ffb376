coins = int(input())
n = int(input())
r = int(input())
roads = [tuple(map(int, input().split())) for _ in range(r)]  # (start, end, length, toll)

# Work out the shortest way from city 1 to city n that you can pay for.
shortest = -1

print(shortest)
