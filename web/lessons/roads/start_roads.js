const numbers = require("fs").readFileSync(0, "utf8").trim().split(/\s+/).map(Number);
let position = 0;
const next = () => numbers[position++];

const coins = next();
const n = next();
const r = next();
const roads = Array.from({ length: r }, () => ({ start: next(), end: next(), length: next(), toll: next() }));

// Work out the shortest way from city 1 to city n that you can pay for.
let shortest = -1;

console.log(shortest);
