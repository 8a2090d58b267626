// The controls, and showing the step that they choose. Recorded text only ever goes into the page
// as textContent, so no key or name can become markup.

import { showMap } from "./map_view.js";
import { sentenceFor, shorten, telling } from "./narration.js";
import { Picture } from "./picture.js";
import { PoolView } from "./pool_view.js";
import { Timeline } from "./recording.js";
import { Scene } from "./scene.js";
import { showTree } from "./tree_view.js";

/** @typedef {import("./recording.js").Step} Step */

const GLIDE_MILLISECONDS = 600;

/**
 * @template {Element} T
 * @param {string} id
 * @param {new () => T} type
 */
function find(id, type) {
  const element = document.getElementById(id);
  if (!(element instanceof type)) {
    throw new Error(`the page has no #${id}`);
  }
  return element;
}

/**
 * @param {string} id
 * @param {string} text
 */
function write(id, text) {
  const element = find(id, HTMLElement);
  element.textContent = text;
  return element;
}

/**
 * Parts a statement from the block comment before it, which serves as its caption.
 * @param {string} sql
 */
function partComment(sql) {
  const [whole = "", comment = ""] = /^\s*\/\*(.*?)\*\//s.exec(sql) ?? [];
  return { comment: comment.trim(), code: sql.slice(whole.length).trim() };
}

class Player {
  /** @param {import("./recording.js").Recording} recording */
  constructor(recording) {
    this.poolFrames = recording.poolFrames;
    this.timeline = new Timeline(recording);
    this.step = this.timeline.steps[0];
    /** The steps that the controls stop at. */
    this.stops = this.timeline.steps;
    this.timer = 0;

    this.treeScene = new Scene(find("tree", SVGElement));
    this.mapScene = new Scene(find("map", SVGElement));
    this.poolView = new PoolView(find("frames", HTMLElement));
    this.slider = find("slider", HTMLInputElement);
    this.pins = find("pins", HTMLInputElement);
    this.speed = find("speed", HTMLSelectElement);
    this.menu = find("statements", HTMLSelectElement);
    for (const { sql, number } of this.timeline.statements) {
      this.menu.add(new Option(`${number + 1}. ${shorten(partComment(sql).code, 70)}`));
    }
    this.listen();
    this.followAddress();
  }

  listen() {
    const onClick = (/** @type {string} */ id, /** @type {() => void} */ action) =>
      find(id, HTMLElement).addEventListener("click", action);
    onClick("back", () => this.jump(this.position() - 1));
    onClick("forward", () => this.jump(this.position() + 1));
    onClick("play", () => this.setPlaying(this.timer === 0));
    this.slider.addEventListener("input", () => this.jump(this.slider.valueAsNumber));
    this.pins.addEventListener("change", () => this.chooseStops(this.step.index));
    this.speed.addEventListener("change", () => this.setPlaying(this.timer !== 0));
    this.menu.addEventListener("change", () => this.jumpToStatement(this.menu.selectedIndex));
    addEventListener("hashchange", () => this.followAddress());
    addEventListener("keydown", (event) => this.press(event));
  }

  /** @param {KeyboardEvent} event */
  press(event) {
    const { number, first } = this.step.statement;
    /** @type {Record<string, (() => void) | undefined>} */
    const actions = {
      ArrowLeft: () => this.jump(this.position() - 1),
      ArrowRight: () => this.jump(this.position() + 1),
      PageUp: () => this.jump(this.position() - 1), // what a presenter's clicker sends
      PageDown: () => this.jump(this.position() + 1),
      ArrowUp: () => this.jumpToStatement(this.step.index > first ? number : number - 1),
      ArrowDown: () => this.jumpToStatement(number + 1),
      Home: () => this.jump(0),
      End: () => this.jump(Infinity),
      " ": () => this.setPlaying(this.timer === 0),
      p: () => this.pins.click(),
    };
    const action = actions[event.key];
    if (action && !event.ctrlKey && !event.metaKey && !event.altKey) {
      event.preventDefault();
      action();
    }
  }

  /** An address that ends in #120 opens at step 120. */
  followAddress() {
    const step = this.timeline.steps[Number(location.hash.slice(1)) - 1] ?? this.step;
    this.pins.checked ||= telling(step).group === "pool";
    this.chooseStops(step.index);
  }

  /** @param {number} index  of the step to be at, or else just before */
  chooseStops(index) {
    this.stops = this.timeline.steps.filter(
      (step) => this.pins.checked || telling(step).group !== "pool",
    );
    this.slider.max = String(this.stops.length - 1);
    this.jump(this.stops.findLastIndex((step) => step.index <= index));
  }

  position() {
    return this.stops.indexOf(this.step);
  }

  /** @param {number} position  among the stops */
  jump(position) {
    this.setPlaying(false);
    this.show(this.stops[Math.min(Math.max(position, 0), this.stops.length - 1)]);
  }

  /** @param {number} number */
  jumpToStatement(number) {
    const statement = this.timeline.statements[Math.max(number, 0)];
    this.jump(statement ? this.stops.indexOf(this.timeline.steps[statement.first]) : Infinity);
  }

  /** @param {boolean} isPlaying */
  setPlaying(isPlaying) {
    clearInterval(this.timer);
    this.timer = 0;
    write("play", isPlaying ? "Pause" : "Play");
    if (isPlaying) {
      const advance = () => {
        this.show(this.stops[(this.position() + 1) % this.stops.length]);
        if (this.step === this.stops.at(-1)) {
          this.setPlaying(false);
        }
      };
      this.timer = setInterval(advance, Number(this.speed.value));
      advance();
    }
  }

  /** @param {Step} step */
  show(step) {
    this.step = step;
    const position = this.position();
    this.slider.value = String(position);
    write("position", `${position + 1} / ${this.stops.length}`);
    find("back", HTMLButtonElement).disabled = position === 0;
    find("forward", HTMLButtonElement).disabled = position === this.stops.length - 1;
    this.rememberInAddress();

    this.showStatement();
    write("event", telling(step).label ?? step.event).className = telling(step).group;
    write("sentence", sentenceFor(this.timeline, step));
    this.showIndex(this.timeline.treeInView(step));
    this.showPool();
  }

  /** Browsers limit how often the address may change, so this waits for a pause. */
  rememberInAddress() {
    const { step } = this;
    setTimeout(
      () => step === this.step && history.replaceState(null, "", `#${step.index + 1}`),
      GLIDE_MILLISECONDS,
    );
  }

  showStatement() {
    const { statement, event } = this.step;
    const { comment, code } = partComment(statement.sql);
    this.menu.selectedIndex = statement.number;
    write("comment", comment);
    write("sql", code);
    const outcome = statement.failed ? "✗ ERROR" : `✓ ${statement.outcome}`;
    write("outcome", event === "end" ? outcome : "").classList.toggle("failed", statement.failed);
  }

  /** @param {import("./recording.js").Tree | undefined} shown */
  showIndex(shown) {
    const tabs = this.timeline.trees(this.step).map((tree) => {
      const tab = document.createElement("button");
      tab.append(
        tree.name,
        Object.assign(document.createElement("small"), {
          textContent: `${tree.method} on ${tree.table}`,
        }),
      );
      tab.setAttribute("aria-pressed", String(tree.root === shown?.root));
      tab.addEventListener("click", () => this.showIndex(tree));
      return tab;
    });
    find("indexes", HTMLElement).replaceChildren(...tabs);

    const picture = shown && new Picture(this.timeline, this.step, shown);
    find("empty", HTMLElement).hidden = picture !== undefined;
    find("tree", SVGElement).classList.toggle("absent", !picture);
    find("map", SVGElement).classList.toggle("absent", !picture?.isSpatial);
    const isStill = matchMedia("(prefers-reduced-motion: reduce)").matches;
    const milliseconds = isStill ? 0 : Math.min(GLIDE_MILLISECONDS, 0.8 * Number(this.speed.value));
    if (picture) {
      showTree(this.treeScene, picture, milliseconds);
    }
    if (picture?.isSpatial) {
      showMap(this.mapScene, picture, milliseconds);
    }
  }

  showPool() {
    const { frames, inUse, counts } = this.step;
    this.poolView.show(this.timeline, this.step);
    const part = inUse > frames.length ? `; the last ${frames.length} are shown` : "";
    write("occupancy", `Buffer pool: ${inUse} of ${this.poolFrames} frames in use${part}`);
    ["hits", "reads", "writes"].forEach((id, i) => write(id, String(counts[i])));
  }
}

/** @param {string} text */
function showNotice(text) {
  write("notice", text).hidden = false;
}

function start() {
  const { classList } = document.documentElement;
  classList.toggle("dark", matchMedia("(prefers-color-scheme: dark)").matches);
  find("theme", HTMLElement).addEventListener("click", () => classList.toggle("dark"));

  /** @type {import("./recording.js").Recording} */
  const recording = JSON.parse(find("recording", HTMLElement).textContent ?? "");
  if (recording.cut) {
    const limit = `${recording.maxSteps.toLocaleString("en")} steps or ${recording.maxMebibytes} MiB`;
    showNotice(
      `This replay is cut short: a recording holds at most ${limit}. The run itself went on.`,
    );
  }
  if (recording.statements.length === 0) {
    showNotice("No statement was recorded.");
  } else {
    new Player(recording);
  }
}

start();
