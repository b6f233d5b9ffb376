// Judging students' programs, and the programs that come with the lessons.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { after, before, test } from "node:test";
import { fileURLToPath } from "node:url";

import { launch, visit } from "./browser.js";
import { save, TASKS, tenfold } from "./command.js";

let browser;
before(async () => (browser = await launch()));
after(() => browser.close());

const GREEDY = `let [a, b] = require("fs").readFileSync(0, "utf8").split(" ").map(Number);
let squares = 0;
for (; a > 0 && b > 0; squares++) a > b ? (a -= b) : (b -= a);
console.log(squares);`;

const solution = (task) => fileURLToPath(new URL(`../lessons/${task}/solve_${task}.py`, import.meta.url));

/** All that the page shows once a run on one input is over. */
async function run(site, language, code) {
  if (code === undefined) await site.desk.getByRole("button", { name: language }).click();
  else await site.write(language, code);
  await site.press("Run on one input");
  await site.desk.locator(".callout").first().waitFor();
  return (await site.desk.locator(".callout, .listing").allInnerTexts()).join("\n");
}

test("a wrong program gets the command's verdicts, and its smallest failing input", async () => {
  const site = await visit(browser, "#/cuts/code");
  await site.write("JavaScript", GREEDY);
  await site.press("Judge on all");
  const report = JSON.parse(
    tenfold("judge", "cuts", "--json", "--time-limit", "60", "--", "node", save("greedy.js", GREEDY)).stdout,
  );
  await site.see(`${report.score} of 100 points`);
  assert.deepEqual(
    await site.desk.locator("button.mark").evaluateAll((marks) => marks.map((mark) => mark.title)),
    report.tests.map(({ name, verdict }) => `${name}: ${verdict.replace("_", " ")}`),
  );
  await site.see(`Test ${report.tests.find(({ score }) => score === 0).name}: wrong answer`);
  assert.match(await site.page.getByLabel("A small input").locator("pre").first().innerText(), /^(5 6|6 5)\n$/);
  await site.page.reload();
  assert.equal(await site.page.locator(".best b").innerText(), String(report.score));
  await site.close();
});

test("an endless loop or endless output ends its test, and the judging goes on", async () => {
  const site = await visit(browser, "#/cuts/code");
  const faults = `if (a + b === 2) for (;;);\nif (a * b === 30) for (;;) process.stdout.write(new Uint8Array(1 << 27));\nlet squares`;
  await site.write("JavaScript", GREEDY.replace("let squares", faults));
  await site.press("Judge on all");
  await site.see(/^\d+ of 100 points/);
  for (const name of ["01-smallest: time limit", "02-greedy: output limit", "05-needless-cut: accepted"]) {
    assert.equal(await site.desk.getByRole("button", { name }).count(), 1, name);
  }
  await site.close();
});

test("JavaScript reads in Node's usual ways, and its errors name their line", async () => {
  const site = await visit(browser, "#/cuts/code");
  for (const code of [
    `const lines = []; require("readline").createInterface({}).on("line", (l) => lines.push(l)).on("close", () => console.log(lines[0][0]))`,
    `(async () => { for await (const line of require("node:readline").createInterface({})) console.log(line[0]) })()`,
    `let all = ""; process.stdin.on("data", (d) => (all += d)); process.stdin.on("end", () => process.stdout.write(all[0]))`,
    `console.log(require("fs").readFileSync("/dev/stdin").toString()[0]); process.exit(0); console.log(6)`,
  ]) {
    assert.match(await run(site, "JavaScript", code), /^Right$/m, code);
  }
  assert.match(await run(site, "JavaScript", "\nlet b = (;"), /does not compile\s+main.js:2\n.*\nSyntaxError/);
  assert.match(
    await run(site, "JavaScript", "const f = () => null.x;\nf();"),
    /TypeError.*\n.*at f \(main.js:1:.*\n.*main.js:2:/,
  );
  assert.match(
    await run(site, "JavaScript", "(async () => { throw new Error('<b>late') })()"),
    /Runtime error\s+Error: <b>late/,
  );
  await site.close();
});

test("Python is judged, gives tracebacks, starts afresh each run, and then works offline", async () => {
  const site = await visit(browser, "#/soldiers/code");
  await site.page.waitForFunction(() => navigator.serviceWorker.controller);
  await site.write("Python", readFileSync(solution("soldiers"), "utf8"));
  await site.press("Judge on all");
  await site.see("100 of 100 points");

  site.stopServing();
  await site.go("#/cuts/code");
  await site.page.reload();
  for (const [code, expected] of [
    ["def f(x):\n    return x // 0\nf(1)", /File "main.py", line 2, in f\n {4}return x \/\/ 0[^]*ZeroDivisionError/],
    ["print(", /does not compile[^]*SyntaxError/],
    ["import sys\nprint(open(0).read()[0])\nsys.stdout.close()\nleft = 1", /^Right$/m],
    ["import builtins\nbuiltins.print = None\nleft", /NameError/],
    [
      "import threading\nthreading.stack_size(1 << 26)\nthreading.Thread(target=lambda: print(input()[0])).start()",
      /^Right$/m,
    ],
    ["open(1, 'w').write('5')", /^Right$/m],
    ["while True:\n    print('5' * 10**6)", /Output limit/],
    ["x = 0\nwhile True:\n    x += 1", /Time limit[^]*line [23][^]*It was stopped here/],
    [
      "import sys, functools\nsys.setrecursionlimit(10**7)\n@functools.cache\ndef f(n): return f(n + 1)\nf(0)",
      /Runtime error[^]*recursion/i,
    ],
    ["print(5)\nraise SystemExit(3)", /exit code 3/],
  ]) {
    assert.match(await run(site, "Python", code), expected, code);
  }
  await site.close();
});

test("every starter runs, and those of the scored tasks are valid", async () => {
  const site = await visit(browser);
  for (const task of TASKS) {
    await site.go(`#/${task}/code`);
    for (const language of ["Python", "JavaScript"]) {
      assert.match(
        await run(site, language),
        ["leaf", "blue"].includes(task) ? /Valid, and scores/ : /Wrong answer/,
        task,
      );
    }
  }
  await site.close();
});

test("the lessons' solutions are right", () => {
  for (const task of TASKS) {
    // The suites of these three take a debug build minutes.
    const how = ["robots", "leaf", "blue"].includes(task) ? ["stress", "--runs", "45", "--size", "40"] : ["judge"];
    const { status, stdout } = tenfold(...how, task, solution(task), "--time-limit", "120", "--memory-limit", "1024");
    assert.equal(status, 0, stdout);
  }
});
