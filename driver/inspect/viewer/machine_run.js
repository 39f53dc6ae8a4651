// Replays one recorded run of the 488 machine. It applies and takes back changes, and knows no instruction.

/**
 * @typedef {{offset: number, words: number, role: string, name: string, isBoolean: boolean, isReference: boolean,
 * bounds: number[][], argument?: number}} Field
 */
/** @typedef {{name: string, level: number, bottom: number}} RoutineFacts */
/**
 * @typedef {{address: number, label: string, text: string, remark: string, designLine: string, line: number,
 * scope: number, startsStatement: boolean, endsEntry: boolean, span: number[], description: number}} CodeRow
 */
/**
 * @typedef {object} MachineData As machine_recording.cpp writes it.
 * @property {string} name
 * @property {string} ending
 * @property {boolean} hasSideTable Without one, the calls are inferred.
 * @property {Finding[]} findings
 * @property {number} undefinedWord
 * @property {number} start
 * @property {number} bottom
 * @property {number} peak
 * @property {Table} code
 * @property {string[]} descriptions What instructions do. A row of `code` has an index into it.
 * @property {RoutineFacts[]} routines
 * @property {Record<string, Field[]>} layouts The fields of a record: for each scope that the run was in, or as
 * `RecordShape` numbers them.
 * @property {string} output
 * @property {string} steps
 */
/** @typedef {{step: number, address: number, code: string, message: string}} Finding */
/**
 * @typedef {object} Activation
 * @property {RoutineFacts} routine
 * @property {number} base
 * @property {Activation | null} caller
 * @property {number} callPc
 * @property {string} key
 * @property {RecordShape | null} [callerShape]
 * @property {number} [returnSlot] Of an inferred call, where its return address is.
 */
/**
 * Under a user's design, a record as it is at one moment. Otherwise its routine and its scope tell all this.
 * @typedef {{base: number, bottom: number, layout: number}} RecordShape
 */
/** @typedef {{address: number, count: number, value: number, oldValues: number[], oldWriters: number[]}} Write */
/**
 * @typedef {{pc: number, msp: number, printed: number, frame: Activation | null, shape: RecordShape | null,
 * writes: Write[], display: number[] | null, goesAstray?: boolean}} Moment
 */

const Change = {
  end: 0,
  words: 1,
  display: 2,
  output: 3,
  call: 4,
  return: 5,
  inferredCall: 6,
  inferredRecord: 7,
  record: 8,
  entered: 9,
  astray: 10
};

/** The inverse of `NumberStream` in machine_recording.cpp. @param {string} text @returns {number[]} */
function decodeNumbers(text) {
  const alphabet = 'ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/';
  const radix = alphabet.length / 2;
  const numbers = [];
  let sum = 0;
  let scale = 1;
  for (const character of text) {
    const digit = alphabet.indexOf(character);
    sum += (digit % radix) * scale;
    scale *= radix;
    if (digit >= radix) continue;
    numbers.push(sum % 2 === 1 ? -(sum - 1) / 2 : sum / 2);
    [sum, scale] = [0, 1];
  }
  return numbers;
}

class MachineRun {
  /** @param {MachineData} data */
  constructor(data) {
    this.data = data;
    /** @type {CodeRow[]} */
    this.code = rowsOf(data.code);
    this.rowAt = new Map(this.code.map((row) => [row.address, row]));
    this.output = Uint8Array.from(decodeNumbers(data.output));
    /** The stack's words, and for each the address of the instruction that wrote it. */
    this.values = new Int32Array(data.peak - data.bottom + 1).fill(data.undefinedWord);
    this.writers = new Int32Array(this.values.length);
    /** @type {Map<number, number>} */
    this.display = new Map();
    /** When each call has its locals. A key means the same call under every convention. @type {Map<string, number>} */
    this.enteredAt = new Map();
    this.moments = this.decode();
    this.levels = [...new Set(this.moments.flatMap((moment) => (moment.display ? [moment.display[0]] : [])))].sort(
        (a, b) => a - b);
    this.time = 0;
  }

  /** @returns {Moment[]} */
  decode() {
    const {routines, bottom, start, steps} = this.data;
    const main =
        this.data.hasSideTable ? {routine: routines[0], base: bottom, caller: null, callPc: -1, key: 'main'} : null;
    /** @type {Moment[]} */
    const moments = [{pc: start, msp: bottom, printed: 0, frame: main, shape: null, writes: [], display: null}];
    const numbers = decodeNumbers(steps);
    /** @type {Map<number, number>} */
    const callsAt = new Map();
    let at = 0;
    const next = () => numbers[at++];
    while (at < numbers.length) {
      const before = moments[moments.length - 1];
      /** @type {Moment} */
      const moment = {
        pc: before.pc + next(),
        msp: before.msp + next(),
        printed: before.printed,
        frame: before.frame,
        shape: before.shape,
        writes: [],
        display: null
      };
      for (let change = next(); change !== Change.end; change = next()) {
        if (change === Change.words)
          moment.writes.push(
              {address: moment.msp + next(), count: next(), value: next(), oldValues: [], oldWriters: []});
        if (change === Change.display) moment.display = [next(), next(), this.emptyEntry];
        if (change === Change.output) moment.printed += next();
        if (change === Change.return ) moment.frame = moment.frame?.caller ?? main;
        if (change === Change.inferredCall) {
          const [routine, returnSlot] = [routines[next()], next()];
          moment.frame = {
            routine,
            base: returnSlot,
            caller: before.frame,
            callPc: before.pc,
            key: String(moments.length),
            returnSlot
          };
          this.enteredAt.set(moment.frame.key, moments.length);
        }
        if (change === Change.inferredRecord && moment.frame) {
          const [base, level] = [next(), next()];
          Object.assign(moment.frame, {base, routine: {...moment.frame.routine, level}});
        }
        if (change === Change.call) {
          const [routine, base, site] = [routines[next()], next(), next()];
          callsAt.set(site, (callsAt.get(site) ?? 0) + 1);
          moment.frame = {
            routine,
            base,
            caller: before.frame,
            callPc: before.pc,
            key: `${site}:${callsAt.get(site)}`,
            callerShape: before.shape
          };
        }
        if (change === Change.astray) moment.goesAstray = true;
        if (change === Change.record) moment.shape = {base: next(), bottom: next(), layout: next()};
        if (change === Change.entered && moment.frame) this.enteredAt.set(moment.frame.key, moments.length);
      }
      if (moment.frame && this.rowAt.get(before.pc)?.endsEntry) this.enteredAt.set(moment.frame.key, moments.length);
      moments.push(moment);
    }
    return moments;
  }

  /** @returns {number} */
  get emptyEntry() { return this.data.undefinedWord + 1; }

  /** @returns {Moment} */
  get now() { return this.moments[this.time]; }

  /** @param {number} address @returns {number} */
  valueAt(address) { return this.values[address - this.data.bottom]; }

  /** @param {number} address @returns {CodeRow | undefined} */
  writerOf(address) { return this.rowAt.get(this.writers[address - this.data.bottom]); }

  /** @param {number} time */
  seek(time) {
    while (this.time < time) this.forward();
    while (this.time > time) this.backward();
  }

  forward() {
    const writer = this.now.pc;
    const {writes, display} = this.moments[++this.time];
    for (const write of writes) {
      const first = write.address - this.data.bottom;
      if (first < 0) continue;
      write.oldValues = Array.from(this.values.subarray(first, first + write.count));
      write.oldWriters = Array.from(this.writers.subarray(first, first + write.count));
      this.values.fill(write.value, first, first + write.count);
      this.writers.fill(writer, first, first + write.count);
    }
    if (!display) return;
    display[2] = this.display.get(display[0]) ?? this.emptyEntry;
    this.display.set(display[0], display[1]);
  }

  backward() {
    const {writes, display} = this.moments[this.time--];
    for (const write of writes) {
      if (write.oldValues.length === 0) continue;
      this.values.set(write.oldValues, write.address - this.data.bottom);
      this.writers.set(write.oldWriters, write.address - this.data.bottom);
    }
    if (display) this.display.set(display[0], display[2]);
  }

  /** @param {number} time @returns {boolean} */
  startsStatement(time) { return this.rowAt.get(this.moments[time].pc)?.startsStatement ?? false; }

  /**
   * A call's record is complete, or a call has just returned. In code without records, the display has
   * changed. @param {number} time @returns {boolean}
   */
  isCallEvent(time) {
    const {frame, display} = this.moments[time];
    if (this.data.routines.length === 0) return display !== null;
    return this.enteredAt.get(frame?.key ?? '') === time ||
        (time > 0 && this.moments[time - 1].frame?.caller === frame);
  }

  /**
   * The time in this run that matches another's: the same statement of the same call. @param {MachineRun}
   * other @returns {number}
   */
  timeMatching(other) {
    if (other.time === other.moments.length - 1 && other.data.ending === '') return this.moments.length - 1;
    let frame = other.now.frame;
    // A run that was cut short may not have got as far as that call.
    while (frame && frame.key !== 'main' && !this.enteredAt.has(frame.key)) frame = frame.caller;
    if (!frame || other.time === 0) return 0;
    const {key} = frame;
    const advances = (/** @type {MachineRun} */ run, /** @type {number} */ time) =>
        run.moments[time].frame?.key !== key ?
        0 :
        Number(run.startsStatement(time)) + Number(run.moments[time - 1]?.frame?.caller?.key === key);
    let wanted = 0;
    for (let time = other.enteredAt.get(key) ?? 0; time <= other.time; ++time) wanted += advances(other, time);
    let time = this.enteredAt.get(key) ?? 0;
    for (let seen = advances(this, time); seen < wanted && time < this.moments.length - 1;)
      seen += advances(this, ++time);
    return time;
  }
}
