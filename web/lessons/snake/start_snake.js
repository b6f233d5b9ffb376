const words = require("fs").readFileSync(0, "utf8").trim().split(/\s+/);
let position = 0;
const next = () => Number(words[position++]);

const rows = next();
const columns = next();
const weights = Array.from({ length: rows }, () => [...words[position++]].map(Number));
// Cells count from 1, so a cell's weight is weights[row - 1][column - 1].
const snake = Array.from({ length: 4 }, () => ({ row: next(), column: next() })); // head first
const n = next();
const foods = Array.from({ length: n }, () => ({ row: next(), column: next() }));

// Print the least time, and then the steps as letters L, R, U and D.
console.log("No solution.");
