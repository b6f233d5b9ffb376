capacity = int(input())
n = int(input())
weights = [int(input()) for _ in range(n)]

# Work out the fewest bins.
bins = n

print(bins)
