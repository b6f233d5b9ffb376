// The frame of the page, and the choice of what is in it.

import { render } from "preact";
import { useEffect, useRef } from "preact/hooks";

import { TASKS } from "./catalogue.ts";
import { loadEngine } from "./engine/client.ts";
import logo from "./logo.svg";
import { link, route } from "./route.ts";
import "./styles/base.css";
import "./styles/pages.css";
import "./styles/steiner.css";
import { Home } from "./views/home.tsx";
import { SavedWork } from "./views/saved-work.tsx";
import { Steiner } from "./views/steiner.tsx";
import { TaskPage } from "./views/task.tsx";
import { openWork, storageWarning } from "./work.ts";

const PAGES = [
  { page: "", title: "Tasks", View: Home },
  { page: "steiner", title: "Steiner trees", View: Steiner },
  { page: "work", title: "Your work", View: SavedWork },
];

function NotFound() {
  return (
    <div class="narrow stack">
      <h1>There is no such page</h1>
      <p>
        The link may have been cut short. <a href={link("")}>See all the tasks.</a>
      </p>
    </div>
  );
}

function App() {
  const { page } = route.value;
  const task = TASKS.find(({ name }) => name === page);
  const { title, View } = PAGES.find((known) => known.page === page) ?? { title: "No such page", View: NotFound };
  const main = useRef<HTMLElement>(null);
  const shown = useRef(page);

  useEffect(() => {
    document.title = `${task?.title ?? title} · Tenfold`;
    if (shown.current === page) return;
    // As when a browser opens a new page, reading and tabbing start again at the top.
    shown.current = page;
    scrollTo(0, 0);
    main.current?.focus({ preventScroll: true });
  }, [page]);

  return (
    <>
      <header class="top">
        <a class="brand" href={link("")} aria-label="Tenfold">
          <img src={logo} alt="" width="28" height="28" />
          <span>Tenfold</span>
        </a>
        <nav aria-label="Pages">
          {PAGES.map((known) => (
            <a href={link(known.page)} aria-current={known.page === page ? "page" : undefined}>
              {known.title}
            </a>
          ))}
        </nav>
      </header>
      {storageWarning.value && (
        <p class="callout bad" role="alert">
          {storageWarning.value} <a href={link("work")}>Save it to a file</a> before you leave.
        </p>
      )}
      <main ref={main} tabIndex={-1}>
        {task ? <TaskPage key={page} task={task} /> : <View />}
      </main>
    </>
  );
}

// A file that misses its box would take the place of the page.
for (const event of ["dragover", "drop"] as const) {
  window.addEventListener(event, (event) => event.dataTransfer?.types.includes("Files") && event.preventDefault());
}

await openWork();
render(<App />, document.getElementById("app")!);
// A failure shows when the solver is first needed. The service worker comes second, so that it finds
// the solver in the browser's cache. It exists only under HTTPS and on localhost.
await loadEngine().catch(() => {});
if ("serviceWorker" in navigator) await navigator.serviceWorker.register("offline.js");
