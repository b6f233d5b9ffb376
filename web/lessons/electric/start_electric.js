const numbers = require("fs").readFileSync(0, "utf8").trim().split(/\s+/).map(Number);
let position = 0;
const next = () => numbers[position++];

for (let n = next(); n > 0; n = next()) {
  const m = next();
  const crossings = Array.from({ length: m }, () => [next(), next()]);

  // Work out the order at the far end, or print IMPOSSIBLE.
  const order = Array.from({ length: n }, (_, i) => i + 1);

  console.log(order.join(" "));
}
