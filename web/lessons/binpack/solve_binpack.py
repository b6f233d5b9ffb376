capacity = int(input())
n = int(input())

# For each load of the first bin, the least pair (bins used, load of the second bin).
# Starting with two full bins that do not count makes the first item open one.
best = {capacity: (0, capacity)}
for _ in range(n):
    weight = int(input())
    bins, second = min(best.values())
    after = {weight: (bins + 1, second)}  # into a new first bin

    for first, (bins, second) in best.items():
        fits = second + weight <= capacity
        state = (bins, second + weight) if fits else (bins + 1, weight)
        after[first] = min(after.get(first, state), state)  # into the second bin
        if first + weight <= capacity:
            state = (bins, second)
            after[first + weight] = min(after.get(first + weight, state), state)  # into the first
    best = after

print(min(best.values())[0])
