// The pool's frames as a row of cards in LRU order. A card slides along as its page grows old.

const FEWEST_SLOTS = 16;

export class PoolView {
  /** @param {HTMLElement} list */
  constructor(list) {
    this.list = list;
    /** @type {Map<number, HTMLElement>} */
    this.cards = new Map();
  }

  /**
   * @param {import("./recording.js").Timeline} timeline
   * @param {import("./recording.js").Step} step
   */
  show(timeline, step) {
    const slots = Math.max(step.frames.length, FEWEST_SLOTS);
    this.list.style.setProperty("--slots", String(slots));
    const previous = this.cards;
    this.cards = new Map();
    step.frames.forEach(([page, pins, dirty], position) => {
      const card = previous.get(page) ?? this.addCard();
      const [number, owner, state] = card.children;
      number.textContent = String(page);
      // A name may wrap after an underscore.
      const parts = (timeline.owner(page, step) ?? "free").split(/(?<=_)/);
      owner.replaceChildren(...parts.flatMap((part) => [part, document.createElement("wbr")]));
      state.textContent = [pins > 0 && (pins > 1 ? `pin×${pins}` : "pin"), dirty && "dirty"]
        .filter(Boolean)
        .join(" ");
      card.title = `page ${page}: ${owner.textContent}, ${pins} pinned${dirty ? ", dirty" : ""}`;
      card.classList.toggle("pinned", pins > 0);
      card.classList.toggle("dirty", dirty > 0);
      card.classList.toggle("current", page === step.page || page === step.other);
      card.style.left = `${(100 * (slots - step.frames.length + position)) / slots}%`;
      this.cards.set(page, card);
      previous.delete(page);
    });
    previous.forEach((card) => card.remove());
  }

  addCard() {
    const card = this.list.appendChild(document.createElement("li"));
    card.append(...["b", "span", "strong"].map((tag) => document.createElement(tag)));
    return card;
  }
}
