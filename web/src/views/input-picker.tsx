// Choosing an input: a sample, a generated one, or the user's own.

import { useState } from "preact/hooks";

import type { Task } from "../catalogue.ts";
import { generated, OWN, type Input, type Sample } from "../input.ts";
import { useJob, useStateOf } from "../job.ts";
import { setQuery } from "../route.ts";
import { FileField } from "./file-field.tsx";
import { number, ProblemView, QueryBox, sentence } from "./parts.tsx";

/** The size of the first generated input, which is small enough to follow in the picture. */
const FIRST_SIZE = 12;

function Generator({ task, query }: { task: Task; query: URLSearchParams }) {
  const [name, size, seed] = ["family", "size", "seed"].map((key) => query.get(key) ?? "");
  const family = task.families.find((known) => known.name === name) ?? task.families[0];
  const change = (part: Record<string, string | number>) => setQuery(generated({ family: name, size, seed, ...part }));

  function changeFamily(name: string) {
    const { minSize, maxSize } = task.families.find((known) => known.name === name)!;
    change({ family: name, size: Math.min(Math.max(Number(size) || FIRST_SIZE, minSize), maxSize) });
  }

  return (
    <>
      <div class="row form">
        <label class="wide">
          Family
          <select value={family.name} onChange={(event) => changeFamily(event.currentTarget.value)}>
            {task.families.map(({ name }) => (
              <option>{name}</option>
            ))}
          </select>
        </label>
        <label>
          Size
          <QueryBox inputMode="numeric" value={size} onChange={(size) => change({ size })} />
        </label>
        <label>
          Seed
          <QueryBox inputMode="numeric" value={seed} onChange={(seed) => change({ seed })} />
        </label>
        <button onClick={() => change({ seed: String(/^\d+$/.test(seed) ? BigInt(seed) + 1n : 1n) })}>Another</button>
      </div>
      <p class="muted small">
        {sentence(family.description)} The size is {task.sizeMeaning}, and the contest allows{" "}
        {number(family.contestSize)}.
      </p>
    </>
  );
}

function ShareButton({ input }: { input: Input }) {
  const job = useJob(input.file);
  const [shared, setShared] = useStateOf<{ link: string; isCopied: boolean }>(input.file);

  async function share() {
    const link = await input.share();
    // There is no clipboard under plain HTTP, and the user may have refused it.
    const isCopied = await navigator.clipboard?.writeText(link).then(
      () => true,
      () => false,
    );
    setShared({ link, isCopied });
  }

  return (
    <>
      <button class="quiet" onClick={() => job.start("Copying", share)}>
        {shared?.isCopied ? "Link copied" : "Copy a link"}
      </button>
      {shared && (
        <input
          class="whole"
          aria-label="Link to this input"
          readOnly
          value={shared.link}
          onFocus={(event) => event.currentTarget.select()}
        />
      )}
      <ProblemView problem={job.problem} />
    </>
  );
}

/** Only a task has generated inputs. */
export function InputPicker({ task, samples, input }: { task?: Task; samples: Sample[]; input: Input }) {
  const { query } = input;
  const [recipe, setRecipe] = useState(generated({ family: "random", size: FIRST_SIZE, seed: 1 }));
  if (query.has("family") && recipe !== query.toString()) setRecipe(query.toString());

  const chip = (label: string, isChosen: boolean, choice: string) => (
    <button aria-pressed={isChosen} onClick={() => setQuery(choice)}>
      {label}
    </button>
  );

  return (
    <div class="stack tight">
      <div class="chips" role="group" aria-label="Which input">
        {samples.map(({ name, options }, index) =>
          chip(name, query.get("sample") === `${index + 1}`, `sample=${index + 1}${options ? `&${options}` : ""}`),
        )}
        {task && chip("Generated", query.has("family"), recipe)}
        {chip("Your own", query.has(OWN), OWN)}
        {query.has("data") && chip("Linked", true, query.toString())}
      </div>
      {task && query.has("family") && <Generator task={task} query={query} />}
      <ProblemView problem={input.problem} />
      <FileField label="Input" typedName="your input" file={input.file} onChange={input.edit}>
        <ShareButton input={input} />
      </FileField>
    </div>
  );
}
