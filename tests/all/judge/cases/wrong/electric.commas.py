# Right order, wrong separator.
import sys

it = map(int, sys.stdin.read().split())
while True:
    n, m = next(it), next(it)
    if n == 0:
        break
    p = list(range(n + 1))
    for _ in range(m):
        a, b = sorted((next(it), next(it)))
        p[a] += 1
        p[b] -= 1
    if sorted(p[1:]) != list(range(1, n + 1)):
        print("IMPOSSIBLE")
    else:
        print(*sorted(range(1, n + 1), key=p.__getitem__), sep=",")
