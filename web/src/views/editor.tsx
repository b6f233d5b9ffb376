// The editor. CodeMirror is half of the page's script, so it loads when it is first shown.

import { useEffect, useLayoutEffect, useRef, useState } from "preact/hooks";

import type { Settings, Session } from "./codemirror.ts";

export function Editor(settings: Settings) {
  const parent = useRef<HTMLDivElement>(null);
  const latest = useRef(settings);
  latest.current = settings;
  const [session, setSession] = useState<Session>();

  useEffect(() => {
    const loaded = import("./codemirror.ts").then(({ Session }) => new Session(parent.current, () => latest.current));
    void loaded.then(setSession);
    return () => void loaded.then((session) => session.close());
  }, []);
  // A deferred effect could run after the next keystroke, and would take that back.
  useLayoutEffect(() => session?.show(settings.code), [session, settings.code]);

  return <div class={settings.onChange ? "editor writable" : "editor"} ref={parent} />;
}
