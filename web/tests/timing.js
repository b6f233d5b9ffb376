// Times the page against the command on inputs of contest size, and prints a Markdown table.
// Usage: CHROMIUM=... TENFOLD=path/of/a/release/build node web/tests/timing.js [TASK...]
//
// The command is timed from its start to its end, and the page from asking its worker to getting its
// answer. Both read the input and write the output. The first row shows what starting costs.

import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

import { launch, visit } from "./browser.js";

const RUNS = 3;
const INPUTS = [
  ["cuts", "smallest", 1],
  ["leaf", "largest", 500],
  ["blue", "largest", 200],
  ["soldiers", "random", 10_000],
  ["roads", "one-label", 10_000],
  ["ball", "largest", 30],
  ["binpack", "many-states", 5000],
  ["cuts", "largest", 100],
  ["electric", "largest", 100],
  ["robots", "random", 1_000_000],
  ["snake", "most-states", 12],
].filter(([task]) => process.argv.length === 2 || process.argv.includes(task));

/** Runs in the page, and notes the time and the last objective of each job that solves. */
function timeWorkers() {
  const { postMessage } = Worker.prototype;
  Worker.prototype.postMessage = function (job) {
    const start = performance.now();
    let objective;
    this.addEventListener("message", ({ data }) => {
      objective = data.news?.cases?.[0].objective ?? objective;
      if (job.name === "solve" && data.kind === "done") window.onSolved({ ms: performance.now() - start, objective });
    });
    postMessage.call(this, job);
  };
}

const folder = mkdtempSync(join(tmpdir(), "tenfold-timing-"));
const tenfold = (...args) => execFileSync(process.env.TENFOLD, args, { cwd: folder, stdio: "pipe" });
const browser = await launch();
const site = await visit(browser);
let onSolved;
await site.page.exposeFunction("onSolved", (result) => onSolved(result));
await site.page.evaluate(timeWorkers);

console.log("| input | command, ms | page at first, ms | page at best, ms | page's objective |\n|---|---|---|---|---|");
for (const [task, family, size] of INPUTS) {
  tenfold("gen", task, "--family", family, "--size", `${size}`, "--seed", "1", "-o", "input");
  await site.go(`#/${task}/explore?family=${family}&size=${size}&seed=1`);
  await site.see(`${family}-${size}-1.in`);
  const [native, page] = [[], []];
  let last;
  for (let run = 0; run < RUNS; run++) {
    // A person pauses too, and the page starts its next worker meanwhile.
    await site.page.waitForTimeout(400);
    const start = performance.now();
    tenfold("solve", task, "input", "-o", "output");
    native.push(performance.now() - start);
    [last] = await Promise.all([new Promise((resolve) => (onSolved = resolve)), site.press("Solve and draw")]);
    page.push(last.ms);
    await site.desk.locator(".busy").waitFor({ state: "detached" });
  }
  const times = [Math.min(...native), page[0], Math.min(...page)].map((ms) => ms.toFixed(0));
  console.log(`| \`${task}\`, ${family}, ${size} | ${times.join(" | ")} | ${last.objective ?? "none"} |`);
}
await site.close();
await browser.close();
rmSync(folder, { recursive: true });
