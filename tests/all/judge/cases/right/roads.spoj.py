# SPOJ's form: a count of cases comes first.
import heapq
import sys

it = map(int, sys.stdin.read().split())
for _ in range(next(it)):
    k, n, r = next(it), next(it), next(it)
    g: list[list[tuple[int, int, int]]] = [[] for _ in range(n + 1)]
    for _ in range(r):
        g[next(it)].append((next(it), next(it), next(it)))
    q, paid, ans = [(0, 0, 1)], [k + 1] * (n + 1), -1
    while q:
        length, t, v = heapq.heappop(q)
        if t >= paid[v]:
            continue
        paid[v] = t
        if v == n:
            ans = length
            break
        for d, a, b in g[v]:
            if t + b < paid[d]:
                heapq.heappush(q, (length + a, t + b, d))
    print(ans)
