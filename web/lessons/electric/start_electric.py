import sys

numbers = map(int, sys.stdin.read().split())

while True:
    n, m = next(numbers), next(numbers)
    if n == 0:
        break
    crossings = [(next(numbers), next(numbers)) for _ in range(m)]

    # Work out the order at the far end, or print IMPOSSIBLE.
    order = list(range(1, n + 1))

    print(*order)
