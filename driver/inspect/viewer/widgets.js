// Small helpers that both kinds of view use. Text only ever reaches the page through `textContent`.

/**
 * What the controls need of a view.
 * @typedef {object} View
 * @property {() => number} time
 * @property {() => number} lastTime
 * @property {(time: number) => void} seek
 * @property {(unit: Unit, time: number) => boolean} stopsAt
 * @property {SourcePane} source
 * @property {() => void} toggleBreakpoint On what runs next.
 * @property {() => void} draw
 * @property {() => string} ending
 * @property {() => string} variant What the address says besides the step.
 * @property {(name: string) => void} showVariant
 */
/** @typedef {"step" | "line" | "call" | "breakpoint"} Unit */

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

/** Tells a screen reader what others can see. @param {string} text */
function announce(text) { byId('announced').replaceChildren(text); }

/** Ctrl, Alt and the like make a key the browser's. @param {KeyboardEvent} event @returns {boolean} */
function isForBrowser(event) { return event.ctrlKey || event.metaKey || event.altKey; }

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

/** Scrolls only if it is out of sight. @param {HTMLElement} pane @param {Element | null | undefined} element */
function keepInView(pane, element) {
  if (!element) return;
  const [outer, inner] = [pane.getBoundingClientRect(), element.getBoundingClientRect()];
  if (inner.top < outer.top || inner.bottom > outer.top + pane.clientHeight)
    pane.scrollTop += inner.top - outer.top - Math.max(0, pane.clientHeight - inner.height) / 3;
  if (inner.left < outer.left || inner.right > outer.left + pane.clientWidth)
    pane.scrollLeft += inner.left - outer.left - pane.clientWidth / 2;
}

/** Whether another page shows this one, in a frame. @returns {boolean} */
function isFramed() { return parent !== window; }

/** A sandbox hides the parent's origin, and these messages hold nothing private. @param {object} message */
function tellParent(message) {
  if (isFramed()) parent.postMessage(message, '*');
}

/** @returns {boolean} */
function isPhone() { return matchMedia('(max-width: 720px)').matches; }
