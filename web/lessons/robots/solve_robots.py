import sys
from bisect import bisect_right
from collections import Counter
from itertools import chain


def read() -> tuple[int, list[list[int]]]:
    """Group j has the toys that j small robots can carry, each as its number of weak robots."""
    numbers = map(int, sys.stdin.buffer.read().split())
    a, b, _ = next(numbers), next(numbers), next(numbers)
    weights = sorted(next(numbers) for _ in range(a))
    sizes = sorted(next(numbers) for _ in range(b))
    groups: list[list[int]] = [[] for _ in range(b + 1)]
    for weight, size in zip(numbers, numbers, strict=True):
        groups[b - bisect_right(sizes, size)].append(a - bisect_right(weights, weight))
    return a, groups


def most_overloaded(a: int, groups: list[list[int]], minutes: int) -> int | None:
    """The j at which the best j small robots are furthest behind, or None if all keep up."""
    time_left = [minutes] * (a + 1)
    free = list(range(a + 1))  # Union-find. Robot 1 is the strongest, and 0 stands for none.
    turned_away, worst, worst_j = 0, 0, None
    for j, group in enumerate(groups):
        for robot in group:
            while free[robot] != robot:
                free[robot] = free[free[robot]]
                robot = free[robot]
            if robot == 0:
                turned_away += 1
            else:
                time_left[robot] -= 1
                if time_left[robot] == 0:
                    free[robot] = robot - 1
        if turned_away - minutes * j > worst:
            worst, worst_j = turned_away - minutes * j, j
    return worst_j


def fewest_minutes(a: int, groups: list[list[int]]) -> int:
    if 0 in groups[0]:
        return -1
    minutes = 1
    while (j := most_overloaded(a, groups, minutes)) is not None:
        # The toys that fit only the best i weak and j small robots need this long.
        counts, toys = Counter(chain.from_iterable(groups[: j + 1])), 0
        for i in sorted(counts):
            toys += counts[i]
            minutes = max(minutes, (toys + i + j - 1) // (i + j))
    return minutes


print(fewest_minutes(*read()))
