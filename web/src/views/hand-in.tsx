// For a program in any language: the suite's inputs go out as a zip, and a zip of outputs is scored.

import { useState } from "preact/hooks";

import type { Task } from "../catalogue.ts";
import { engine } from "../engine/client.ts";
import { download, MIB, open } from "../files.ts";
import { useJob } from "../job.ts";
import { DropZone, FileButton, JobStatus } from "./parts.tsx";
import { follow, ResultsView, type Results } from "./results.tsx";

const MAX_ZIP_BYTES = 128 * MIB;

const LOOPS = {
  "Linux, macOS or a Chromebook": 'for f in *.in; do ./program < "$f" > "${f%.in}.out"; done\nzip outputs.zip *.out',
  "Windows, in the Command Prompt": 'for %f in (*.in) do program.exe < "%f" > "%~nf.out"\ntar -a -cf outputs.zip *.out',
};

export function HandIn({ task }: { task: Task }) {
  const [zipping, scoring] = [useJob(), useJob()];
  const [results, setResults] = useState<Results>();

  const getInputs = () =>
    zipping.start("Making the inputs", async (signal) =>
      download(`${task.name}-inputs.zip`, await engine("zipInputs", [task.name], { signal })),
    );

  const score = (file: File) =>
    scoring.start("Scoring", async (signal) => {
      setResults(undefined);
      const zip = await open(file, MAX_ZIP_BYTES);
      await follow(task, setResults, (bests, onNews) =>
        engine("judgeOutputs", [task.name, zip, bests], { signal, onNews }),
      );
    });

  return (
    <>
      <p class="muted">
        Do you write C++, Java or something else? Run your program on your own computer, and have its outputs scored
        here. Its time is not measured.
      </p>
      <ol class="hints">
        <li class="stack tight">
          <h3>Get the inputs</h3>
          <div>
            <button onClick={getInputs}>Download the inputs as a zip</button>
          </div>
          <JobStatus job={zipping} />
        </li>
        <li class="stack tight">
          <h3>Run your program on each</h3>
          <p>
            Unpack the zip. For each <code>NAME.in</code>, save the output as <code>NAME.out</code>, and put the outputs
            in a zip.
          </p>
          {Object.entries(LOOPS).map(([system, commands]) => (
            <figure class="listing">
              <figcaption>{system}</figcaption>
              <pre>{commands}</pre>
            </figure>
          ))}
        </li>
        <li class="stack tight">
          <h3>Hand in the outputs</h3>
          <DropZone class="drop row" onFile={score}>
            <FileButton class="primary" onFile={score}>
              Choose the zip
            </FileButton>
            <span class="muted">or drop it here</span>
          </DropZone>
        </li>
      </ol>
      <JobStatus job={scoring} />
      {results && <ResultsView task={task} results={results} />}
    </>
  );
}
