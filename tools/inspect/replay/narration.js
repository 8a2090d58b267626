// What each kind of step is called, the sentence that tells it, and the words on its pages.

/** @typedef {import("./recording.js").Step} Step */

/**
 * A step's particulars, in words. `page`, `other` and `parent` are like "leaf 12".
 * @typedef {object} Words
 * @property {Step} step
 * @property {string} page
 * @property {string} other
 * @property {string} parent
 * @property {string} key
 * @property {string} distance
 * @property {boolean} inLeaf  whether `page` is a leaf
 * @property {boolean} ordered  whether the tree keeps its keys in order
 */

/**
 * @typedef {object} Telling
 * @property {"statement" | "pool" | "search" | "change"} group
 * @property {string} [label]  if not the event's own name
 * @property {(words: Words) => string} sentence
 * @property {{page?: string, other?: string}} [tags]
 */

const LONGEST_KEY_TOLD = 60;

/** @param {Words} words */
function tellDescent({ step, page, other, key, ordered }) {
  if (!step.key) {
    return `from ${page}, go down to ${other}`;
  }
  return ordered
    ? `looking for ${key}: from ${page}, go down to ${other}`
    : `the way for ${key} leads from ${page} down to ${other}`;
}

/** @param {Words} words */
function tellSplit({ step, page, other, parent, key, ordered }) {
  return ordered && step.key
    ? `${page} is full: it splits, and ${key} goes up to ${parent}`
    : `${page} is full: it splits, and shares its entries with the new ${other}`;
}

/** @param {Words} words */
function tellEnd({ step: { statement } }) {
  return statement.failed ? `the statement fails: ${statement.outcome}` : "the statement is done";
}

/** @type {Record<string, Telling>} */
const TELLINGS = {
  begin: {
    group: "statement",
    label: "start",
    sentence: () => "the statement is parsed and planned, and starts to run",
  },
  end: { group: "statement", label: "done", sentence: tellEnd },
  commit: {
    group: "change",
    sentence: () => "the changed pages are safe on disk: the transaction is committed",
  },
  rollback: {
    group: "change",
    sentence: () => "every page goes back to how it was at the last commit",
  },

  hit: {
    group: "pool",
    label: "pin",
    tags: { page: "pinned" },
    sentence: (w) => `${w.page} is pinned: it was in the pool, so this is a hit`,
  },
  miss: {
    group: "pool",
    tags: { page: "read" },
    sentence: (w) => `${w.page} is not in the pool: it is read from disk, and pinned`,
  },
  unpin: {
    group: "pool",
    tags: { page: "unpinned" },
    sentence: (w) => `a pin on ${w.page} is released`,
  },
  evict: {
    group: "pool",
    tags: { page: "evicted" },
    sentence: (w) => `the pool is full: ${w.page}, the least recently used, gives up its frame`,
  },
  write: {
    group: "pool",
    tags: { page: "written" },
    sentence: (w) => `${w.page} is dirty: it is written out`,
  },
  allocate: {
    group: "pool",
    sentence: (w) => `page ${w.step.page} is allocated: it is blank, pinned and dirty`,
  },
  free: { group: "pool", sentence: (w) => `page ${w.step.page} goes to the free list` },

  descend: { group: "search", tags: { other: "next" }, sentence: tellDescent },
  scan: {
    group: "search",
    tags: { page: "reading" },
    sentence: (w) => `the scan reads the entries of ${w.page}`,
  },
  window: {
    group: "search",
    label: "search",
    sentence: (w) =>
      `search for the entries ${w.step.distance ? `within ${w.distance} of` : "that touch"} ${w.key}`,
  },
  nearest: {
    group: "search",
    sentence: (w) => `search for the entries nearest to ${w.key}, with the root alone in the queue`,
  },
  prune: {
    group: "search",
    tags: { other: "pruned" },
    sentence: (w) => `the box of ${w.other} misses the query: all that is in it is skipped`,
  },
  visit: {
    group: "search",
    tags: { page: "visiting" },
    sentence: (w) =>
      `${w.page} is nearest in the queue, at ${w.distance}: its ${w.inLeaf ? "entries" : "children"} join the queue`,
  },
  yield: {
    group: "search",
    label: "found",
    sentence: (w) => `${w.key} is nearest in the queue, at ${w.distance}: it is the next answer`,
  },

  insert: {
    group: "change",
    tags: { page: "gains" },
    sentence: (w) => `${w.ordered || w.inLeaf ? "" : "the box "}${w.key} goes into ${w.page}`,
  },
  delete: {
    group: "change",
    tags: { page: "loses" },
    sentence: (w) => `${w.key} is taken out of ${w.page}`,
  },
  replace: {
    group: "change",
    tags: { page: "replaced", other: "gives" },
    sentence: (w) =>
      `${w.key}, its neighbour from ${w.other}, takes the deleted key's place in ${w.page}`,
  },
  split: { group: "change", tags: { page: "splits", other: "new" }, sentence: tellSplit },
  "new root": {
    group: "change",
    tags: { page: "root", other: "new" },
    sentence: (w) =>
      `the root is full: its entries move down to ${w.other}, and the tree is one level taller`,
  },
  shrink: {
    group: "change",
    tags: { page: "root" },
    sentence: (w) =>
      `the root has only one child, ${w.other}: it takes its entries, and the tree is one level shorter`,
  },
  borrow: {
    group: "change",
    tags: { page: "borrows", other: "lends" },
    sentence: (w) =>
      `${w.page} is short of keys: it borrows from its sibling ${w.other}, and the key between them in ${w.parent} changes`,
  },
  merge: {
    group: "change",
    tags: { page: "merged" },
    sentence: (w) =>
      `${w.page} and ${w.other} fit in one page: they merge into ${w.page}, and ${w.parent} loses a key`,
  },
  condense: {
    group: "change",
    sentence: (w) =>
      `${w.page} has too few entries: it is cut from ${w.parent}, and they will be inserted again`,
  },
  reinsert: { group: "change", sentence: (w) => `the orphaned entry ${w.key} is inserted again` },
};

/** @param {Step} step */
export function telling(step) {
  return TELLINGS[step.event];
}

/**
 * @param {string} text
 * @param {number} length  in characters
 */
export function shorten(text, length) {
  const characters = [...text];
  return characters.length <= length ? text : `${characters.slice(0, length - 1).join("")}…`;
}

/**
 * @param {import("./recording.js").Timeline} timeline
 * @param {Step} step
 */
export function sentenceFor(timeline, step) {
  const isLeaf = (page = 0) =>
    step.root !== undefined && timeline.node(page, step.index)?.leaf === true;
  const name = (page = 0) => {
    const owner = step.root === undefined ? timeline.owner(page, step) : undefined;
    return page === 0
      ? "its parent"
      : `${isLeaf(page) ? "leaf" : "page"} ${page}${owner ? ` of ${owner}` : ""}`;
  };
  return telling(step).sentence({
    step,
    page: name(step.page),
    other: name(step.other),
    parent: name(step.parent),
    key: step.key ? shorten(step.key.text, LONGEST_KEY_TOLD) : "an entry",
    distance: String(Number((step.distance ?? 0).toPrecision(3))),
    inLeaf: isLeaf(step.page),
    ordered: timeline.trees(step).find(({ root }) => root === step.root)?.ordered ?? true,
  });
}
