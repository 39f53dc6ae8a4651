// A scrolling list whose rows wrap and take focus. A long one holds only a stretch of its rows at a time.

/**
 * @typedef {object} Rows
 * @property {() => number} count
 * @property {(index: number) => string} state Its classes, and after any `|` whatever else its content depends on.
 * @property {(index: number) => string} number What its gutter shows.
 * @property {(index: number) => (string | Node)[]} content
 * @property {(index: number) => void} pick
 * @property {(index: number) => boolean} hasBreakpoint
 * @property {(index: number) => BreakpointNews} toggleBreakpoint
 * @property {(index: number) => string} [tip]
 */
/** @typedef {(row: HTMLElement, target: HTMLElement) => void} RowListener */

class RowList {
  static mostRows = 1500;

  /** @param {HTMLElement} element @param {Tip} tip @param {Rows} rows */
  constructor(element, tip, rows) {
    this.element = element;
    this.tip = tip;
    this.rows = rows;
    this.first = 0;
    /** The row that Tab leads to. */
    this.focused = 0;
    /** @type {HTMLElement | null} */
    this.hovered = null;
    element.role = 'listbox';
    element.addEventListener('scroll', () => this.slide());
    element.addEventListener('keydown', (event) => this.press(event));
    element.ariaKeyShortcuts = 'b';
    this.listen('click', (row, target) => {
      // After a click, the arrow keys go on stepping through the run.
      row.blur();
      if (target.closest('.number')) return this.toggleBreakpoint(Number(row.dataset.index));
      rows.pick(Number(row.dataset.index));
      this.openTip(row);
    });
    this.followWithTip();
  }

  followWithTip() {
    const {element} = this;
    // A row that only scrolls under a resting pointer must not take the tip from the keyboard.
    this.listen('mousemove', (row) => {
      if (row !== this.hovered) this.openTip(row);
      this.hovered = row;
    });
    element.addEventListener('mouseleave', () => this.hovered = null);
    this.listen('focus', (row) => {
      if (!row.matches(':focus-visible')) return;
      row.scrollIntoView({block: 'nearest'});
      this.openTip(row);
    });
    this.listen('blur', (row) => this.tip.row === row && this.tip.close());
    element.addEventListener('mouseout', ({relatedTarget}) => {
      if (this.tip.row !== document.activeElement && element.contains(this.tip.row)) this.tip.leaveFor(relatedTarget);
    });
  }

  /** To every row, even for an event that does not bubble. @param {string} type @param {RowListener} listener */
  listen(type, listener) {
    this.element.addEventListener(type, (event) => {
      const target = /** @type {HTMLElement} */ (event.target);
      const row = target.closest('.row');
      if (row instanceof HTMLElement) listener(row, target);
    }, {capture: true});
  }

  /** @param {HTMLElement} row */
  openTip(row) {
    if (this.rows.tip) this.tip.open(row, this.rows.tip(Number(row.dataset.index)));
  }

  /** @param {number} index */
  toggleBreakpoint(index) {
    const {text, isSurprise} = this.rows.toggleBreakpoint(index);
    const row = this.rowAt(index);
    announce(text);
    if (isSurprise && row) this.tip.openBriefly(row, text);
    this.draw();
  }

  /** @param {number} index @returns {HTMLElement | undefined} */
  rowAt(index) { return /** @type {HTMLElement} */ (this.element.children[index - this.first]); }

  /** @param {KeyboardEvent} event */
  press(event) {
    if (event.key === 'Enter' || event.key === ' ') {
      this.rows.pick(this.focused);
    } else if (event.key === 'b' && !isForBrowser(event)) {
      this.toggleBreakpoint(this.focused);
    } else if (event.key === 'ArrowDown' || event.key === 'ArrowUp') {
      const index = Math.max(0, Math.min(this.focused + (event.key === 'ArrowDown' ? 1 : -1), this.rows.count() - 1));
      this.reveal(index);
      this.focusOn(index);
      this.rowAt(index)?.focus();
    } else {
      return;
    }
    event.preventDefault();
    event.stopPropagation();
  }

  /** @param {number} index */
  focusOn(index) {
    this.rowAt(this.focused)?.setAttribute('tabindex', '-1');
    this.focused = index;
    this.rowAt(index)?.setAttribute('tabindex', '0');
  }

  /** Makes the rows afresh. @param {number} middle */
  rebuild(middle) {
    const count = this.rows.count();
    this.first = Math.max(0, Math.min(middle - RowList.mostRows / 2, count - RowList.mostRows));
    this.element.replaceChildren(...Array.from({length: Math.min(count, RowList.mostRows)}, (_, offset) => {
      const row = html('div', 'row');
      row.role = 'option';
      row.tabIndex = -1;
      row.dataset.index = String(this.first + offset);
      return row;
    }));
    this.focusOn(Math.min(middle, count - 1));
    this.draw();
  }

  /** At either end of the stretch, moves it on. */
  slide() {
    const {scrollTop, scrollHeight, clientHeight, children} = this.element;
    const isAtTop = scrollTop === 0 && this.first > 0;
    const isAtEnd = scrollTop + clientHeight >= scrollHeight - 1 && this.first + children.length < this.rows.count();
    if (clientHeight === 0 || (!isAtTop && !isAtEnd)) return;
    const edge = isAtTop ? this.first : this.first + children.length - 1;
    this.rebuild(edge);
    this.element.scrollTop = (this.rowAt(edge)?.offsetTop ?? 0) - (isAtTop ? 0 : clientHeight);
  }

  /** @param {number} index */
  reveal(index) {
    if (this.element.children.length === 0 || (index >= 0 && !this.rowAt(index))) this.rebuild(Math.max(index, 0));
    this.draw();
    if (index < 0) return;
    if (!this.element.contains(document.activeElement)) this.focusOn(index);
    keepInView(this.element, this.rowAt(index));
  }

  draw() {
    for (const row of /** @type {HTMLCollectionOf<HTMLElement>} */ (this.element.children)) {
      const index = Number(row.dataset.index);
      const hasBreakpoint = this.rows.hasBreakpoint(index);
      const state = `${this.rows.state(index)}|${hasBreakpoint}`;
      if (row.dataset.state === state) continue;
      row.dataset.state = state;
      row.className = `row ${state.split('|')[0]}`;
      row.classList.toggle('breakpoint', hasBreakpoint);
      row.ariaCurrent = String(state.startsWith('now'));
      row.ariaSelected = String(state.startsWith('picked'));
      row.replaceChildren(
          hasBreakpoint ? html('span', 'spoken', 'breakpoint, ') : '', html('span', 'number', this.rows.number(index)),
          ...this.rows.content(index));
    }
  }
}
