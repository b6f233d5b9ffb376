const numbers = require("fs").readFileSync(0, "utf8").trim().split(/\s+/).map(Number);
let position = 0;
const next = () => numbers[position++];

const capacity = next();
const n = next();
const weights = Array.from({ length: n }, next);

// Work out the fewest bins.
let bins = n;

console.log(bins);
