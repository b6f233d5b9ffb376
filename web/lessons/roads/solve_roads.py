from heapq import heappop, heappush

NEVER = 10**18
SCALE = 1000  # A coin's price is in thousandths of a unit of length.

coins, n, r = int(input()), int(input()), int(input())
leaving: list[list[tuple[int, int, int]]] = [[] for _ in range(n + 1)]
entering: list[list[tuple[int, int, int]]] = [[] for _ in range(n + 1)]
for _ in range(r):
    start, end, length, toll = map(int, input().split())
    leaving[start].append((end, length, toll))
    entering[end].append((start, length, toll))


def costs_to_finish(per_length: int, per_toll: int) -> list[int]:
    """Dijkstra's algorithm, backwards from city n."""
    costs, heap = [NEVER] * (n + 1), [(0, n)]
    while heap:
        cost, city = heappop(heap)
        if costs[city] == NEVER:
            costs[city] = cost
            for start, length, toll in entering[city]:
                if costs[start] == NEVER:
                    heappush(heap, (cost + per_length * length + per_toll * toll, start))
    return costs


def best_price() -> int:
    """The price of a coin that gives the highest bound. The bound rises and then falls."""
    low, high = 0, SCALE * 10_000
    while low < high:
        price = (low + high) // 2
        if costs_to_finish(SCALE, price + 1)[1] - costs_to_finish(SCALE, price)[1] > coins:
            low = price + 1
        else:
            high = price
    return low


def shortest() -> int:
    """A* on (city, coins left). Among equal bounds, the longest way so far goes first."""
    least_toll, least_length = costs_to_finish(0, 1), costs_to_finish(1, 0)
    price = best_price()
    priced = costs_to_finish(SCALE, price)
    reached, heap = {(1, coins): 0}, [(0, 0, 1, coins)]
    while heap:
        _, negated, city, left = heappop(heap)
        so_far = -negated
        if city == n:
            return so_far
        if so_far > reached[city, left]:
            continue
        for end, length, toll in leaving[city]:
            total, rest = so_far + length, left - toll
            if rest >= least_toll[end] and total < reached.get((end, rest), NEVER):
                reached[end, rest] = total
                ahead = max(least_length[end], (priced[end] - price * rest + SCALE - 1) // SCALE)
                heappush(heap, (total + ahead, -total, end, rest))
    return -1


print(shortest())
