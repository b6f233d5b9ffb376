// Makes the module `virtual:catalogue`: the tasks as the Rust library describes and draws them, joined
// with their lessons. Doing so at build time lets the page show a statement before its solver has loaded.

import { readFileSync } from "node:fs";
import { pathToFileURL } from "node:url";

import { marked } from "marked";
import type { Plugin } from "vite";

import type * as Module from "../generated/tenfold_web.js";
import { COURSE, type Entry } from "../lessons/course.ts";
import type { Facts, Section, Stage, Task } from "../src/catalogue.ts";

type Engine = typeof Module;

const ID = "virtual:catalogue";

export function catalogue(): Plugin {
  return {
    name: "catalogue",
    resolveId: (id) => (id === ID ? `\0${ID}` : null),
    async load(id) {
      if (id !== `\0${ID}`) return null;
      const engine = (await import(pathToFileURL("generated/tenfold_web.js").href)) as Engine;
      engine.initSync({ module: readFileSync("generated/tenfold_web_bg.wasm") });
      return `export default JSON.parse(${JSON.stringify(JSON.stringify(stages(engine)))});`;
    },
  };
}

function stages(engine: Engine): Stage[] {
  type Described = Facts & { statement: string; method: string; samples: { input: string; output: string }[] };
  const tasks = new Map((JSON.parse(engine.catalogue()) as Described[]).map((task) => [task.name, task]));

  function join({ name, summary, cover }: Entry): Task {
    const task = tasks.get(name);
    if (!task || !tasks.delete(name)) throw new Error(`lessons/course.ts names ${name}, which is no task`);
    const read = (file: string) => readFileSync(`lessons/${name}/${file}`, "utf8");
    const lesson = sections(read("lesson.md"));
    const draw = (input: Uint8Array, output?: string) =>
      new engine.Subject(name, "", input).draw(output === undefined ? undefined : Buffer.from(output));
    const coverPage = draw(engine.generate(name, cover.family, BigInt(cover.size), BigInt(cover.seed)));
    return {
      ...task,
      summary,
      cover: coverPage.slice(coverPage.indexOf("<svg"), coverPage.indexOf("</svg>")) + "</svg>",
      statement: sections(task.statement),
      method: sections(task.method).filter(({ title }) => title !== "In Tenfold"),
      samples: task.samples.map((sample, index) => ({
        ...sample,
        name: `Sample ${index + 1}`,
        picture: draw(Buffer.from(sample.input), sample.output),
        explanation: lesson.find(({ title }) => title === `Sample ${index + 1}`)?.html ?? "",
      })),
      hints: lesson
        .filter(({ title }) => title.startsWith("Hint: "))
        .map(({ title, html }) => ({ title: title.slice("Hint: ".length), html })),
      starters: { python: read(`start_${name}.py`), javascript: read(`start_${name}.js`) },
      python: read(`solve_${name}.py`),
    };
  }

  const course = COURSE.map((stage) => ({ ...stage, tasks: stage.tasks.map(join) }));
  if (tasks.size > 0) throw new Error(`lessons/course.ts lacks ${[...tasks.keys()].join(", ")}`);
  return course;
}

/** The sections of the second level. What comes before the first is left out. */
function sections(markdown: string): Section[] {
  return markdown
    .split(/^## /m)
    .slice(1)
    .map((section) => {
      const end = section.indexOf("\n");
      const text = section.slice(end).replaceAll(" <= ", " ≤ ").replaceAll(" >= ", " ≥ ");
      return { title: section.slice(0, end), html: marked.parse(text, { async: false }) };
    });
}
