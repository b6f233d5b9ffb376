// Reading a task, solving and checking inputs, links, and stored work.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { after, before, test } from "node:test";

import { launch, visit } from "./browser.js";
import { folder, save, TASKS, tenfold } from "./command.js";

let browser;
before(async () => (browser = await launch()));
after(() => browser.close());

const PHONE = { viewport: { width: 375, height: 700 } };
const read = (path) => readFileSync(new URL(path, import.meta.url), "utf8");
const box = (site, name) => site.page.getByRole("textbox", { name, exact: true });
const holds = (site, text) =>
  site.page.waitForFunction(
    (text) => document.querySelector(".desk > section:not([hidden]) textarea")?.value === text,
    text,
  );

test("it opens with under 2.5 MB and no Python, and then works offline", async () => {
  const site = await visit(browser);
  await site.page.waitForFunction(() => navigator.serviceWorker.controller);
  assert.ok(site.gzippedBytes() <= 2_500_000, `${site.gzippedBytes()} bytes`);
  assert.deepEqual(
    [...site.served.keys()].filter((name) => name.startsWith("python")),
    [],
  );
  site.stopServing();
  await site.go("#/cuts/code");
  await site.page.reload();
  await site.write("JavaScript", "console.log(5)");
  await site.press("Run on one input");
  await site.see(/^Right$/);
  await site.close();
});

test("on a phone, every task is read, solved, played and checked, and its help is hidden", async () => {
  const site = await visit(browser, "", PHONE);
  const overflow = () => site.page.evaluate(() => document.documentElement.scrollWidth - innerWidth);
  assert.equal(TASKS.length, 10);
  for (const task of TASKS) {
    await site.go(`#/${task}`);
    await site.page.locator(".statement #picture > svg").first().waitFor();
    assert.equal(await overflow(), 0, task);

    await site.page.getByRole("link", { name: "Explore" }).click();
    await site.press("Solve and draw");
    await site.desk.getByRole("button", { name: "First step" }).click();
    await site.desk.getByRole("button", { name: "Step forward" }).click();
    assert.match(await site.desk.locator("#position").innerText(), /^1 \/ \d+$/);
    await box(site, "Your output").fill(String(await site.take("Download the output")));
    await site.press("Check and draw");
    await site.see(/^Right$|scores 100 of 100/);
    assert.equal(await overflow(), 0, task);

    await site.page.getByRole("link", { name: "Hints" }).click();
    const [, hint] = /## Hint: (.*)/.exec(read(`../lessons/${task}/lesson.md`));
    await site.see("Show hint 1");
    const shown = await site.page.locator("body").textContent();
    assert.ok(!shown.includes(hint) && !shown.includes("The idea"), task);
    await site.press("Show hint 1");
    await site.see(hint);
    await site.page.getByText("The method, and why it is right").click();
    await site.see("The idea");
    assert.equal(await overflow(), 0, task);
  }
  await site.close();
});

test("a link brings back its input, and so do back and forward", async () => {
  const generate = (seed) => tenfold("gen", "roads", "--family", "two-way", "--size", "9", "--seed", seed).stdout;
  const site = await visit(browser, "#/roads/explore?family=two-way&size=9&seed=9007199254740993");
  await holds(site, generate("9007199254740993"));
  await site.press("Another");
  await holds(site, generate("9007199254740994"));
  await box(site, "Input").fill("1 2 1\n1 2 7 1");
  await site.press("Copy a link");
  const link = await box(site, "Link to this input").inputValue();
  await site.page.goBack();
  await site.page.goBack();
  await holds(site, generate("9007199254740993"));
  await site.page.goForward();
  await site.page.goForward();
  await holds(site, "1 2 1\n1 2 7 1");

  const friend = await visit(browser, new URL(link).hash);
  await holds(friend, "1 2 1\n1 2 7 1");
  await friend.go(new URL(link).hash.slice(0, -6));
  await friend.see("the link may have been cut short");
  await Promise.all([site.close(), friend.close()]);
});

test("bad input gets the command's message, and a name stays text", async () => {
  const site = await visit(browser, "#/soldiers/explore");
  const [name, content] = ["<img src=x onerror=alert(1)>.in", Buffer.from("\ufeff2\r\n1 1\r\n<b>3 4\r\n", "utf16le")];
  await site.give("Open a file", name, content);
  await site.see(`${name} · `);
  await site.press("Solve and draw");
  const [message] = tenfold("solve", "soldiers", save(name, content)).stderr.split("\n");
  assert.equal(`error: ${await site.see("line 3, column 1")}`, message);

  const dropped = await site.page.evaluateHandle((name) => {
    const transfer = new DataTransfer();
    transfer.items.add(new File(["1\n1 1\n"], name));
    return transfer;
  }, name);
  await box(site, "Input").dispatchEvent("drop", { dataTransfer: dropped });
  await holds(site, "1\n1 1\n");
  await site.press("Solve and draw");
  await site.see(`${name} · 1 soldier`);
  assert.equal(await site.page.locator("main img").count(), 0);
  await site.close();
});

test("what is too large for the page is refused", async () => {
  const site = await visit(browser, "#/soldiers/explore?family=random&size=100000000&seed=1");
  await site.see("this page makes `random` up to 100000, not 100000000");
  // From the disk, since so large a buffer can take minutes to reach the browser.
  await site.give("Open a file", join(folder, save("large.in", Buffer.alloc(33 * 2 ** 20))));
  await site.see("large.in has 33 MiB, and this page takes at most 32 MiB");
  await site.close();
});

test("the first broken rule is shown in the text and in the picture", async () => {
  const site = await visit(browser, "#/leaf/explore");
  await box(site, "Your output").fill("3 5 3 4\n2 4 4 4\n9 9 1 1\n");
  await site.press("Check and draw");
  const rule = "move 2, from (2, 4) to (4, 4), is not between neighbouring cells";
  assert.ok((await site.desk.getByRole("alert").innerText()).includes(rule));
  assert.ok((await site.desk.locator(".notice").innerText()).includes(rule));
  await site.close();
});

for (const [task, family, size] of [
  ["blue", "largest", "600"],
  ["leaf", "slanted", "3000"],
]) {
  test(`a search for ${task} that is stopped keeps its best answer`, async () => {
    const site = await visit(browser, `#/${task}/explore?family=${family}&size=${size}&seed=1`);
    await site.desk.getByLabel("Search for up to").selectOption("600");
    await site.press("Solve and draw");
    await site.see("Proven bound");
    await site.press("Stop");
    await site.see("This is the best answer so far");
    const shown = (await site.desk.locator(".standing dd").first().innerText()).replaceAll(",", "");
    const input = save("stopped.in", await site.take(/^Download$/));
    const output = save("stopped.out", await site.take("Download the output"));
    const verdict = JSON.parse(tenfold("check", task, input, output, output, "--json").stdout);
    assert.deepEqual([verdict.accepted, verdict.objective], [true, Number(shown)]);
    await site.desk.locator("#picture > svg").waitFor();
    await site.close();
  });
}

test("a zip of outputs for the downloaded inputs scores as with the command", async () => {
  const site = await visit(browser, "#/electric/outputs");
  execFileSync(
    "python3",
    ["-m", "zipfile", "-e", save("inputs.zip", await site.take("Download the inputs")), "inputs"],
    { cwd: folder },
  );
  const inputs = readdirSync(join(folder, "inputs"))
    .sort()
    .map((name) => `inputs/${name}`);
  save(inputs[3], "1 0\n0 0\n");
  tenfold("solve", "electric", ...inputs.slice(1), "-o", "outputs.zip");
  const { score } = JSON.parse(tenfold("judge", "electric", "outputs.zip", "--json").stdout);
  assert.equal(score, 80);
  await site.give("Choose the zip", "outputs.zip", readFileSync(join(folder, "outputs.zip")));
  await site.see(`${score} of 100 points`);
  await site.see(/^Test 01-.*: no output/);
  await site.give("Choose the zip", "outputs.zip", "5\n");
  await site.see("cannot read outputs.zip");
  await site.close();
});

test("work that version 1 saved loads whole, survives a reload, and is saved again", async () => {
  const site = await visit(browser, "#/work");
  const work = JSON.parse(read("work-1.json"));
  for (const [change, complaint] of [
    [{ version: 2 }, "has version 2"],
    [{ entries: { "ball/best": 50, "cuts/best": "all" } }, "has a damaged entry, cuts/best"],
  ]) {
    await site.give("Load from a file", "bad.json", JSON.stringify({ ...work, ...change }));
    await site.see(complaint);
  }
  await site.give("Load from a file", "mine.json", JSON.stringify(work));
  await site.see("Loaded mine.json");
  await site.page.reload();
  assert.deepEqual(JSON.parse(await site.take("Save to a file")), work);

  // The stored program loops for ever, so a link that ran it would be seen to.
  await site.go("#/cuts/code");
  await site.see("for (;;);");
  assert.equal(await site.page.locator(".best b").innerText(), "30");
  assert.equal(await site.desk.locator(".busy, .callout").count(), 0);
  await site.write("JavaScript", "// typed later");
  await site.go("#/cuts/explore");
  await holds(site, "11 13\n");
  await site.go("#/cuts/code");
  await site.page.reload();
  await site.see("// typed later");
  await site.close();
});

test("the engineers' page gives the command's trees and messages", async () => {
  const site = await visit(browser, "#/steiner", PHONE);
  const solve = async () => {
    await site.press("Find the trees");
    return String(await site.take("Trees as JSON"));
  };
  const steiner = async (...flags) =>
    tenfold("steiner", save("pins", await site.take(/^Download$/)), "--json", ...flags);
  const obstacles = save("obstacles", "12 16 42 58\n62 36 86 76\n20 72 52 84\n");
  for (const [example, ...flags] of [
    ["A table"],
    ["Many nets", "--nets"],
    ["Obstacles", "--obstacles", obstacles],
    ["DEF and LEF", "--nets", "--lef", save("cells.lef", read("../../samples/points/tiny.lef"))],
    ["Short paths", "--path-weight", "0.1"],
  ]) {
    await site.press(example);
    assert.equal(await solve(), (await steiner(...flags)).stdout, example);
    assert.equal(await site.page.evaluate(() => document.documentElement.scrollWidth - innerWidth), 0);
  }

  await site.page.getByText("Paths and prices").click();
  await site.page.getByLabel("Price of wire").fill("1,2.5");
  await site.page.keyboard.press("Enter");
  assert.equal(await solve(), (await steiner("--path-weight", "0.1", "--axis-weights", "1,2.5")).stdout);
  await site.give("Open a file", "pins", "x,y\n1,2\n3,four\n");
  await site.see("pins · ");
  await site.press("Find the trees");
  assert.equal(`error: ${await site.see("line 3")}`, (await steiner()).stderr.split("\n")[0]);
  await site.close();
});

test("a program is written and run by keyboard alone", async () => {
  const site = await visit(browser);
  const { keyboard } = site.page;
  async function tabTo(name) {
    const label = () =>
      site.page.evaluate(() => document.activeElement.ariaLabel ?? document.activeElement.textContent);
    for (let presses = 0; !(await label()).startsWith(name); presses++) {
      assert.ok(presses < 20, `Tab does not reach ${name}`);
      await keyboard.press("Tab");
    }
  }
  for (const [name, next] of [
    ["Start with Soldiers", "Rules"],
    ["Code", "Work out the fewest steps"],
    ["JavaScript", "readFileSync"],
  ]) {
    await site.see(name);
    await tabTo(name);
    await keyboard.press("Enter");
    await site.see(next);
  }
  await tabTo("Your program");
  await keyboard.press("Control+A");
  await keyboard.type("console.log(4)");
  await keyboard.press("Control+Enter");
  await site.see("Download the picture");
  await keyboard.press("Escape");
  await tabTo("Judge on all");
  await site.close();
});
