from heapq import heappop, heappush

WIDTH = 14  # A cell is row * WIDTH + column, which leaves a border of walls.
STEPS = {"L": -1, "R": 1, "U": -WIDTH, "D": WIDTH}
CELLS = [divmod(cell, WIDTH) for cell in range(WIDTH * WIDTH)]
DISTANCE = [[abs(r - s) + abs(c - d) for s, d in CELLS] for r, c in CELLS]


def read_cell() -> int:
    row, column = map(int, input().split())
    return row * WIDTH + column


def fastest(weight: list[int], start: tuple[int, ...], food: dict[int, int]) -> str:
    """Dijkstra's algorithm on (body, a bit for each food eaten)."""
    longest = 4 + len(food)
    heap, seen = [(0, start, 0, "")], {(start, 0): 0}
    while heap:
        time, body, eaten, steps = heappop(heap)
        if eaten.bit_count() == len(food):
            return f"{time}\n{steps}"
        if time > seen[body, eaten]:
            continue
        for letter, offset in STEPS.items():
            head = body[0] + offset
            fed = eaten | food.get(head, 0)
            rest = body[: 3 + fed.bit_count()]
            if weight[head] == 0 or head in rest:
                continue
            # Forget the last segment while it will be gone before the head could get there.
            while DISTANCE[head][rest[-1]] > longest - 1 - len(rest):
                rest = rest[:-1]
            moved = (head, *rest)
            arrival = time + abs(weight[head] - weight[body[0]]) + 1
            if arrival < seen.get((moved, fed), arrival + 1):
                seen[moved, fed] = arrival
                heappush(heap, (arrival, moved, fed, steps + letter))
    return "No solution."


rows, columns = map(int, input().split())
weight = [0] * (WIDTH * WIDTH)
for row in range(1, rows + 1):
    weight[row * WIDTH + 1 : row * WIDTH + 1 + columns] = map(int, input().strip())
snake = tuple(read_cell() for _ in range(4))
food = {read_cell(): 1 << i for i in range(int(input()))}
print(fastest(weight, snake, food))
