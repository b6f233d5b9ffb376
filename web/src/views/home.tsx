// The front page: the ten tasks in the order of the course.

import { useLayoutEffect, useRef } from "preact/hooks";

import { STAGES, TASKS, type Task } from "../catalogue.ts";
import { link } from "../route.ts";
import { recall } from "../work.ts";
import { Meter } from "./parts.tsx";
import { crop } from "./picture.tsx";

function Card({ task }: { task: Task }) {
  const best = recall(task.name, "best");
  const cover = useRef<HTMLDivElement>(null);

  useLayoutEffect(() => crop(cover.current!.querySelector("svg")!), []);

  return (
    <li>
      <a class="card" href={link(task.name)}>
        <div class="cover" ref={cover} aria-hidden="true" dangerouslySetInnerHTML={{ __html: task.cover }} />
        <div class="words">
          <h3>{task.title}</h3>
          <p>{task.summary}</p>
          <div class="row small muted">
            <span class="grow">{task.origin}</span>
            {best !== undefined && (
              <b class={best === 100 ? "good" : "plain"}>{best === 100 ? "✓ 100" : `${best} / 100`}</b>
            )}
          </div>
          <Meter score={best ?? 0} />
        </div>
      </a>
    </li>
  );
}

export function Home() {
  const scores = TASKS.map(({ name }) => recall(name, "best"));
  const total = scores.reduce((sum: number, best) => sum + (best ?? 0), 0);
  const next = TASKS.find((_, index) => scores[index] !== 100);
  const hasBegun = scores.some((best) => best !== undefined);

  return (
    <div class="home">
      <section class="hero stack">
        <h1>Ten olympiad tasks, from the statement to full marks</h1>
        <p>
          Watch each answer play out, write a program in Python or JavaScript, and have it judged on the spot. When it
          fails, you get a small input that shows why. There is nothing to install and no account.
        </p>
        <div class="row">
          {next && (
            <a class="button primary" href={link(next.name)}>
              {hasBegun ? "Go on" : "Start"} with {next.title}
            </a>
          )}
          {hasBegun && (
            <span class="muted">
              You have {Math.round(total)} of {100 * TASKS.length} points.
            </span>
          )}
        </div>
      </section>
      {STAGES.map(({ title, introduction, tasks }) => (
        <section>
          <h2>{title}</h2>
          <p class="muted">{introduction}</p>
          <ul class="cards">
            {tasks.map((task) => (
              <Card task={task} />
            ))}
          </ul>
        </section>
      ))}
      <footer class="muted small">
        Everything runs on your own device, and nothing that you write leaves it. Once it has loaded, the page works
        offline. Tenfold is free under the MIT or Apache 2.0 licence. Python is run by Pyodide, under the Mozilla Public
        License 2.0, and the page uses <a href="licences.txt">these libraries</a>.
      </footer>
    </div>
  );
}
