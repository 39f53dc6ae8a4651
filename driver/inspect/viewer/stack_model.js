// What each word of a run's stack is, at the moment that the run is at.

/**
 * @typedef {{address: number, words: number, role: string, name: string, value: string, frame: Activation | null,
 * argument?: number, isReference?: boolean, shownAddress?: number}} Slot
 */

/**
 * A field of a record that is on the stack, from `first`. `end` is the first word above its call. @typedef {{field:
 * Field, first: number, end: number, frame: Activation}} Placed
 */

/** @typedef {{frame: Activation, shape: RecordShape, end: number}} OpenCall */

/** @param {Field} field @param {number} index @returns {string} */
function elementName(field, index) {
  const [rows, columns] = field.bounds;
  if (!rows) return field.name;
  if (!columns) return `${field.name}[${rows[0] + index}]`;
  const length = columns[1] - columns[0] + 1;
  return `${field.name}[${rows[0] + Math.floor(index / length)}, ${columns[0] + (index % length)}]`;
}

/** @param {Field} field @returns {boolean} */
function isArray(field) { return field.bounds.length > 0 && !field.isReference; }

/** @param {Field} field @returns {string} */
function arrayName(field) { return `${field.name}[${field.bounds.map((ends) => ends.join('..')).join(', ')}]`; }

class StackModel {
  /** @param {MachineRun} run */
  constructor(run) { this.run = run; }

  /** @param {number} word @param {Field | null} field @returns {string} */
  wordText(word, field) {
    if (word === this.run.data.undefinedWord) return '?';
    if (field?.role === 'saved-display' && word === this.run.emptyEntry) return 'empty';
    if (field?.role === 'return-address') return `${word} ↩ line ${this.run.rowAt.get(word - 1)?.line ?? '?'}`;
    return field?.isBoolean && (word === 0 || word === 1) ? String(word === 1) : String(word);
  }

  /** Outermost first. @returns {OpenCall[]} */
  activations() {
    const all = [];
    let {frame, pc, msp: end, shape: told} = this.run.now;
    while (frame) {
      const shape =
          told ?? {base: frame.base, bottom: frame.routine.bottom, layout: this.run.rowAt.get(pc)?.scope ?? -1};
      all.push({frame, shape, end});
      [pc, end, told, frame] =
          [frame.callPc, Math.min(end, shape.base + shape.bottom), frame.callerShape ?? null, frame.caller];
    }
    return all.reverse();
  }

  /** @param {OpenCall} activation @returns {Placed[]} */
  fieldsOf({frame, shape, end}) {
    const fields = this.run.data.layouts[shape.layout] ?? [];
    return fields.map((field) => ({field, first: shape.base + field.offset, end, frame}))
        .filter(({first}) => first < end);
  }

  /** @returns {Placed[]} */
  placedFields() { return this.activations().flatMap((activation) => this.fieldsOf(activation)); }

  /**
   * An array is one slot, which shows an element only as it is written. @param {Placed} placed @param {Placed[]}
   * beneath @returns {Slot}
   */
  slotOf({field, first, end, frame}, beneath) {
    const {run} = this;
    const words = Math.min(field.words, end - first);
    const slot = {
      address: first,
      words,
      role: field.role,
      frame,
      argument: field.argument,
      name: field.name,
      value: this.wordText(run.valueAt(first), field)
    };
    if (field.isReference) {
      const address = run.valueAt(first);
      const target = beneath.find((each) => address >= each.first && address < each.first + each.field.words);
      const name =
          target && (field.bounds.length > 0 ? target.field.name : elementName(target.field, address - target.first));
      return {...slot, isReference: true, value: `→ ${name ?? address}`};
    }
    if (words === 1 && !isArray(field)) return slot;
    const written =
        run.now.writes.find(({address, count}) => count === 1 && address >= first && address < first + words);
    if (written)
      return {
        ...slot,
        shownAddress: written.address,
        name: elementName(field, written.address - first),
        value: this.wordText(written.value, field)
      };
    return {...slot, name: isArray(field) ? arrayName(field) : field.name, value: `${words} words`};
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
    /** @type {Slot[]} */
    const slots = [];
    /** @type {Placed[]} */
    const beneath = [];
    let next = run.data.bottom;
    for (const activation of this.activations()) {
      const {frame, end} = activation;
      if (!run.data.hasSideTable) {
        this.addTemporaries(slots, next, Math.min(frame.base, end));
        this.addTemporaries(slots, Math.max(next, frame.base), end, frame);
        next = Math.max(next, end);
        continue;
      }
      for (const placed of this.fieldsOf(activation)) {
        slots.push(this.slotOf(placed, beneath));
        beneath.push(placed);
        next = Math.min(end, placed.first + placed.field.words);
      }
      this.addTemporaries(slots, next, end);
      next = end;
    }
    this.addTemporaries(slots, next, run.now.msp);
    return slots;
  }
}
