def steps_to_meet(places: list[int]) -> int:
    """The least total distance to one place, which is the median."""
    median = sorted(places)[len(places) // 2]
    return sum(abs(place - median) for place in places)


n = int(input())
soldiers = sorted(tuple(map(int, input().split())) for _ in range(n))

vertical = steps_to_meet([y for _, y in soldiers])
sideways = steps_to_meet([x - rank for rank, (x, _) in enumerate(soldiers)])
print(vertical + sideways)
