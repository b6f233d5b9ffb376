// Help, a step at a time: hints, then the method, then solutions. None of it is on the page until it is
// asked for, so that neither a search of the page nor a screen reader gives it away.

import type { ComponentChildren } from "preact";
import { useState } from "preact/hooks";

import type { Task } from "../catalogue.ts";
import { recall, remember } from "../work.ts";
import { Editor } from "./editor.tsx";
import { Prose } from "./parts.tsx";

function Spoiler({ title, children }: { title: string; children: ComponentChildren }) {
  const [isOpen, setOpen] = useState(false);
  return (
    <details onToggle={(event) => setOpen(event.currentTarget.open)}>
      <summary>{title}</summary>
      {isOpen && <div class="stack">{children}</div>}
    </details>
  );
}

export function Hints({ task }: { task: Task }) {
  const { hints, method } = task;
  const open = Math.min(recall(task.name, "hints") ?? 0, hints.length);
  const isLast = open === hints.length;
  const mistakes = method.find(({ title }) => title === "Usual mistakes");
  const kind = task.isScored ? "A simple heuristic" : "A solution";

  return (
    <>
      <p class="muted">Each hint gives away a little more than the one before. Try again after each.</p>
      <ol class="hints" aria-live="polite">
        {hints.slice(0, open).map(({ title, html }) => (
          <li>
            <h3>{title}</h3>
            <Prose html={html} />
          </li>
        ))}
      </ol>
      <div>
        <button class={isLast ? "" : "primary"} onClick={() => remember(task.name, "hints", isLast ? 0 : open + 1)}>
          {isLast ? "Hide the hints again" : `Show hint ${open + 1} of ${hints.length}`}
        </button>
      </div>
      <h2>When you are stuck, or done</h2>
      <div>
        {mistakes && (
          <Spoiler title="The usual mistakes">
            <Prose html={mistakes.html} />
          </Spoiler>
        )}
        <Spoiler title="The method, and why it is right">
          <p>
            To read more, look for: <i>{task.problem}</i>.
          </p>
          {method
            .filter((section) => section !== mistakes)
            .map(({ title, html }) => (
              <section>
                <h3>{title}</h3>
                <Prose html={html} />
              </section>
            ))}
        </Spoiler>
        <Spoiler title={`${kind} in Python`}>
          <Editor label={`${kind} in Python`} language="python" code={task.python} />
        </Spoiler>
        <Spoiler title={`${kind} in C++`}>
          <pre>{task.cpp}</pre>
        </Spoiler>
      </div>
    </>
  );
}
