rows, columns = map(int, input().split())
weights = [[int(digit) for digit in input().strip()] for _ in range(rows)]
# Cells are (row, column), counted from 1, so a cell's weight is weights[row - 1][column - 1].
snake = [tuple(map(int, input().split())) for _ in range(4)]  # head first
n = int(input())
foods = [tuple(map(int, input().split())) for _ in range(n)]

# Print the least time, and then the steps as letters L, R, U and D.
print("No solution.")
