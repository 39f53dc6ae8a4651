// Small helpers that both kinds of view use. Text only ever reaches the page through `textContent`.

/**
 * What the controls need of a view.
 * @typedef {object} View
 * @property {() => number} time
 * @property {() => number} lastTime
 * @property {(time: number) => void} seek
 * @property {(unit: Unit, time: number) => boolean} stopsAt
 * @property {() => void} draw
 * @property {() => string} ending
 */
/** @typedef {"step" | "line" | "call"} Unit */

/** As `JsonTable` in recording.h writes it. @typedef {{names: string[], rows: any[][]}} Table */

/** @param {Table} table @returns {any[]} */
function rowsOf({names, rows}) {
  return rows.map((row) => Object.fromEntries(names.map((name, index) => [name, row[index]])));
}

/** @param {string} id @returns {HTMLElement} */
function byId(id) { return /** @type {HTMLElement} */ (document.getElementById(id)); }

/** @param {string} tag @param {string} className @param {...(string | Node)} children @returns {HTMLElement} */
function html(tag, className, ...children) {
  const element = document.createElement(tag);
  element.className = className;
  element.append(...children);
  return element;
}

/**
 * @param {string} tag @param {Record<string, string | number>} attributes @param {...(string | Node)}
 *     children @returns {SVGElement}
 */
function svg(tag, attributes, ...children) {
  const element = /** @type {SVGElement} */ (document.createElementNS(byId('svg-namespace').namespaceURI, tag));
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, String(value));
  element.append(...children);
  return element;
}

/** @returns {number} */
function remInPixels() { return parseFloat(getComputedStyle(document.documentElement).fontSize); }

/** @param {Uint8Array} bytes @param {number} length */
function showOutput(bytes, length) {
  const mostShown = 20000;
  const output = byId('output');
  output.textContent = (length > mostShown ? '…' : '') +
      new TextDecoder().decode(bytes.subarray(Math.max(0, length - mostShown), length));
  output.scrollTop = output.scrollHeight;
}

/** A scrolling list that makes only the rows in sight, so that its length costs nothing. */
class RowList {
  /**
   * @param {HTMLElement} element @param {() => number} count @param {(index: number) => HTMLElement}
   *     makeRow @param {(index: number) => void} pick
   */
  constructor(element, count, makeRow, pick) {
    this.element = element;
    this.count = count;
    this.makeRow = makeRow;
    element.addEventListener('scroll', () => this.draw());
    element.addEventListener('click', (event) => {
      const row = /** @type {HTMLElement} */ (event.target).closest('.row');
      if (row instanceof HTMLElement) pick(Number(row.dataset.index));
    });
  }

  /** @returns {number} */
  get rowHeight() { return 1.4 * remInPixels(); }

  /** Scrolls only if the row is out of sight. @param {number} index */
  reveal(index) {
    this.draw();
    const top = index * this.rowHeight;
    const {scrollTop, clientHeight} = this.element;
    if (index < 0 || (top >= scrollTop && top + this.rowHeight <= scrollTop + clientHeight)) return;
    this.element.scrollTop = top - clientHeight / 3;
    this.draw();
  }

  draw() {
    const height = this.rowHeight;
    const first = Math.floor(this.element.scrollTop / height);
    const end = Math.min(this.count(), first + Math.ceil(this.element.clientHeight / height) + 1);
    const spacer = html('div', '');
    spacer.style.height = `${this.count() * height}px`;
    for (let index = first; index < end; ++index) {
      const row = spacer.appendChild(this.makeRow(index));
      row.dataset.index = String(index);
      row.style.top = `${index * height}px`;
    }
    this.element.replaceChildren(spacer);
  }
}

/**
 * @param {string[]} lines @param {(line: number) => string} classOf @param {(line: number) => void}
 *     pick @returns {RowList}
 */
function sourceList(lines, classOf, pick) {
  const longest = 400;
  const makeRow = (/** @type {number} */ index) => html(
      'div', `row ${classOf(index + 1)}`, html('span', 'number', String(index + 1)), lines[index].slice(0, longest));
  return new RowList(byId('source'), () => lines.length, makeRow, (index) => pick(index + 1));
}
