// An SVG picture that moves. A view describes each picture afresh, as a list of shapes; a shape
// with the same id as one in the last picture glides from there to here.

/**
 * @typedef {Record<string, number>} Numbers
 *
 * @typedef {object} Shape
 * @property {string} id
 * @property {string} tag  the SVG element
 * @property {number} layer  higher ones lie on top
 * @property {string} classes
 * @property {Numbers} numbers  the attributes that glide
 * @property {Record<string, string>} [attributes]  those that do not
 * @property {string} [text]
 * @property {string} [hint]  shown under the pointer
 * @property {string} [origin]  the id of the shape that a new one comes out of
 *
 * @typedef {{element: SVGElement, from: Numbers, now: Numbers, to: Numbers}} Actor
 */

const SVG_NAMESPACE = "http://www.w3.org/2000/svg";
const LAYER_COUNT = 4;

/**
 * @param {Actor} actor
 * @param {number} progress  from 0 to 1
 */
function advance(actor, progress) {
  for (const [name, target] of Object.entries(actor.to)) {
    const start = actor.from[name] ?? target;
    actor.now[name] = start + (target - start) * progress;
  }
}

export class Scene {
  /** @param {SVGElement} svg */
  constructor(svg) {
    this.layers = Array.from({ length: LAYER_COUNT }, () =>
      svg.appendChild(document.createElementNS(SVG_NAMESPACE, "g")),
    );
    /** @type {Map<string, Actor>} */
    this.actors = new Map();
    /** @type {Actor} */
    this.camera = { element: svg, from: {}, now: {}, to: {} };
    this.animation = 0;
  }

  /**
   * @param {Shape[]} shapes
   * @param {{x: number, y: number, width: number, height: number}} view
   * @param {number} milliseconds  that the change takes
   */
  show(shapes, view, milliseconds) {
    const previous = this.actors;
    this.actors = new Map(shapes.map((shape) => [shape.id, this.cast(shape, previous)]));
    for (const [id, actor] of previous) {
      if (!this.actors.has(id)) {
        actor.element.remove();
      }
    }
    this.camera.from = { ...this.camera.now };
    this.camera.to = view;

    cancelAnimationFrame(this.animation);
    const start = performance.now();
    const tick = () => {
      const time = milliseconds > 0 ? Math.min((performance.now() - start) / milliseconds, 1) : 1;
      this.paint((1 - Math.cos(Math.PI * time)) / 2);
      this.animation = time < 1 ? requestAnimationFrame(tick) : 0;
    };
    tick();
  }

  /**
   * @param {Shape} shape
   * @param {Map<string, Actor>} previous
   * @returns {Actor}
   */
  cast(shape, previous) {
    const old = previous.get(shape.id);
    const element =
      old?.element ??
      this.layers[shape.layer].appendChild(document.createElementNS(SVG_NAMESPACE, shape.tag));
    for (const [name, value] of Object.entries({ class: shape.classes, ...shape.attributes })) {
      element.setAttribute(name, value);
    }
    element.textContent = shape.text ?? "";
    if (shape.hint !== undefined) {
      element.appendChild(document.createElementNS(SVG_NAMESPACE, "title")).textContent =
        shape.hint;
    }
    const from = old?.now ?? { ...previous.get(shape.origin ?? "")?.now, opacity: 0 };
    return { element, from, now: {}, to: { ...shape.numbers, opacity: 1 } };
  }

  /** @param {number} progress  from 0 to 1 */
  paint(progress) {
    for (const actor of this.actors.values()) {
      advance(actor, progress);
      for (const [name, value] of Object.entries(actor.now)) {
        actor.element.setAttribute(name, value.toFixed(2));
      }
    }
    advance(this.camera, progress);
    const { x, y, width, height } = this.camera.now;
    this.camera.element.setAttribute("viewBox", `${x} ${y} ${width} ${height}`);
  }
}
