// A box whose text is typed, pasted, opened or dropped.

import type { ComponentChildren } from "preact";
import { useMemo } from "preact/hooks";

import { decode, describeSize, download, keep, MAX_TEXT_BYTES, open, type KeptFile, type NamedFile } from "../files.ts";
import { useJob } from "../job.ts";
import { DropZone, FileButton, ProblemView } from "./parts.tsx";

/** With more, a text area is slow to type in, so only the start is shown. */
const MAX_EDITED_BYTES = 200_000;
const SHOWN_BYTES = 10_000;
const MOST_ROWS = 9;

interface Props {
  label: string;
  /** What messages call the text once it has been typed in. */
  typedName: string;
  file?: NamedFile;
  onChange: (file: KeptFile) => void;
  /** More buttons. */
  children?: ComponentChildren;
}

export function FileField({ label, typedName, file, onChange, children }: Props) {
  const job = useJob(file);
  const size = file?.bytes.length ?? 0;
  const isLarge = size > MAX_EDITED_BYTES;
  const text = useMemo(() => (file ? decode(isLarge ? file.bytes.subarray(0, SHOWN_BYTES) : file.bytes) : ""), [file]);

  const take = (chosen: File) => job.start("Opening", async () => onChange(keep(await open(chosen, MAX_TEXT_BYTES))));

  /** A long paste becomes the whole file without passing through the text area. */
  function pasted(event: ClipboardEvent) {
    const text = event.clipboardData?.getData("text") ?? "";
    if (text.length <= MAX_EDITED_BYTES) return;
    event.preventDefault();
    take(new File([text], typedName));
  }

  return (
    <DropZone class="field" onFile={take}>
      <textarea
        aria-label={label}
        rows={Math.min(Math.max(text.split("\n", MOST_ROWS).length, 3), MOST_ROWS)}
        wrap="off"
        spellcheck={false}
        autocapitalize="off"
        autocomplete="off"
        placeholder={file && "Type or paste here, or drop a file."}
        readOnly={isLarge}
        value={text}
        onPaste={pasted}
        onInput={(event) => onChange({ name: typedName, text: event.currentTarget.value })}
      />
      <div class="row tools">
        <span class="muted grow">
          {file && `${file.name} · ${describeSize(size)}${isLarge ? ", of which the start is shown" : ""}`}
        </span>
        <FileButton class="quiet" onFile={take}>
          Open a file
        </FileButton>
        {file && size > 0 && (
          <button
            class="quiet"
            onClick={() => download(file.name.includes(".") ? file.name : `${file.name}.txt`, file.bytes)}
          >
            Download
          </button>
        )}
        {isLarge && (
          <button class="quiet" onClick={() => onChange({ name: typedName, text: "" })}>
            Clear
          </button>
        )}
        {children}
      </div>
      <ProblemView problem={job.problem} />
    </DropZone>
  );
}
