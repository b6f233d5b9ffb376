const numbers = require("fs").readFileSync(0, "utf8").trim().split(/\s+/).map(Number);
let position = 0;
const next = () => numbers[position++];

const n = next();
const soldiers = Array.from({ length: n }, () => ({ x: next(), y: next() }));

// Work out the fewest steps.
let steps = 0;

console.log(steps);
