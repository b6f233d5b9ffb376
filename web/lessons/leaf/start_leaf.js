const numbers = require("fs").readFileSync(0, "utf8").trim().split(/\s+/).map(Number);
let position = 0;
const next = () => numbers[position++];

const n = next();
const piles = Array.from({ length: n }, () => ({ x: next(), y: next() }));

// This blows each pile to the first one on its own. It is valid, but you can do far better.
const goal = piles[0];
const moves = [];
for (let { x, y } of piles) {
  while (x !== goal.x || y !== goal.y) {
    const p = x + Math.sign(goal.x - x);
    const q = p === x ? y + Math.sign(goal.y - y) : y;
    moves.push(`${x} ${y} ${p} ${q}`);
    [x, y] = [p, q];
  }
}

console.log(moves.join("\n"));
