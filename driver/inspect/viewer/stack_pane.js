// Draws a run's stack as records of labelled words, with arrows for the display and the links.

/** In the drawing's own units. */
const Geometry = {
  row: 26,
  displayRight: 56,
  addressRight: 146,
  left: 152,
  right: 392,
  titleLeft: 436,
  width: 570
};
const CompactGeometry = {
  row: 26,
  displayRight: 44,
  addressRight: 0,
  left: 84,
  right: 288,
  titleLeft: 328,
  width: 424
};

/** @param {string} text @param {number} length @returns {string} */
function clipped(text, length) { return text.length > length ? `${text.slice(0, length - 1)}…` : text; }

class StackPane {
  /** @param {MachineRun} run @param {(address: number) => void} showCode */
  constructor(run, showCode) {
    this.run = run;
    this.model = new StackModel(run);
    this.showCode = showCode;
    this.drawing = svg('svg', {preserveAspectRatio: 'xMidYMax meet', 'aria-hidden': 'true'});
    this.spoken = html('ul', 'spoken');
    this.spoken.ariaLabel = 'The stack, from its top';
    this.heading = html('h2', '');
    this.scroller = new RowScroller(this.drawing, `The stack, under ${run.data.name}`, () => this.drawRows());
    this.element = html('section', 'stack', this.heading, this.scroller.element, this.spoken);
    this.element.dataset.convention = run.data.name;
    this.geometry = Geometry;
    /** The moment that `slots` are of. */
    this.time = -1;
    /** @type {Slot[]} */
    this.slots = [];
  }

  /** Each step brings the top of the stack back into sight. */
  draw() {
    if (this.time !== this.run.time) {
      this.time = this.run.time;
      this.slots = this.model.slots();
      this.scroller.rowsAbove = 0;
      this.speak(this.slots);
    }
    this.drawRows();
  }

  /**
   * Fits the geometry to the pane, with rows that stretch to fill it. The lowest is kept for what is out of sight.
   * @returns {{height: number, capacity: number}}
   */
  measure() {
    const headroom = 12;
    const box = this.drawing.getBoundingClientRect();
    const usual = box.width < 0.8 * Geometry.width ? CompactGeometry : Geometry;
    const scale = Math.min(box.width / usual.width, (1.1 * remInPixels()) / 16) || 1;
    const height = box.height / scale;
    const capacity = Math.max(2, Math.floor((height - headroom) / usual.row) - 1);
    this.geometry = {...usual, row: Math.max(usual.row, (height - headroom) / (capacity + 1))};
    this.scroller.fit(this.slots.length, capacity, this.geometry.row * scale);
    return {height, capacity};
  }

  drawRows() {
    const {height, capacity} = this.measure();
    const {run, geometry, slots} = this;
    const {rowsAbove, rowsHidden} = this.scroller;
    const firstRow = rowsHidden - rowsAbove;
    // If there are more above, the top row says so.
    const shown = slots.slice(firstRow, firstRow + capacity - Math.min(rowsAbove, 1));

    const yOfRow = (/** @type {number} */ row) =>
        height - geometry.row * (Math.max(-1, Math.min(row - firstRow, shown.length)) + 1.5);
    const yOfAddress = (/** @type {number} */ address) => {
      const row = slots.findIndex((slot) => address < slot.address + slot.words);
      return yOfRow(row < 0 ? slots.length : row);
    };
    const parts = shown.map((slot, index) => this.slotShape(slot, yOfRow(firstRow + index)));
    parts.push(
        ...this.recordShapes(shown, slots, (index) => yOfRow(firstRow + index)),
        ...this.displayShapes(height, yOfAddress));
    shown.forEach((slot, index) => {
      const target = run.valueAt(slot.address);
      const kind = slot.isReference ? 'reference' : slot.role;
      if (!['static-link', 'dynamic-link', 'saved-display', 'reference'].includes(kind) || target < run.data.bottom)
        return;
      const [from, to] = [yOfRow(firstRow + index), yOfAddress(target)];
      const bulge = geometry.right + Math.min(geometry.titleLeft - geometry.right - 14, 12 + Math.abs(to - from) / 12) +
          (slot.role === 'dynamic-link' ? 18 : 0);
      parts.push(this.arrow(
          kind, `M${geometry.right} ${from}C${bulge} ${from} ${bulge} ${to} ${geometry.right + 9} ${to}`,
          geometry.right, to, 1));
    });
    // A word that has changed far down is shown in the row beneath the others.
    const changedBelow = slots.slice(0, firstRow).find((slot) => this.isChanged(slot));
    if (changedBelow) {
      parts.push(this.slotShape(changedBelow, yOfRow(-1)));
    } else if (firstRow > 0) {
      parts.push(
          this.moreShape(`▼ ${slots[firstRow].address - run.data.bottom} words below`, yOfRow(-1), capacity / 2));
    }
    if (rowsAbove > 0) parts.push(this.moreShape('▲ more above', yOfRow(slots.length), -capacity / 2));
    this.drawing.setAttribute('viewBox', `0 0 ${geometry.width} ${height}`);
    this.drawing.replaceChildren(...parts);
  }

  /** The same for a screen reader. @param {Slot[]} slots */
  speak(slots) {
    const mostSpoken = 60;
    const lines =
        slots.slice(-mostSpoken)
            .reverse()
            .map(
                ({address, frame, name, value}) => `word ${address}${frame ? `, in ${frame.routine.name}` : ''}: ${
                    name || 'temporary'} is ${value === '?' ? 'undefined' : value}`);
    if (slots.length > mostSpoken) lines.push(`and ${slots.length - mostSpoken} more beneath`);
    for (const [level, base] of this.run.display) {
      if (base !== this.run.emptyEntry) lines.push(`display entry ${level} points at word ${base}`);
    }
    this.spoken.replaceChildren(...lines.map((line) => html('li', '', line)));
  }

  /** @param {Slot} slot @returns {boolean} */
  isChanged(slot) {
    return this.run.now.writes.some(
        (write) => write.address < slot.address + slot.words && write.address + write.count > slot.address);
  }

  /** @param {string} text @param {number} y @param {number} rows @returns {SVGElement} */
  moreShape(text, y, rows) {
    const shape = svg('text', {class: 'more faint name', x: this.geometry.left + 8, y}, text);
    shape.addEventListener('click', () => this.scroller.scrollBy(Math.trunc(rows)));
    return shape;
  }

  /** @param {Slot} slot @param {number} y @returns {SVGElement} */
  slotShape(slot, y) {
    const {left, right, row, addressRight} = this.geometry;
    // With only a faint `?`, the row would look blank.
    const name = slot.role === 'return-address' ? 'return' : slot.name || (slot.value === '?' ? 'UNDEFINED' : '');
    const shape =
        svg('g', {
          class: `slot ${slot.role}${this.isChanged(slot) ? ' changed' : ''}`,
          'data-address': slot.address,
          'data-name': slot.name,
          'data-routine': slot.frame?.routine.name ?? ''
        },
            svg('title', {}, `${slot.address}: ${slot.name} ${slot.value === '?' ? 'UNDEFINED' : slot.value}`),
            svg('rect', {x: left, y: y - row / 2, width: right - left, height: row}),
            svg('text', {class: 'name', x: left + 6, y},
                clipped(name, Math.floor((right - left - 16 - 9 * slot.value.length) / 7.6))),
            svg('text', {class: `value end${slot.value === '?' ? ' faint' : ''}`, x: right - 6, y}, slot.value));
    if (addressRight > 0)
      shape.append(
          svg('text', {class: 'faint end', x: addressRight - 6, y: y - 3, 'font-size': 12},
              String(slot.shownAddress ?? slot.address)));
    if (slot.role === 'return-address')
      shape.addEventListener('click', () => this.showCode(this.run.valueAt(slot.address)));
    return shape;
  }

  /**
   * An outline and a title for each record in sight. @param {Slot[]} shown @param {Slot[]} all @param {(index: number)
   * => number} yOf @returns {SVGElement[]}
   */
  recordShapes(shown, all, yOf) {
    const {left, right, row, titleLeft, width} = this.geometry;
    const shapes = [];
    for (const frame of new Set(shown.map((slot) => slot.frame))) {
      if (!frame) continue;
      const first = shown.findIndex((slot) => slot.frame === frame);
      const count = shown.filter((slot) => slot.frame === frame).length;
      const top = yOf(first + count - 1);
      const values = all.filter((slot) => slot.frame === frame && slot.role === 'parameter')
                         .sort((a, b) => (a.argument ?? 0) - (b.argument ?? 0))
                         .map((slot) => slot.value);
      const title = frame.caller && this.run.data.hasSideTable ? `${frame.routine.name}(${values.join(', ')})` :
                                                                 frame.routine.name;
      shapes.push(
          svg('rect', {class: 'record', x: left, y: top - row / 2, width: right - left, height: count * row}),
          svg('text', {class: 'title', x: titleLeft, y: top}, svg('title', {}, title),
              clipped(title, Math.floor((width - titleLeft) / 9.2))));
      if (count > 1 && frame.routine.level >= 0)
        shapes.push(
            svg('text', {class: 'faint name', x: titleLeft, y: top + row * 0.8}, `level ${frame.routine.level}`));
    }
    return shapes;
  }

  /** @param {number} height @param {(address: number) => number} yOfAddress @returns {SVGElement[]} */
  displayShapes(height, yOfAddress) {
    const {run} = this;
    const {row, displayRight, left} = this.geometry;
    const levels = run.levels.slice(0, Math.floor(height / row) - 3);
    const shapes = [svg('text', {class: 'faint name', x: 4, y: height - row * 0.5, 'font-size': 14}, 'display')];
    levels.forEach((level, index) => {
      const y = height - row * (index + 1.5);
      const base = run.display.get(level) ?? run.emptyEntry;
      shapes.push(svg(
          'g',
          {class: `entry${run.now.display?.[0] === level ? ' changed' : ''}`, 'data-level': level, 'data-base': base},
          svg('rect', {x: 22, y: y - row / 2, width: displayRight - 22, height: row}),
          svg('text', {class: 'faint end', x: 19, y}, String(level)),
          svg('text', {x: (displayRight + 22) / 2, y, 'text-anchor': 'middle'}, base === run.emptyEntry ? '' : '•')));
      if (base === run.emptyEntry) return;
      // Deeper levels point higher, so giving them the lanes further left keeps the arrows from crossing.
      const to = yOfAddress(base) + 8;
      const lane = displayRight + 6 +
          ((levels.length - 1 - index) * Math.min(44, left - displayRight - 16)) / Math.max(levels.length, 3);
      shapes.push(this.arrow('display', `M${(displayRight + 22) / 2} ${y}H${lane}V${to}H${left - 8}`, left, to, -1));
    });
    return shapes;
  }

  /**
   * @param {string} kind @param {string} path @param {number} x @param {number} y @param {number}
   *     tailSide @returns {SVGElement}
   */
  arrow(kind, path, x, y, tailSide) {
    return svg(
        'g', {class: `arrow ${kind}`}, svg('path', {d: path}),
        svg('polygon', {points: `${x},${y} ${x + 10 * tailSide},${y - 5} ${x + 10 * tailSide},${y + 5}`}));
  }

  /** @param {boolean} isCompact */
  prepare(isCompact) {
    const roles = new Set(
        Object.values(this.run.data.layouts).flat().map((field) => field.isReference ? 'reference' : field.role));
    const legend =
        [
          ['static-link', '— static link'], ['dynamic-link', '– – dynamic link'],
          ['saved-display', '··· saved display'], ['reference', '— reference']
        ].filter(([role]) => roles.has(role))
            .map(([role, text]) => html('span', role, text));
    this.heading.replaceChildren(
        isCompact ? this.run.data.name : 'Stack', ...(isCompact ? [] : [html('span', 'display', '— display')]),
        ...legend);
  }
}
