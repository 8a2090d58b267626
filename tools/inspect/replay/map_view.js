// A two-dimensional tree as a map: its entries, each node's box, and the query.

/**
 * @typedef {import("./picture.js").Picture} Picture
 * @typedef {import("./recording.js").Box} Box
 * @typedef {import("./recording.js").TreeNode} TreeNode
 * @typedef {import("./scene.js").Shape} Shape
 */

const MAP_WIDTH = 660;
const MAP_HEIGHT = 400;
const MAP_INSET = 32;
const DOT_RADIUS = 4;
const LEVEL_OUTSET = 6; // each level is drawn this much larger than the next, or edges would hide
const MOST_MOVING_ENTRIES = 600;
const MOST_LABELLED_BOXES = 40;

/**
 * The box around the finite coordinates of some boxes.
 * @param {(Box | undefined)[]} boxes
 * @returns {Box}
 */
function extentOf(boxes) {
  /** @type {Box} */
  const extent = [Infinity, Infinity, -Infinity, -Infinity];
  for (const box of boxes) {
    box?.forEach((coordinate, i) => {
      if (Number.isFinite(coordinate)) {
        extent[i % 2] = Math.min(extent[i % 2], coordinate);
        extent[(i % 2) + 2] = Math.max(extent[(i % 2) + 2], coordinate);
      }
    });
  }
  return extent.every(Number.isFinite) ? extent : [0, 0, 1, 1];
}

/** Takes coordinates to the map's own. Spans are kept halved, so that no difference overflows. */
class Projection {
  /** @param {Box} extent */
  constructor([left, bottom, right, top]) {
    this.middle = [left / 2 + right / 2, bottom / 2 + top / 2];
    const fitX = (MAP_WIDTH / 2 - MAP_INSET) / (right / 2 - left / 2 || 1);
    const fitY = (MAP_HEIGHT / 2 - MAP_INSET) / (top / 2 - bottom / 2 || 1);
    const both = Math.min(fitX, fitY);
    // One scale keeps distances true, and is given up only if the map would be a sliver.
    this.scale = Math.max(fitX, fitY) > 6 * both ? [fitX, fitY] : [both, both];
  }

  /**
   * What lies beyond the map is brought in, but still lies outside it.
   * @param {Box} box
   * @param {number} outset
   */
  rectangle([left, bottom, right, top], outset = 0) {
    const clamp = (/** @type {number} */ value, /** @type {number} */ size) =>
      Math.min(Math.max(size / 2 + value, -size), 2 * size);
    const [x1, x2] = [left, right].map((x) =>
      clamp((x - this.middle[0]) * this.scale[0], MAP_WIDTH),
    );
    const [y1, y2] = [top, bottom].map((y) =>
      clamp((this.middle[1] - y) * this.scale[1], MAP_HEIGHT),
    );
    return {
      x: x1 - outset,
      y: y1 - outset,
      width: x2 - x1 + 2 * outset,
      height: y2 - y1 + 2 * outset,
    };
  }

  /** @param {Box} box */
  shows(box) {
    const { x, y, width, height } = this.rectangle(box);
    return x <= MAP_WIDTH && y <= MAP_HEIGHT && x + width >= 0 && y + height >= 0;
  }

  /** @param {Box} box */
  centre(box) {
    const { x, y, width, height } = this.rectangle(box);
    return { x: x + width / 2, y: y + height / 2 };
  }
}

/**
 * The surroundings of the first search among these events, unless it has no size.
 * @param {import("./recording.js").Step[]} events
 * @returns {Box | undefined}
 */
function searchedBox(events) {
  const box = events.find(({ event }) => event === "window" || event === "nearest")?.key?.box;
  if (!box) {
    return undefined;
  }
  const [left, bottom, right, top] = box;
  const reach = events.findLast(({ distance }) => distance)?.distance ?? 0;
  const margin = Math.max(2.5 * reach, right - left, top - bottom);
  return margin > 0 && Number.isFinite(margin)
    ? [left - margin, bottom - margin, right + margin, top + margin]
    : undefined;
}

/**
 * The map holds still for a whole statement: it covers the leaves as they are at both its ends. Of
 * a tree too large to record, it covers the search, or else the leaves that the statement goes to.
 * @param {Picture} picture
 */
function projectionFor({ timeline, step, tree, isPartial }) {
  const { first, last } = step.statement;
  const events = timeline.steps.slice(first, last + 1).filter(({ root }) => root === tree.root);
  const searched = isPartial ? searchedBox(events) : undefined;
  if (searched) {
    return new Projection(extentOf([searched]));
  }
  const touched = new Set(events.map(({ page }) => page));
  const nodes = [first, last].flatMap((index) => timeline.subtree(tree.root, index));
  const leaves = nodes.filter(({ leaf, page }) => leaf && (!isPartial || touched.has(page)));
  const keys = (leaves.length > 0 ? leaves : nodes).flatMap((node) => node.keys);
  const origins = events.filter(({ event }) => event === "nearest").map(({ key }) => key);
  return new Projection(extentOf([...keys, ...origins].map((key) => key?.box)));
}

/**
 * @param {Picture} picture
 * @param {Projection} projection
 * @returns {Shape[]}
 */
function entryShapes(picture, projection) {
  const keys = [...picture.nodes.values()].flatMap((node) => (node.leaf ? node.keys : []));
  const boxes = keys.flatMap(({ text, box }) =>
    box && projection.shows(box) ? [{ text, box }] : [],
  );
  if (boxes.length > MOST_MOVING_ENTRIES) {
    const outlines = boxes
      .map(({ box }) => projection.rectangle(box))
      .map(({ x, y, width, height }) => `M${x} ${y}h${width}v${height}h${-width}z`);
    return [
      {
        id: "entries",
        tag: "path",
        layer: 2,
        classes: "entries",
        numbers: {},
        attributes: { d: outlines.join("") },
      },
    ];
  }
  return [...new Map(boxes.map(({ text, box }) => [text, box]))].map(([text, box]) => {
    const isPoint = box[0] === box[2] && box[1] === box[3];
    const numbers = {
      ...projection.rectangle(box, isPoint ? DOT_RADIUS : 0.5),
      rx: isPoint ? DOT_RADIUS : 0,
    };
    return {
      id: `entry ${text}`,
      tag: "rect",
      layer: 2,
      classes: isPoint ? "entry" : "entry wide",
      hint: text,
      numbers,
    };
  });
}

/**
 * Each node's box is the one that its parent holds. A node with no parent yet has none, so it is
 * drawn around its entries.
 * @param {Picture} picture
 * @returns {{page: number, box: Box, height: number}[]}
 */
function nodeBoxes(picture) {
  const { nodes, tree, loose } = picture;
  /** @type {Map<number, number>} */
  const heights = new Map();
  const lowerFirst = [...nodes.values()].reverse();
  for (const { page, leaf, children } of lowerFirst) {
    heights.set(
      page,
      leaf ? 0 : 1 + Math.max(0, ...children.map((child) => heights.get(child) ?? 0)),
    );
  }
  // That was too low wherever a child has not been recorded, so each parent now corrects it.
  for (const { page, children } of nodes.values()) {
    children.forEach((child) => heights.set(child, (heights.get(page) ?? 1) - 1));
  }
  const boxes = new Map(
    lowerFirst.flatMap(({ children, keys }) => children.map((child, i) => [child, keys[i]?.box])),
  );
  for (const page of [...loose].flat()) {
    boxes.set(page, extentOf(nodes.get(page)?.keys.map(({ box }) => box) ?? []));
  }
  return [...boxes].flatMap(([page, box]) =>
    box && page !== tree.root ? [{ page, box, height: heights.get(page) ?? 0 }] : [],
  );
}

/**
 * @param {Picture} picture
 * @param {Projection} projection
 * @returns {Shape[]}
 */
function boxShapes(picture, projection) {
  const boxes = nodeBoxes(picture).filter(({ box }) => projection.shows(box));
  const areFew = boxes.length <= MOST_LABELLED_BOXES;
  return boxes.flatMap(({ page, box, height }) => {
    const classes = `${picture.classes(page, height === 0)} ${areFew ? "" : "crowded"}`;
    const outset = areFew && !picture.isPartial ? DOT_RADIUS + 3 + height * LEVEL_OUTSET : 1;
    const numbers = { ...projection.rectangle(box, outset), rx: 3 };
    /** @type {Shape[]} */
    const shapes = [
      {
        id: `box ${page}`,
        origin: `box ${picture.step.page}`,
        tag: "rect",
        layer: 1,
        classes: `box ${classes}`,
        numbers,
      },
    ];
    if (areFew || picture.role(page)) {
      // A node and its child often share a corner, so odd levels are labelled at another.
      const { x, y, width } = numbers;
      const corner =
        height % 2 === 0
          ? { x: x + 10, y: y + 4 }
          : { x: x + width - 4, y: y + numbers.height + 10 };
      const text = `${picture.pruned.has(page) ? "✗" : ""}${page}`;
      shapes.push({
        id: `label ${page}`,
        tag: "text",
        layer: 3,
        classes: `tag ${classes}`,
        text,
        numbers: corner,
      });
    }
    return shapes;
  });
}

/**
 * @param {Picture} picture
 * @param {Projection} projection
 * @returns {Shape[]}
 */
function queryShapes({ query, reach, answers }, projection) {
  const box = query?.key?.box;
  if (!box) {
    return [];
  }
  const { x, y } = projection.centre(box);
  if (query.event === "window" && !query.distance) {
    const numbers = projection.rectangle(box, 1);
    return [
      { id: "window", tag: "rect", layer: 1, classes: "query", numbers },
      {
        id: "query",
        tag: "text",
        layer: 3,
        classes: "tag other",
        text: "query",
        numbers: { x, y: Math.max(numbers.y - 6, 16) },
      },
    ];
  }
  const [rx, ry] = projection.scale.map((scale) => Math.min(reach * scale, 10 * MAP_WIDTH));
  return [
    { id: "reach", tag: "ellipse", layer: 1, classes: "query", numbers: { cx: x, cy: y, rx, ry } },
    {
      id: "query",
      tag: "text",
      layer: 3,
      classes: "tag other",
      text: "★",
      numbers: { x, y: y + 5 },
    },
    ...answers.slice(-MOST_LABELLED_BOXES).flatMap(
      /** @returns {Shape[]} */ (answer) => {
        const end = projection.centre(answer.key?.box ?? box);
        const text = `#${answers.indexOf(answer) + 1}`;
        return [
          {
            id: `ray ${text}`,
            tag: "line",
            layer: 1,
            classes: "ray",
            numbers: { x1: x, y1: y, x2: end.x, y2: end.y },
          },
          {
            id: `answer ${text}`,
            tag: "text",
            layer: 3,
            classes: "tag other",
            text,
            numbers: { x: end.x + (end.x < x ? -24 : 24), y: end.y + 5 },
          },
        ];
      },
    ),
  ];
}

/**
 * @param {import("./scene.js").Scene} scene
 * @param {Picture} picture
 * @param {number} milliseconds
 */
export function showMap(scene, picture, milliseconds) {
  const projection = projectionFor(picture);
  const shapes = [
    ...boxShapes(picture, projection),
    ...entryShapes(picture, projection),
    ...queryShapes(picture, projection),
  ];
  const { step, tree, query } = picture;
  if (
    step.root === tree.root &&
    step.key?.box &&
    step.event !== "split" &&
    (!query || step.event === "yield")
  ) {
    shapes.push({
      id: "subject",
      tag: "rect",
      layer: 3,
      classes: "subject",
      numbers: { ...projection.rectangle(step.key.box, 9), rx: 9 },
    });
  }
  scene.show(shapes, { x: 0, y: 0, width: MAP_WIDTH, height: MAP_HEIGHT }, milliseconds);
}
