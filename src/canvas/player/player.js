// The player of every picture, on a page of its own or inside the web page. It knows no task: a mark
// shows from its `data-from` step until its `data-until` step, and `data-enter` says how it comes in.

/** A whole replay takes about this long, within the limits for one step. */
const REPLAY_MS = 16000;
const FASTEST_STEP_MS = 40;
const SLOWEST_STEP_MS = 700;
/** Page Up and Page Down move by this share of the steps. */
const LEAP = 0.1;

/**
 * @param {Element} element
 * @returns {Keyframe[]}
 */
function entranceOf(element) {
  const [kind, x, y] = (element.getAttribute("data-enter") ?? "").split(" ");
  if (kind === "slide") return [{ translate: `${x}px ${y}px` }, { translate: "0 0" }];
  if (kind === "trace" && element instanceof SVGGeometryElement) {
    const length = element.getTotalLength();
    return [length, 0].map((strokeDashoffset) => ({ strokeDasharray: `${length} ${length}`, strokeDashoffset }));
  }
  return kind ? [{ opacity: 0 }, { opacity: 1 }] : [];
}

export class Player {
  /** @type {number | undefined} Set while it plays. */
  #timer;
  /** @type {Animation[]} */
  #entrances = [];

  /**
   * Brings the markup of page.html to life, at its last step.
   * @param {Document | ShadowRoot} root It holds the markup, and keys that are pressed in it steer the player.
   */
  constructor(root) {
    this.root = root;
    const picture = this.#byId("picture", HTMLElement);
    this.slider = this.#byId("slider", HTMLInputElement);
    this.speed = this.#byId("speed", HTMLSelectElement);
    this.steps = [...this.#byId("steps", HTMLElement).querySelectorAll("li")];
    this.last = this.steps.length - 1;
    this.current = this.last;
    this.marks = [...picture.querySelectorAll("[data-from]")].map((element) => ({
      element,
      from: Number(element.getAttribute("data-from")),
      until: Number(element.getAttribute("data-until") ?? Infinity),
      isShown: !element.hasAttribute("display"),
    }));
    this.#listen(picture);
    this.slider.max = String(this.last);
    this.#byId("player", HTMLElement).hidden = this.last === 0;
    this.#show(this.last);
  }

  pause() {
    clearTimeout(this.#timer);
    this.#timer = undefined;
    this.#byId("play", HTMLElement).textContent = "Play";
  }

  /** Shows the next step, or the first after the last, and keeps going. */
  #play() {
    this.#show(this.current === this.last ? 0 : this.current + 1);
    if (this.current === this.last) {
      this.pause();
    } else {
      this.#timer = window.setTimeout(() => this.#play(), this.#stepTime());
      this.#byId("play", HTMLElement).textContent = "Pause";
    }
  }

  /** @param {number} step */
  #seek(step) {
    this.pause();
    this.#show(step);
  }

  /** @param {number} step */
  #show(step) {
    const previous = this.current;
    const current = (this.current = Math.min(Math.max(step, 0), this.last));
    const isAnimated = current === previous + 1 && !matchMedia("(prefers-reduced-motion: reduce)").matches;
    const timing = { duration: 0.8 * this.#stepTime(), easing: "ease-in-out" };
    this.#entrances.splice(0).forEach((entrance) => entrance.cancel());
    for (const mark of this.marks) {
      const isShown = mark.from <= current && current < mark.until;
      if (isShown === mark.isShown) continue;
      mark.isShown = isShown;
      mark.element.setAttribute("display", isShown ? "inline" : "none");
      if (isShown && isAnimated) this.#entrances.push(mark.element.animate(entranceOf(mark.element), timing));
    }
    this.slider.value = String(current);
    this.#byId("position", HTMLElement).textContent = `${current} / ${this.last}`;
    this.#byId("note", HTMLElement).textContent = this.steps[current].textContent;
    this.#byId("cost", HTMLElement).textContent = this.steps[current].getAttribute("data-cost");
  }

  /** @returns {number} */
  #stepTime() {
    return Math.min(Math.max(REPLAY_MS / this.last, FASTEST_STEP_MS), SLOWEST_STEP_MS) / Number(this.speed.value);
  }

  /** @param {HTMLElement} picture */
  #listen(picture) {
    const leap = Math.ceil(LEAP * this.last);
    /** @type {Record<string, () => void>} */
    const keys = {
      " ": () => (this.#timer === undefined ? this.#play() : this.pause()),
      Home: () => this.#seek(0),
      ArrowLeft: () => this.#seek(this.current - 1),
      ArrowRight: () => this.#seek(this.current + 1),
      End: () => this.#seek(this.last),
      PageUp: () => this.#seek(this.current - leap),
      PageDown: () => this.#seek(this.current + leap),
    };
    const buttons = { first: "Home", back: "ArrowLeft", play: " ", next: "ArrowRight", last: "End" };
    for (const [id, key] of Object.entries(buttons)) {
      this.#byId(id, HTMLButtonElement).addEventListener("click", keys[key]);
    }
    const zoom = this.#byId("zoom", HTMLButtonElement);
    zoom.addEventListener("click", () => {
      zoom.setAttribute("aria-pressed", String(picture.classList.toggle("zoomed")));
    });
    this.slider.addEventListener("input", () => this.#seek(this.slider.valueAsNumber));
    this.root.addEventListener("keydown", (event) => {
      if (!(event instanceof KeyboardEvent) || event.altKey || event.ctrlKey || event.metaKey) return;
      if (event.target === this.speed || event.target === zoom || !Object.hasOwn(keys, event.key)) return;
      event.preventDefault();
      keys[event.key]();
    });
  }

  /**
   * @template {Element} T
   * @param {string} id
   * @param {new () => T} type
   * @returns {T}
   */
  #byId(id, type) {
    const element = this.root.getElementById(id);
    if (!(element instanceof type)) throw new Error(`the picture has no #${id}`);
    return element;
  }
}
