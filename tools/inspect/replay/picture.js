// What the tree and the map both show at a step: the recorded nodes, and the marks that the events
// of the operation in hand have left on them.

import { telling } from "./narration.js";

/**
 * @typedef {import("./recording.js").Step} Step
 * @typedef {import("./recording.js").TreeNode} TreeNode
 */

export class Picture {
  /**
   * @param {import("./recording.js").Timeline} timeline
   * @param {Step} step
   * @param {import("./recording.js").Tree} tree
   */
  constructor(timeline, step, tree) {
    this.timeline = timeline;
    this.step = step;
    this.tree = tree;
    /** @type {Set<number>} */
    this.visited = new Set();
    /** @type {Set<number>} */
    this.pruned = new Set();
    /** @type {Step[]} */
    this.splits = [];
    /** @type {Step[]} */
    this.answers = [];
    /** @type {Step | undefined} */
    this.query = undefined;
    /** How far from the query's centre the search has looked. */
    this.reach = 0;
    /** The pages of the tree's last event. */
    this.latestPages = [tree.root];
    for (const earlier of timeline.steps.slice(step.statement.first, step.index + 1)) {
      if (earlier.root === tree.root) {
        this.note(earlier);
      }
    }

    const tops = [tree.root, ...this.splits.map(({ other = 0 }) => other)];
    this.nodes = new Map(
      tops.flatMap((top) => timeline.subtree(top, step.index)).map((node) => [node.page, node]),
    );
    const attached = new Set([...this.nodes.values()].flatMap((node) => node.children));
    /** The new halves of splits that have no parent yet, by the page that each came from. */
    this.loose = new Map(
      this.splits
        .filter(({ other = 0 }) => !attached.has(other))
        .map(({ page, other = 0 }) => [page, other]),
    );
    /** Whether the tree is too large to have been recorded whole. */
    this.isPartial = [...attached].some((page) => !this.nodes.has(page));
    this.isSpatial = [...this.nodes.values()].some((node) => node.keys[0]?.box);
  }

  /** @param {Step} step  an event of this tree */
  note(step) {
    const { event, page, other = 0 } = step;
    this.latestPages = [page, other, step.parent ?? 0];
    const isQuery = event === "window" || event === "nearest";
    if (telling(step).group === "change") {
      this.query = undefined;
      this.answers = [];
    }
    if (isQuery || (event === "descend" && page === this.tree.root && !this.query)) {
      this.visited.clear();
      this.pruned.clear();
      this.answers = [];
      this.query = isQuery ? step : undefined;
    }
    if (event === "split") {
      this.splits.push(step);
    } else if (event !== "insert" && event !== "new root") {
      this.splits = [];
    }

    if (event === "prune") {
      this.pruned.add(other);
    } else if (event === "descend") {
      this.visited.add(page).add(other);
    } else {
      this.visited.add(page);
    }
    if (event === "yield") {
      this.answers.push(step);
    }
    if (isQuery || event === "visit" || event === "yield") {
      this.reach = step.distance ?? 0;
    }
  }

  /**
   * The part that a page plays in this very step, if any.
   * @param {number} page
   * @returns {"page" | "other" | undefined}
   */
  role(page) {
    const { step } = this;
    if (step.root !== undefined && step.root !== this.tree.root) {
      return undefined;
    }
    return page === step.page ? "page" : page === step.other ? "other" : undefined;
  }

  /**
   * The word to write over a page.
   * @param {number} page
   */
  tag(page) {
    const role = this.role(page);
    return role && telling(this.step).tags?.[role];
  }

  /**
   * The CSS classes of a node.
   * @param {number} page
   * @param {boolean} isLeaf
   */
  classes(page, isLeaf) {
    const role = this.role(page);
    return [
      isLeaf ? "leaf" : "inner",
      role === "page" ? "focus" : role,
      this.visited.has(page) && "visited",
      this.pruned.has(page) && !role && "pruned",
    ]
      .filter(Boolean)
      .join(" ");
  }
}
