// The student's scores, and moving their work to and from a file.

import { useState } from "preact/hooks";

import { TASKS } from "../catalogue.ts";
import { decode, download, MIB, open } from "../files.ts";
import { useJob } from "../job.ts";
import { link } from "../route.ts";
import { readWork, recall, workAsText } from "../work.ts";
import { Callout, FileButton, JobStatus, Meter } from "./parts.tsx";

/** No browser makes a much longer string. */
const MAX_FILE_BYTES = 500 * MIB;

export function SavedWork() {
  const job = useJob();
  const [loaded, setLoaded] = useState<string>();

  const load = (file: File) =>
    job.start("Loading", async () => {
      setLoaded(undefined);
      const { replaced, load } = readWork(file.name, decode((await open(file, MAX_FILE_BYTES)).bytes));
      if (
        replaced.length > 0 &&
        !confirm(`The file will replace what you have here for ${replaced.join(", ")}. Go on?`)
      )
        return;
      await load();
      setLoaded(file.name);
    });

  return (
    <div class="narrow stack">
      <h1>Your work</h1>
      <p>
        Your programs, inputs and best scores are kept in this browser as you go. Save them to a file to take them to
        another device, or if this browser forgets its data, as those at schools often do.
      </p>
      <div class="row">
        <button class="primary" onClick={() => download("tenfold-work.json", workAsText())}>
          Save to a file
        </button>
        <FileButton onFile={load}>Load from a file</FileButton>
      </div>
      <JobStatus job={job} />
      {loaded && (
        <Callout tone="good" title={`Loaded ${loaded}`}>
          For each task, the better of the two scores is kept.
        </Callout>
      )}
      <ul class="subtasks scores" aria-label="Best scores">
        {TASKS.map(({ name, title }) => (
          <li>
            <a class="grow" href={link(name)}>
              {title}
            </a>
            <Meter score={recall(name, "best") ?? 0} />
            <span class="points">{recall(name, "best") ?? "–"}</span>
          </li>
        ))}
      </ul>
    </div>
  );
}
