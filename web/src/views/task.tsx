// A task: its statement, and beside it the tabs in which the student works. On a narrow screen the
// statement is a tab too.

import { useLayoutEffect, useRef } from "preact/hooks";

import type { Task } from "../catalogue.ts";
import { useInput } from "../input.ts";
import { link, route } from "../route.ts";
import { recall } from "../work.ts";
import { Code } from "./code.tsx";
import { Explore } from "./explore.tsx";
import { HandIn } from "./hand-in.tsx";
import { Hints } from "./hints.tsx";
import { Meter } from "./parts.tsx";
import { Statement } from "./statement.tsx";

const TABS = [
  { name: "explore", title: "Explore", View: Explore },
  { name: "code", title: "Code", View: Code },
  { name: "outputs", title: "Hand in", View: HandIn },
  { name: "hints", title: "Hints", View: Hints },
];

export function TaskPage({ task }: { task: Task }) {
  const input = useInput(task.name, task.samples);
  const { tab, query } = route.value;
  const chosen = TABS.find(({ name }) => name === tab);
  const shown = chosen ?? TABS[0];
  // A tab stays alive once it has been opened, so that judging goes on while the student reads a hint.
  const opened = useRef(new Set<string>()).current.add(shown.name);
  const best = recall(task.name, "best");

  // The tabs stay in view, so another may be chosen from far down the page.
  useLayoutEffect(() => void scrollTo(0, 0), [tab]);

  return (
    <div class={`task ${chosen ? "working" : "reading"}`}>
      <header class="row">
        <div class="grow">
          <h1>{task.title}</h1>
          <p class="muted">{task.origin}</p>
        </div>
        {best !== undefined && (
          <div class="best">
            <span class="small muted">Your best</span> <b>{best}</b>
            <Meter score={best} />
          </div>
        )}
      </header>
      <nav class="tabs" aria-label="Parts of the task">
        <a class="statement-tab" href={link(task.name, "", query)} aria-current={chosen ? undefined : "page"}>
          Task
        </a>
        {TABS.map(({ name, title }) => (
          <a
            class={name === shown.name ? "shown" : ""}
            href={link(task.name, name, query)}
            aria-current={name === tab ? "page" : undefined}
          >
            {title}
          </a>
        ))}
      </nav>
      <div class="desk">
        {TABS.filter(({ name }) => opened.has(name)).map(({ name, title, View }) => (
          <section key={name} class="stack" aria-label={title} hidden={name !== shown.name}>
            <View task={task} input={input} />
          </section>
        ))}
      </div>
      <Statement task={task} />
    </div>
  );
}
