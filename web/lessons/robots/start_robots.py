import sys

numbers = map(int, sys.stdin.buffer.read().split())
a, b, t = next(numbers), next(numbers), next(numbers)
weight_limits = [next(numbers) for _ in range(a)]
size_limits = [next(numbers) for _ in range(b)]
toys = [(next(numbers), next(numbers)) for _ in range(t)]  # (weight, size)

# Work out the fewest minutes, or -1.
minutes = -1

print(minutes)
