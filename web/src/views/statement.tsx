// The statement, with each sample drawn and explained.

import type { Task } from "../catalogue.ts";
import { link, route } from "../route.ts";
import { excerptOf, Listing, Prose } from "./parts.tsx";
import { Picture } from "./picture.tsx";

function conditions({ timeLimit, isTimeLimitOfficial }: Task): string {
  if (timeLimit === null) return "The contest gave out the inputs and took only the outputs, so it had no time limit.";
  return isTimeLimitOfficial
    ? `The contest allowed ${timeLimit} s a test.`
    : `The contest's time limit is not known; aim for ${timeLimit} s a test.`;
}

export function Statement({ task }: { task: Task }) {
  return (
    <article class="statement stack" aria-label="Statement">
      {task.statement.map(({ title, html }) => (
        <section>
          <h2>{title}</h2>
          <Prose html={html} />
        </section>
      ))}
      <p>Read standard input and write standard output. {conditions(task)}</p>
      {task.samples.map(({ name, input, output, picture, explanation }) => (
        <section class="stack tight">
          <h2>{name}</h2>
          <div class="listings">
            <Listing title="Input" excerpt={excerptOf(input)} />
            <Listing title="Output" excerpt={excerptOf(output)} />
          </div>
          <Prose html={explanation} />
          <Picture page={picture} isBare />
        </section>
      ))}
      <a class="button primary onward" href={link(task.name, "code", route.value.query)}>
        Write a program
      </a>
    </article>
  );
}
