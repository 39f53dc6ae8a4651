// Scrolls a drawing that holds only the rows in sight. The drawing stays put while the browser scrolls a box as tall as
// all the rows, so a finger, a wheel and a scroll bar work as they do anywhere else.

class RowScroller {
  /** @param {Element} drawing @param {string} label @param {() => void} redraw */
  constructor(drawing, label, redraw) {
    this.redraw = redraw;
    this.extent = html('div', 'extent', drawing);
    this.element = html('div', 'scroller', this.extent);
    Object.assign(this.element, {role: 'group', ariaLabel: label, tabIndex: 0});
    /** Those scrolled out of sight at the top. */
    this.rowsAbove = 0;
    this.rowsHidden = 0;
    this.rowsInSight = 0;
    this.rowPixels = 1;
    this.element.addEventListener('scroll', () => this.scrollTo(this.rowsScrolled()));
    this.element.addEventListener('keydown', (event) => this.press(event));
    // After a click, the arrow keys go on stepping through the run.
    this.element.addEventListener('click', () => this.element.blur());
  }

  /** @returns {number} */
  rowsScrolled() { return Math.round(this.element.scrollTop / this.rowPixels); }

  /** @param {number} rows @param {number} rowsInSight @param {number} rowPixels */
  fit(rows, rowsInSight, rowPixels) {
    this.rowsHidden = Math.max(0, rows - rowsInSight);
    this.rowsInSight = rowsInSight;
    this.rowPixels = rowPixels;
    this.rowsAbove = Math.min(this.rowsAbove, this.rowsHidden);
    this.extent.style.setProperty('--hidden', `${this.rowsHidden * rowPixels}px`);
    // Setting it needlessly would stop a swipe short.
    if (this.rowsScrolled() !== this.rowsAbove) this.element.scrollTop = this.rowsAbove * rowPixels;
  }

  /** @param {number} rowsAbove */
  scrollTo(rowsAbove) {
    const before = this.rowsAbove;
    this.rowsAbove = Math.max(0, Math.min(rowsAbove, this.rowsHidden));
    if (this.rowsAbove !== before) this.redraw();
  }

  /** @param {number} rows Downward. */
  scrollBy(rows) { this.scrollTo(this.rowsAbove + rows); }

  /** @param {KeyboardEvent} event */
  press(event) {
    const page = this.rowsInSight - 1;
    const rows = {ArrowUp: -1, ArrowDown: 1, PageUp: -page, PageDown: page, Home: -Infinity, End: Infinity}[event.key];
    if (!rows) return;
    event.preventDefault();
    event.stopPropagation();
    this.scrollBy(rows);
  }
}
