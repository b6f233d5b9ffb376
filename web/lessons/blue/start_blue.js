const numbers = require("fs").readFileSync(0, "utf8").trim().split(/\s+/).map(Number);
let position = 0;
const next = () => numbers[position++];

const n = next();
const types = Array.from({ length: n }, (_, i) => ({ number: i + 1, side: next(), shade: next() }));
const h = next();
const w = next();
const picture = Array.from({ length: h }, () => Array.from({ length: w }, next));

// This covers each pixel with its closest tile of side 1. It is valid, but you can do far better.
const small = types.filter((type) => type.side === 1);
let total = 0;
for (let r = 0; r < h; r++) {
  for (let c = 0; c < w; c++) {
    const error = (type) => Math.abs(picture[r][c] - type.shade);
    const closest = small.reduce((best, type) => (error(type) < error(best) ? type : best));
    total += error(closest);
    console.log(r + 1, c + 1, closest.number);
  }
}

console.log(total);
