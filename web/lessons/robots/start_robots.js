const numbers = require("fs").readFileSync(0, "utf8").trim().split(/\s+/).map(Number);
let position = 0;
const next = () => numbers[position++];

const a = next();
const b = next();
const t = next();
const weightLimits = Array.from({ length: a }, next);
const sizeLimits = Array.from({ length: b }, next);
const toys = Array.from({ length: t }, () => ({ weight: next(), size: next() }));

// Work out the fewest minutes, or -1.
let minutes = -1;

console.log(minutes);
