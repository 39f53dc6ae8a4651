// Draws a run's stack as records of labelled words, with arrows for the display and the links.

/**
 * @typedef {{address: number, words: number, role: string, name: string, value: string, frame: Activation | null}}
 * Slot
 */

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
  width: 414
};

/** @param {Field} field @param {number} index @returns {string} */
function elementName(field, index) {
  const [rows, columns] = field.bounds;
  if (!rows) return field.name;
  if (!columns) return `${field.name}[${rows[0] + index}]`;
  const length = columns[1] - columns[0] + 1;
  return `${field.name}[${rows[0] + Math.floor(index / length)}, ${columns[0] + (index % length)}]`;
}

/** @param {string} text @param {number} length @returns {string} */
function clipped(text, length) { return text.length > length ? `${text.slice(0, length - 1)}…` : text; }

class StackPane {
  /** @param {MachineRun} run @param {(address: number) => void} showCode */
  constructor(run, showCode) {
    this.run = run;
    this.showCode = showCode;
    this.drawing = svg('svg', {preserveAspectRatio: 'xMidYMax meet', role: 'img', 'aria-label': 'The stack'});
    this.heading = html('h2', '');
    this.element = html('section', 'stack', this.heading, this.drawing);
    this.element.dataset.convention = run.data.name;
    /** The lowest row in sight. */
    this.firstRow = 0;
    this.geometry = Geometry;
    this.element.addEventListener('wheel', (event) => this.scroll(-Math.sign(event.deltaY) * 3), {passive: true});
  }

  /** @param {number} rows */
  scroll(rows) {
    this.firstRow += rows;
    this.draw(false);
  }

  /** @param {number} word @param {Field | null} field @returns {string} */
  wordText(word, field) {
    if (word === this.run.data.undefinedWord) return '?';
    if (field?.role === 'saved-display' && word === this.run.emptyEntry) return 'empty';
    if (field?.role === 'return-address') return `${word} ↩ line ${this.run.rowAt.get(word - 1)?.line ?? '?'}`;
    return field?.isBoolean && (word === 0 || word === 1) ? String(word === 1) : String(word);
  }

  /**
   * A long array is folded to its ends. @param {Slot[]} slots @param {Field} field @param {number}
   * first @param {number} end @param {Activation | null} frame
   */
  addField(slots, field, first, end, frame) {
    const shownAtEachEnd = 5;
    const count = Math.min(field.words, end - first);
    for (let index = 0; index < count; ++index) {
      const folds = index === shownAtEachEnd && count > 2 * shownAtEachEnd + 2;
      const words = folds ? count - 2 * shownAtEachEnd : 1;
      const written = this.run.now.writes.find(
          (write) => write.count === 1 && write.address >= first + index && write.address < first + index + words);
      const address = written?.address ?? first + index;
      const isShown = !folds || written;
      slots.push({
        address: first + index,
        words,
        role: field.role,
        frame,
        name: isShown ? elementName(field, address - first) : `… ${words} more`,
        value: isShown ? this.wordText(this.run.valueAt(address), field) : ''
      });
      index += words - 1;
    }
  }

  /**
   * Words that no record holds are named for what their instruction said that it pushed. @param {Slot[]}
   * slots @param {number} first @param {number} end @param {Activation | null} frame
   */
  addTemporaries(slots, first, end, frame = null) {
    const mostShown = 5000;
    if (end - first > mostShown) {
      slots.push({
        address: first,
        words: end - mostShown - first,
        role: 'temporary',
        frame: null,
        name: `… ${end - mostShown - first} more`,
        value: ''
      });
    }
    for (let address = Math.max(first, end - mostShown); address < end; ++address) {
      if (address === frame?.returnSlot && this.run.valueAt(address) === frame.callPc + 1) {
        slots.push({
          address,
          words: 1,
          role: 'return-address',
          frame,
          name: 'return address',
          value: String(frame.callPc + 1)
        });
        continue;
      }
      const writer = this.run.writerOf(address);
      const name = writer && /^(PUSH|ADDR) /.test(writer.text) &&
              !/^(begin|check|call|leave|enter|tidy|open|close|undefine) /.test(writer.remark) ?
          writer.remark :
          '';
      slots.push(
          {address, words: 1, role: 'temporary', frame, name, value: this.wordText(this.run.valueAt(address), null)});
    }
  }

  /** From the bottom of the stack. @returns {Slot[]} */
  slots() {
    const {run} = this;
    const activations = [];
    for (let {frame, pc, msp} = run.now; frame;
             [pc, msp, frame] = [frame.callPc, frame.base + frame.routine.bottom, frame.caller]) {
      activations.push({frame, pc, end: msp});
    }
    /** @type {Slot[]} */
    const slots = [];
    let next = run.data.bottom;
    for (const {frame, pc, end} of activations.reverse()) {
      if (!run.data.hasSideTable) {
        this.addTemporaries(slots, next, Math.min(frame.base, end));
        this.addTemporaries(slots, Math.max(next, frame.base), end, frame);
        next = Math.max(next, end);
        continue;
      }
      for (const field of run.data.layouts[run.rowAt.get(pc)?.scope ?? -1] ?? []) {
        this.addField(slots, field, frame.base + field.offset, end, frame);
        next = Math.min(end, frame.base + field.offset + field.words);
      }
      this.addTemporaries(slots, next, end);
      next = end;
    }
    this.addTemporaries(slots, next, run.now.msp);
    return slots;
  }

  /** @param {boolean} followsTop Whether to scroll so that the top of the stack is in sight. */
  draw(followsTop) {
    const {run, geometry} = this;
    const box = this.drawing.getBoundingClientRect();
    const scale = Math.min(box.width / geometry.width, (1.1 * remInPixels()) / 16) || 1;
    const height = box.height / scale;
    const capacity = Math.max(3, Math.floor(height / geometry.row) - 2);
    const slots = this.slots();
    // The view moves in jumps, and only when it must.
    if (followsTop && (slots.length > this.firstRow + capacity || slots.length < this.firstRow + capacity / 4)) {
      this.firstRow = slots.length <= capacity ? 0 : slots.length - Math.floor(capacity * 0.75);
    }
    this.firstRow = Math.max(0, Math.min(this.firstRow, slots.length - 1));
    const shown = slots.slice(this.firstRow, this.firstRow + capacity);

    const yOfRow = (/** @type {number} */ row) =>
        height - geometry.row * (Math.max(-1, Math.min(row - this.firstRow, capacity)) + 1.5);
    const yOfAddress = (/** @type {number} */ address) => {
      const row = slots.findIndex((slot) => address < slot.address + slot.words);
      return yOfRow(row < 0 ? slots.length : row);
    };
    const parts = shown.map((slot, index) => this.slotShape(slot, yOfRow(this.firstRow + index)));
    parts.push(
        ...this.recordShapes(shown, slots, (index) => yOfRow(this.firstRow + index)),
        ...this.displayShapes(height, yOfAddress));
    shown.forEach((slot, index) => {
      const target = run.valueAt(slot.address);
      if (!['static-link', 'dynamic-link', 'saved-display'].includes(slot.role) || target < run.data.bottom) return;
      const [from, to] = [yOfRow(this.firstRow + index), yOfAddress(target)];
      const bulge = geometry.right + Math.min(geometry.titleLeft - geometry.right - 14, 12 + Math.abs(to - from) / 12) +
          (slot.role === 'dynamic-link' ? 18 : 0);
      parts.push(this.arrow(
          slot.role, `M${geometry.right} ${from}C${bulge} ${from} ${bulge} ${to} ${geometry.right + 9} ${to}`,
          geometry.right, to, 1));
    });
    const above = slots.length - this.firstRow - shown.length;
    if (this.firstRow > 0)
      parts.push(
          this.moreShape(`▼ ${slots[this.firstRow].address - run.data.bottom} words below`, yOfRow(-1), -capacity / 2));
    if (above > 0) parts.push(this.moreShape('▲ more above', yOfRow(slots.length), capacity / 2));
    this.drawing.setAttribute('viewBox', `0 0 ${geometry.width} ${height}`);
    this.drawing.replaceChildren(...parts);
  }

  /** @param {string} text @param {number} y @param {number} rows @returns {SVGElement} */
  moreShape(text, y, rows) {
    const shape = svg('text', {class: 'more faint name', x: this.geometry.left + 8, y}, text);
    shape.addEventListener('click', () => this.scroll(Math.round(rows)));
    return shape;
  }

  /** @param {Slot} slot @param {number} y @returns {SVGElement} */
  slotShape(slot, y) {
    const {left, right, row, addressRight} = this.geometry;
    const changed = this.run.now.writes.some(
        (write) => write.address < slot.address + slot.words && write.address + write.count > slot.address);
    const name = slot.role === 'return-address' ? 'return' : slot.name;
    const shape =
        svg('g', {
          class: `slot ${slot.role}${changed ? ' changed' : ''}`,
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
          svg('text', {class: 'faint end', x: addressRight - 6, y: y - 3, 'font-size': 12}, String(slot.address)));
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
      const values = all.filter((slot) => slot.frame === frame && slot.role === 'parameter').map((slot) => slot.value);
      if (frame.routine.bottom < 0 &&
          all.find((slot) => slot.frame === frame && slot.role === 'parameter' && slot.address < frame.base))
        values.reverse();
      const title = frame.caller && this.run.data.hasSideTable ? `${frame.routine.name}(${values.join(', ')})` :
                                                                 frame.routine.name;
      shapes.push(
          svg('rect', {class: 'record', x: left, y: top - row / 2, width: right - left, height: count * row}),
          svg('text', {class: 'title', x: titleLeft, y: top}, svg('title', {}, title),
              clipped(title, Math.floor((width - titleLeft) / 8.5))));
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
    this.geometry = isCompact ? CompactGeometry : Geometry;
    const roles = new Set(Object.values(this.run.data.layouts).flat().map((field) => field.role));
    const legend =
        [['static-link', '— static link'], ['dynamic-link', '– – dynamic link'], ['saved-display', '··· saved display']]
            .filter(([role]) => roles.has(role))
            .map(([role, text]) => html('span', role, text));
    this.heading.replaceChildren(
        isCompact ? this.run.data.name : 'Stack', ...(isCompact ? [] : [html('span', 'display', '— display')]),
        ...legend);
  }
}
