// The page's one tip: a sentence beside a row. It floats above the panes, so it moves none of them.

class Tip {
  constructor() {
    this.element = byId('tip');
    /** The row that it is open for. @type {HTMLElement | null} */
    this.row = null;
    this.timer = 0;
    this.element.addEventListener('click', () => this.close());
    this.element.addEventListener('mouseleave', ({relatedTarget}) => this.leaveFor(relatedTarget));
    addEventListener('pointerdown', ({target}) => this.leaveFor(target));
    addEventListener('scroll', () => this.place(), {capture: true});
  }

  /** With no text, it only closes. @param {HTMLElement} row @param {string} text */
  open(row, text) {
    this.close();
    if (text === '') return;
    this.row = row;
    row.setAttribute('aria-describedby', this.element.id);
    this.element.textContent = text;
    this.element.hidden = false;
    this.place();
  }

  /** For news, which closes by itself. @param {HTMLElement} row @param {string} text */
  openBriefly(row, text) {
    const millisecondsToRead = 5000;
    this.open(row, text);
    this.timer = setTimeout(() => this.close(), millisecondsToRead);
  }

  close() {
    clearTimeout(this.timer);
    this.row?.removeAttribute('aria-describedby');
    this.row = null;
    this.element.hidden = true;
  }

  /** It stays open while the pointer is on it or on its row. @param {EventTarget | null} target */
  leaveFor(target) {
    if (!(target instanceof Node && (this.element.contains(target) || this.row?.contains(target)))) this.close();
  }

  /** To the left of the row if there is room, where it hides no other row. Otherwise above it, or else below. */
  place() {
    if (!this.row) return;
    if (!this.row.checkVisibility()) return this.close();
    const row = this.row.getBoundingClientRect();
    const isScrolledOutOf = (/** @type {Element | null} */ pane) => {
      const box = pane?.getBoundingClientRect();
      return !box || row.bottom <= box.top || row.top >= box.bottom;
    };
    if (isScrolledOutOf(this.row.parentElement) || isScrolledOutOf(byId('panes'))) return this.close();

    const margin = 4;
    const {width, height} = this.element.getBoundingClientRect();
    const [left, top] = row.left - width >= margin ?
        [row.left - width, row.top + (row.height - height) / 2] :
        [row.right - width, row.top - height >= margin ? row.top - height : row.bottom];
    const within = (/** @type {number} */ wanted, /** @type {number} */ room) =>
        Math.max(margin, Math.min(wanted, room - margin));
    this.element.style.translate = `${within(left, innerWidth - width)}px ${within(top, innerHeight - height)}px`;
  }
}
