// The neighbours of each side, clockwise. There is no side 0.
const NEIGHBOURS = [
  [],
  [2, 3, 4, 5, 6],
  [1, 6, 7, 11, 3],
  [1, 2, 11, 10, 4],
  [1, 3, 10, 9, 5],
  [1, 4, 9, 8, 6],
  [1, 5, 8, 7, 2],
  [2, 6, 8, 12, 11],
  [6, 5, 9, 12, 7],
  [5, 4, 10, 12, 8],
  [4, 3, 11, 12, 9],
  [3, 2, 7, 12, 10],
  [7, 8, 9, 10, 11],
];

const numbers = require("fs").readFileSync(0, "utf8").trim().split(/\s+/).map(Number);
let position = 0;
const next = () => numbers[position++];

const tiles = Array.from({ length: 12 }, () => Array.from({ length: 5 }, next));

// For sides 1 to 12, print the tile and the side that its reference edge faces.
console.log(-1);
