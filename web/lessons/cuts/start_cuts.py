a, b = map(int, input().split())

# Work out the fewest squares.
squares = a * b

print(squares)
