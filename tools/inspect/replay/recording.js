// The recording that write.c puts in the page, and how to look things up in it. The page knows no
// tree algorithm: a node looks, at any step, as it was last recorded.

/**
 * @typedef {[number, number, number, number]} Box  low x, low y, high x, high y
 * @typedef {{text: string, box?: Box}} Key
 * @typedef {{page: number, leaf: boolean, next: number, keys: Key[], children: number[]}} TreeNode
 * @typedef {[page: number, pins: number, dirty: number]} Frame
 * @typedef {{root: number, name: string, table: string, method: string, ordered: boolean}} Tree
 */

/**
 * An event of buffer/observer.h, or the "begin" or "end" of a statement. Page 0 means none.
 * @typedef {object} RecordedStep
 * @property {string} event
 * @property {number} page
 * @property {number} [root]  this and the next four only in a tree's event
 * @property {number} [other]
 * @property {number} [parent]
 * @property {number} [distance]
 * @property {Key} [key]
 * @property {[hits: number, reads: number, writes: number]} counts
 * @property {number} inUse  how many frames hold a page
 * @property {Frame[]} [frames]  the end of the LRU order, if it has changed
 * @property {TreeNode[]} [nodes]  those that have changed
 */

/**
 * @typedef {object} RecordedStatement
 * @property {string} sql
 * @property {boolean} failed
 * @property {string} outcome  its command tag or its error
 * @property {Tree[]} treesBefore
 * @property {Tree[]} treesAfter
 * @property {Record<string, string>} owners  of pages, once the statement has ended
 * @property {RecordedStep[]} steps
 */

/**
 * @typedef {object} Recording
 * @property {number} poolFrames
 * @property {RecordedStatement[]} statements
 * @property {boolean} cut
 * @property {number} maxSteps
 * @property {number} maxMebibytes
 */

/**
 * @typedef {RecordedStatement & {number: number, first: number, last: number}} Statement
 * @typedef {RecordedStep & {index: number, statement: Statement, frames: Frame[]}} Step
 */

export class Timeline {
  /** @param {Recording} recording */
  constructor(recording) {
    /** @type {Statement[]} */
    this.statements = [];
    /** @type {Step[]} */
    this.steps = [];
    /** @type {Map<number, {since: number, node: TreeNode}[]>} */
    this.versions = new Map();
    for (const recorded of recording.statements) {
      const first = this.steps.length;
      const last = first + recorded.steps.length - 1;
      const statement = { ...recorded, number: this.statements.length, first, last };
      this.statements.push(statement);
      recorded.steps.forEach((step) => this.add(step, statement));
    }
  }

  /**
   * @param {RecordedStep} step
   * @param {Statement} statement
   */
  add(step, statement) {
    const index = this.steps.length;
    const frames = step.frames ?? this.steps[index - 1].frames;
    this.steps.push({ ...step, index, statement, frames });
    for (const node of step.nodes ?? []) {
      const versions = this.versions.get(node.page) ?? [];
      versions.push({ since: index, node });
      this.versions.set(node.page, versions);
    }
  }

  /**
   * Undefined for a page of a large tree that no statement has touched so far.
   * @param {number} page
   * @param {number} index  of a step
   */
  node(page, index) {
    return this.versions.get(page)?.findLast((version) => version.since <= index)?.node;
  }

  /**
   * The recorded nodes under a page, each before its children.
   * @param {number} page
   * @param {number} index  of a step
   */
  subtree(page, index) {
    const pages = new Set([page]);
    const nodes = [];
    for (const next of pages) {
      const node = this.node(next, index);
      if (node) {
        nodes.push(node);
        node.children.forEach((child) => pages.add(child));
      }
    }
    return nodes;
  }

  /**
   * The indexes that exist at a step. One that is being built appears with its first event.
   * @param {Step} step
   */
  trees(step) {
    const { treesBefore, treesAfter, first } = step.statement;
    const soFar = this.steps.slice(first, step.index + 1);
    if (soFar.some(({ event }) => ["commit", "rollback", "end"].includes(event))) {
      return treesAfter;
    }
    const isNew = (/** @type {Tree} */ tree) => !treesBefore.some(({ root }) => root === tree.root);
    const begun = treesAfter.filter(
      (tree) => isNew(tree) && soFar.some(({ root }) => root === tree.root),
    );
    return [...treesBefore, ...begun];
  }

  /**
   * The tree worth looking at: the one that the statement last worked on, or is about to; else a
   * new one; else the one that was looked at before.
   * @param {Step} step
   * @returns {Tree | undefined}
   */
  treeInView(step) {
    const { first, last, treesBefore } = step.statement;
    const trees = this.trees(step);
    const treeOf = (/** @type {Step} */ { root }) => trees.find((tree) => tree.root === root);
    const nearest =
      this.steps.slice(first, step.index + 1).findLast(treeOf) ??
      this.steps.slice(step.index, last).find(treeOf);
    if (nearest) {
      return treeOf(nearest);
    }
    const earlier =
      trees.length > treesBefore.length ? undefined : this.steps.slice(0, first).findLast(treeOf);
    return earlier ? treeOf(earlier) : trees.at(-1);
  }

  /**
   * A page that the statement frees has the owner that it had before.
   * @param {number} page
   * @param {Step} step
   * @returns {string | undefined}
   */
  owner(page, step) {
    const { owners, number } = step.statement;
    return (
      owners[page] ?? (step.event === "end" ? undefined : this.statements[number - 1]?.owners[page])
    );
  }
}
