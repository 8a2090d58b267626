// The tree as a diagram. Each level is a row, filled from the left, and a parent is centred over
// its children. Of a large tree or a large node, only the part around the action is drawn.

import { shorten } from "./narration.js";

/**
 * @typedef {import("./picture.js").Picture} Picture
 * @typedef {import("./recording.js").TreeNode} TreeNode
 * @typedef {import("./scene.js").Shape} Shape
 *
 * @typedef {object} Cell
 * @property {number} position  of the key in its node, or -1 for an ellipsis
 * @property {string} label
 * @property {number} offset  from the node's left edge
 * @property {number} width
 *
 * @typedef {object} Placed  a node with its place, or else a gap for children left out
 * @property {TreeNode} [node]
 * @property {number} gap  how many children it stands for
 * @property {number} position  among its parent's children, or -1 if it has no parent
 * @property {number} level
 * @property {number} x
 * @property {number} width
 * @property {Cell[]} cells
 * @property {Placed[]} branches
 */

const CAPTION_HEIGHT = 22;
const NODE_HEIGHT = 60;
const ROW_HEIGHT = 110;
const NODE_SPACING = 22;
const KEY_COLUMN_WIDTH = 12;
const MOST_NODES = 40;
const MOST_CELLS = 9;
const LONGEST_KEY_DRAWN = 16;

/**
 * The width of text in the keys' font, where East Asian characters take two columns.
 * @param {string} text
 */
function keyWidth(text) {
  return (
    [...text].reduce((sum, character) => sum + (character >= "\u2e80" ? 2 : 1), 0) *
    KEY_COLUMN_WIDTH
  );
}

/**
 * The position of the key that this step is about, or -1.
 * @param {Picture} picture
 * @param {TreeNode} node
 */
function markedKey({ step, tree }, node) {
  const holder = { insert: step.page, replace: step.page, yield: step.page, split: step.parent }[
    step.event
  ];
  return step.root === tree.root && holder === node.page
    ? node.keys.findIndex(({ text }) => text === step.key?.text)
    : -1;
}

/**
 * @param {Picture} picture
 * @param {TreeNode} node
 * @returns {Cell[]}
 */
function cellsOf(picture, node) {
  const { keys, children } = node;
  const centre = Math.max(
    markedKey(picture, node),
    children.findIndex((child) => picture.visited.has(child)),
    0,
  );
  const isShown = (/** @type {number} */ i) =>
    keys.length <= MOST_CELLS ||
    i === 0 ||
    i === keys.length - 1 ||
    i === centre ||
    i === centre - 1;
  /** @type {Cell[]} */
  const cells = [];
  let offset = 0;
  keys.forEach((key, i) => {
    if (isShown(i) || isShown(i - 1)) {
      const symbol = node.leaf ? "•" : "□";
      const label = !isShown(i) ? "…" : key.box ? symbol : shorten(key.text, LONGEST_KEY_DRAWN);
      const width = keyWidth(label) + (key.box ? 8 : 20);
      cells.push({ position: isShown(i) ? i : -1, label, offset, width });
      offset += width;
    }
  });
  return cells;
}

/** @param {TreeNode} node */
function captionOf(node) {
  const size = node.keys.length > MOST_CELLS ? ` · ${node.keys.length} keys` : "";
  return `${node.leaf ? "leaf" : "page"} ${node.page}${size}`;
}

class Layout {
  /** @param {Picture} picture */
  constructor(picture) {
    this.picture = picture;
    /** @type {number[]} where the next node of each row may start */
    this.rowEnds = [];
    /** @type {Placed[]} */
    this.all = [];
    /** @type {Set<number>} */
    this.drawn = new Set();
    this.isLarge = picture.isPartial || picture.nodes.size > MOST_NODES;
    this.ofInterest = new Set(picture.latestPages);
    for (const node of [...picture.nodes.values()].reverse()) {
      if (node.children.some((child) => this.ofInterest.has(child))) {
        this.ofInterest.add(node.page);
      }
    }
    this.addWithLoose(picture.tree.root, -1, 0);
  }

  /**
   * A page, and after it any half that has split from it and hangs from nothing yet.
   * @param {number} page
   * @param {number} position
   * @param {number} level
   * @returns {Placed[]}
   */
  addWithLoose(page, position, level) {
    const node = this.picture.nodes.get(page);
    if (!node || this.drawn.has(page)) {
      return [];
    }
    this.drawn.add(page);
    return [
      this.addNode(node, position, level),
      ...this.addWithLoose(this.picture.loose.get(page) ?? 0, -1, level),
    ];
  }

  /**
   * @param {TreeNode} node
   * @param {number} position
   * @param {number} level
   */
  addNode(node, position, level) {
    const cells = cellsOf(this.picture, node);
    const needed = cells.reduce((sum, cell) => sum + cell.width, 0);
    const width = Math.max(needed, captionOf(node).length * 8.2 + 16);
    for (const cell of cells) {
      cell.offset *= width / needed;
      cell.width *= width / needed;
    }
    const branches =
      !this.isLarge || level === 0 || this.ofInterest.has(node.page)
        ? this.addBranches(node, level + 1)
        : [];
    return this.place({ node, gap: 0, position, level, x: 0, width, cells, branches });
  }

  /**
   * @param {TreeNode} node
   * @param {number} level  of its children
   */
  addBranches({ children }, level) {
    const centre = Math.max(
      children.findIndex((child) => this.ofInterest.has(child)),
      0,
    );
    const neighbours = this.picture.isSpatial ? 0 : 1;
    /** @type {Placed[]} */
    const branches = [];
    children.forEach((child, position) => {
      const isShown =
        !this.isLarge || this.ofInterest.has(child) || Math.abs(position - centre) <= neighbours;
      const added = isShown ? this.addWithLoose(child, position, level) : [];
      const last = branches.at(-1);
      if (added.length > 0) {
        branches.push(...added);
      } else if (last?.gap) {
        last.gap++;
      } else {
        branches.push(
          this.place({ gap: 1, position, level, x: 0, width: 70, cells: [], branches: [] }),
        );
      }
    });
    return branches;
  }

  /** @param {Placed} placed */
  place(placed) {
    const { branches, level, width } = placed;
    const earliest = this.rowEnds[level] ?? 0;
    const last = branches.at(-1);
    const centred = last ? (branches[0].x + last.x + last.width - width) / 2 : earliest;
    placed.x = centred;
    this.shift(placed, Math.max(earliest - centred, 0));
    this.all.push(placed);
    return placed;
  }

  /**
   * @param {Placed} placed
   * @param {number} distance
   */
  shift(placed, distance) {
    placed.x += distance;
    this.rowEnds[placed.level] = placed.x + placed.width + NODE_SPACING;
    placed.branches.forEach((branch) => this.shift(branch, distance));
  }
}

/**
 * An edge leaves from under its child's key, or from between the two keys around the child.
 * @param {Placed} parent
 * @param {TreeNode} node  the parent's
 * @param {Placed} branch
 */
function edgeOffset({ cells, width, branches }, node, branch) {
  if (cells.length === 0 || node.keys.length > MOST_CELLS) {
    return (width * (branches.indexOf(branch) + 0.5)) / branches.length;
  }
  const cell = cells[branch.position];
  if (node.keys.length === node.children.length) {
    return cell.offset + cell.width / 2;
  }
  return cell ? Math.max(cell.offset, 4) : width - 4;
}

/**
 * @param {Picture} picture
 * @param {Placed} parent
 * @param {TreeNode} node  the parent's
 * @returns {Shape[]}
 */
function edgeShapes(picture, parent, node) {
  const y = parent.level * ROW_HEIGHT;
  return parent.branches
    .filter(({ position }) => position >= 0)
    .flatMap((branch) => {
      const page = node.children[branch.position];
      const x2 = branch.x + branch.width / 2;
      const style =
        branch.gap || picture.pruned.has(page)
          ? "skipped"
          : picture.visited.has(page)
            ? "visited"
            : "";
      const numbers = {
        x1: parent.x + edgeOffset(parent, node, branch),
        y1: y + NODE_HEIGHT,
        x2,
        y2: y + ROW_HEIGHT,
      };
      const attributes = { "data-from": String(node.page), "data-to": String(page) };
      const edge = {
        id: `edge ${page}`,
        tag: "line",
        layer: 0,
        classes: `edge ${style}`,
        numbers,
        attributes,
      };
      const remark = {
        id: `gap ${page}`,
        tag: "text",
        layer: 3,
        classes: "remark",
        text: `${branch.gap} more`,
        numbers: { x: x2, y: y + ROW_HEIGHT + 20 },
      };
      return branch.gap ? [edge, remark] : [edge];
    });
}

/**
 * @param {Picture} picture
 * @param {Placed} placed
 * @param {TreeNode} node
 * @returns {Shape[]}
 */
function nodeShapes(picture, { x, level, width, cells }, node) {
  const { page } = node;
  const y = level * ROW_HEIGHT;
  const classes = picture.classes(page, node.leaf);
  const part = (/** @type {string} */ name) => ({
    id: `${name} ${page}`,
    origin: `${name} ${picture.step.page}`,
    classes: `${name} ${classes}`,
  });
  /** @type {Shape[]} */
  const shapes = [
    {
      ...part("node"),
      tag: "rect",
      layer: 1,
      numbers: { x, y, width, height: NODE_HEIGHT, rx: 6 },
      attributes: { "data-page": String(page) },
    },
    {
      ...part("strip"),
      tag: "rect",
      layer: 2,
      numbers: { x, y, width, height: CAPTION_HEIGHT, rx: 5 },
    },
    {
      ...part("number"),
      tag: "text",
      layer: 3,
      text: captionOf(node),
      numbers: { x: x + width / 2, y: y + 16 },
    },
  ];
  cells.slice(1).forEach(({ offset }, i) => {
    const numbers = { x1: x + offset, y1: y + CAPTION_HEIGHT, x2: x + offset, y2: y + NODE_HEIGHT };
    shapes.push({
      id: `divider ${page} ${i}`,
      tag: "line",
      layer: 2,
      classes: `divider ${classes}`,
      numbers,
    });
  });
  return shapes;
}

/**
 * The words above and below a node.
 * @param {Picture} picture
 * @param {Placed} placed
 * @param {TreeNode} node
 * @returns {Shape[]}
 */
function remarkShapes(picture, { x, level, width, branches }, { page, leaf, children }) {
  const above = { x: x + width / 2, y: level * ROW_HEIGHT - 9 };
  const below = { x: above.x, y: level * ROW_HEIGHT + NODE_HEIGHT + 22 };
  const tag = {
    id: `tag ${page}`,
    classes: `tag ${picture.classes(page, leaf)}`,
    text: picture.tag(page) ?? (picture.pruned.has(page) ? "✗" : ""),
    numbers: leaf ? below : above,
  };
  const hidden = {
    id: `hidden ${page}`,
    classes: "remark",
    text: children.length > 0 && branches.length === 0 ? `${children.length} below` : "",
    numbers: below,
  };
  return [tag, hidden].filter(({ text }) => text).map((one) => ({ ...one, tag: "text", layer: 3 }));
}

/**
 * A key is known by its text, so it is seen to travel when it changes nodes. A second key with the
 * same text, such as a separator, comes out of the first.
 * @param {Picture} picture
 * @param {Placed} placed
 * @param {TreeNode} node
 * @param {Map<string, number>} seen  how often each text has been drawn
 * @returns {Shape[]}
 */
function keyShapes(picture, { x, level, cells }, node, seen) {
  const marked = markedKey(picture, node);
  const y = level * ROW_HEIGHT + CAPTION_HEIGHT;
  return cells.flatMap(({ position, label, offset, width }) => {
    const hint = node.keys[position]?.text;
    const name = hint ?? `… ${node.page}`;
    const copy = seen.get(name) ?? 0;
    seen.set(name, copy + 1);
    const isMarked = position >= 0 && position === marked;
    const key = {
      id: `key ${copy} ${name}`,
      origin: `key 0 ${name}`,
      tag: "text",
      layer: 3,
      classes: `key ${isMarked ? "marked" : picture.pruned.has(node.page) ? "pruned" : ""}`,
      text: label,
      hint,
      numbers: { x: x + offset + width / 2, y: y + 26 },
      attributes: { "data-page": String(node.page) },
    };
    const numbers = {
      x: x + offset + 2,
      y: y + 4,
      width: width - 4,
      height: NODE_HEIGHT - CAPTION_HEIGHT - 9,
      rx: 4,
    };
    return isMarked
      ? [{ id: `mark ${name}`, tag: "rect", layer: 2, classes: "mark", numbers }, key]
      : [key];
  });
}

/**
 * @param {Placed[]} leaves  from left to right
 * @returns {Shape[]}
 */
function linkShapes(leaves) {
  return leaves.flatMap(({ node, x, width, level }, i) => {
    const next = leaves[i + 1];
    if (!node || node.next !== next?.node?.page) {
      return [];
    }
    const y = level * ROW_HEIGHT + (CAPTION_HEIGHT + NODE_HEIGHT) / 2;
    return [
      {
        id: `link ${node.page}`,
        tag: "line",
        layer: 0,
        classes: "link",
        numbers: { x1: x + width, y1: y, x2: next.x - 2, y2: y },
      },
    ];
  });
}

/**
 * @param {import("./scene.js").Scene} scene
 * @param {Picture} picture
 * @param {number} milliseconds
 */
export function showTree(scene, picture, milliseconds) {
  const { all, rowEnds } = new Layout(picture);
  const seen = new Map();
  const leavesFirst = [...all].sort((a, b) => b.level - a.level);
  const shapes = leavesFirst.flatMap((placed) => {
    const { node } = placed;
    return node
      ? [
          ...edgeShapes(picture, placed, node),
          ...nodeShapes(picture, placed, node),
          ...remarkShapes(picture, placed, node),
          ...keyShapes(picture, placed, node, seen),
        ]
      : [];
  });
  shapes.push(...linkShapes(all.filter(({ node }) => node?.leaf)));

  // A small tree is not blown up to fill the stage.
  const used = Math.max(NODE_SPACING, ...rowEnds) - NODE_SPACING;
  const width = Math.max(used + 40, 460);
  const height = Math.max(rowEnds.length, 2.4) * ROW_HEIGHT + 10;
  scene.show(shapes, { x: (used - width) / 2, y: -28, width, height }, milliseconds);
}
