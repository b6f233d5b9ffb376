// A picture that plays step by step. It is the page that `tenfold draw` writes, with that page's own
// player, in a shadow tree that has the look of this one.

import { useLayoutEffect, useRef } from "preact/hooks";

import { Player } from "../../../src/canvas/player/player.js";
import { engine } from "../engine/client.ts";
import { download } from "../files.ts";
import { problemOf, type Problem } from "../problem.ts";
import type { Jobs } from "../engine/worker.ts";
import styles from "../styles/picture.css?inline";

/** A bounding box leaves out the width of strokes. */
const STROKE_ROOM = 16;

export type Drawing = { page: string } | { problem: Problem };

/** A picture that cannot be made is no reason to withhold the answer. */
export const draw = (signal: AbortSignal, ...args: Parameters<Jobs["draw"]>): Promise<Drawing> =>
  engine("draw", args, { signal }).then(
    (page) => ({ page }),
    (error: unknown) => {
      signal.throwIfAborted();
      return { problem: problemOf(error) };
    },
  );

/** Cuts away the margins, which are made for a whole sheet, once the picture is on the screen. */
export function crop(picture: SVGSVGElement): () => void {
  const observer = new ResizeObserver(() => {
    // The marks of other steps need room too.
    const hidden = picture.querySelectorAll("[display=none]");
    hidden.forEach((mark) => mark.removeAttribute("display"));
    const marks = picture.getBBox();
    hidden.forEach((mark) => mark.setAttribute("display", "none"));
    if (marks.width === 0) return;
    observer.disconnect();
    const sheet = picture.viewBox.baseVal;
    const margin = Math.max(marks.x - sheet.x - STROKE_ROOM, 0);
    const right = Math.min(marks.x + marks.width + STROKE_ROOM, sheet.x + sheet.width);
    picture.setAttribute("width", String(right - sheet.x - margin));
    picture.setAttribute("viewBox", `${sheet.x + margin} ${sheet.y} ${right - sheet.x - margin} ${sheet.height}`);
  });
  observer.observe(picture);
  return () => observer.disconnect();
}

/** The library has escaped every text in `page`. A bare picture has no heading and no notices. */
export function Picture({ page, isBare = false }: { page: string; isBare?: boolean }) {
  const frame = useRef<HTMLDivElement>(null);

  useLayoutEffect(() => {
    const host = document.createElement("div");
    const root = host.attachShadow({ mode: "open" });
    const { body } = new DOMParser().parseFromString(page, "text/html");
    body.querySelectorAll(isBare ? "script, header, .notice" : "script, h1").forEach((part) => part.remove());
    // The page around it already has these two landmarks.
    body.querySelectorAll("main, footer").forEach((part) => part.setAttribute("role", "none"));
    root.append(Object.assign(document.createElement("style"), { textContent: styles }), ...body.children);
    frame.current?.replaceChildren(host);
    const player = new Player(root);
    const stopCropping = crop(root.querySelector<SVGSVGElement>("#picture > svg")!);
    return () => {
      player.pause();
      stopCropping();
    };
  }, [page, isBare]);

  return <div class="picture" ref={frame} />;
}

export function DrawingView({ drawing }: { drawing?: Drawing }) {
  if (!drawing) return null;
  if ("problem" in drawing) return <p class="muted">There is no picture ({drawing.problem.message}).</p>;
  return (
    <div class="field">
      <Picture page={drawing.page} />
      <div class="row tools">
        <span class="grow" />
        <button class="quiet" onClick={() => download("picture.html", drawing.page)}>
          Download the picture
        </button>
      </div>
    </div>
  );
}
