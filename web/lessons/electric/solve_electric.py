import sys

numbers = map(int, sys.stdin.read().split())

while True:
    n, m = next(numbers), next(numbers)
    if n == 0:
        break
    place = {wire: wire for wire in range(1, n + 1)}
    for _ in range(m):
        smaller, larger = sorted((next(numbers), next(numbers)))
        place[smaller] += 1
        place[larger] -= 1

    if len(set(place.values())) < n:
        print("IMPOSSIBLE")
    else:
        print(*sorted(place, key=lambda wire: place[wire]))
