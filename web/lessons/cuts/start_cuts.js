const numbers = require("fs").readFileSync(0, "utf8").trim().split(/\s+/).map(Number);
let position = 0;
const next = () => numbers[position++];

const a = next();
const b = next();

// Work out the fewest squares.
let squares = a * b;

console.log(squares);
