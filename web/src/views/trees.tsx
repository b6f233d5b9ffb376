// The trees of a file: the summary, the picture, each net with its bound, and the files to take away.

import { useMemo } from "preact/hooks";

import type { Trees } from "../engine/types.ts";
import { decode, download } from "../files.ts";
import { Callout, number, sentence } from "./parts.tsx";
import { Picture } from "./picture.tsx";

const SHOWN_NETS = 200;
const COLUMNS = ["name", "pins", "length", "paths", "objective", "bound", "status"] as const;

type Net = Partial<Record<(typeof COLUMNS)[number], string>>;

/** The figures stay text, since a double would round a long decimal. */
const parse = (line: string) =>
  JSON.parse(line.replace(/"(length|paths|objective|bound|pins)":([^,]+)/g, '"$1":"$2"')) as Net;

export function TreesView({ trees }: { trees: Trees }) {
  const { summary, notes, json, segments, page, svg } = trees;
  const { nets, count, isProven } = useMemo(() => {
    const lines = decode(json).trimEnd().split("\n");
    const nets = lines.slice(0, SHOWN_NETS).map((line, index): Net => ({ name: `${index + 1}`, ...parse(line) }));
    return { nets, count: lines.length, isProven: lines.every((line) => line.includes('"status":"optimal"')) };
  }, [json]);
  const columns = COLUMNS.filter((column) => nets[0][column] !== undefined);

  return (
    <>
      <Callout tone={isProven ? "good" : "partial"} title={isProven ? "Proven optimal" : "Not proven optimal"}>
        <p>{sentence(summary)}</p>
      </Callout>
      {notes.map((note) => (
        <p class="muted small">Note: {note}</p>
      ))}
      <Picture page={page} />
      <h2>The proof</h2>
      <p class="muted">
        No tree can be better than the bound, which is worked out in exact integers. A tree that meets it is optimal.
        Otherwise the optimum lies between the two.
      </p>
      <div class="table">
        <table>
          <thead>
            <tr>
              {columns.map((column) => (
                <th scope="col">{column === "name" ? "net" : column}</th>
              ))}
            </tr>
          </thead>
          <tbody>
            {nets.map((net) => (
              <tr>
                {columns.map((column) => (
                  <td>{net[column]}</td>
                ))}
              </tr>
            ))}
          </tbody>
        </table>
      </div>
      {count > nets.length && <p class="muted small">The JSON has all {number(count)} nets.</p>}
      <div class="row">
        <button onClick={() => download("segments.csv", segments)}>Segments as CSV</button>
        <button onClick={() => download("trees.json", json)}>Trees as JSON</button>
        <button onClick={() => download("trees.svg", svg)}>Picture as SVG</button>
      </div>
    </>
  );
}
