// The view of an Oz program's kernel form: its execution states, as kernel_recording.cpp took them.

/**
 * @typedef {object} StatePicture
 * @property {number} thread
 * @property {number} event The number of a part, as are `stack`, `variables` and `cells`.
 * @property {number} stack
 * @property {number} depth
 * @property {number} variables Only those that this step has changed, as for `cells`.
 * @property {number} cells
 * @property {number} printed
 * @property {boolean} startsStatement
 */
/** @typedef {{name: string, value: string, isNews: boolean}} StoreEntry */
/** @typedef {{statement: string, firstLine: number, lastLine: number, environment: number}} SemanticStatement */

class KernelView {
  static mostVariables = 200;
  static mostThreads = 12;

  /** @type {Plan} */
  plan = [
    {share: 5, panes: {'kernel-pane': 16, 'output-pane': 4}},
    {share: 5, panes: {'semantic-pane': 16, 'change-pane': 4}}, {share: 3, panes: {'store-pane': 20}}
  ];

  /** @param {OzData & {source: Source}} data @param {Tip} tip */
  constructor(data, tip) {
    this.data = data;
    /** @type {StatePicture[]} */
    this.pictures = rowsOf(data.pictures);
    this.now = 0;
    this.output = new TextEncoder().encode(data.text);
    const linesReached = this.pictures.map((_, time) => this.lineStartedAt(time));
    /** @type {SourcePane} */
    this.source = new SourcePane(
        data.source, Breakpoints.onLinesReached(linesReached), tip, (line) => this.source.pick(line), 'kernel');
  }

  /** @param {number} time @returns {SemanticStatement | undefined} */
  top(time) { return this.data.parts[this.data.parts[this.pictures[time].stack][0]]; }

  /** 0 if no statement is about to start. @param {number} time @returns {number} */
  lineStartedAt(time) { return this.pictures[time].startsStatement ? this.top(time)?.firstLine ?? 0 : 0; }

  /** @param {Unit} unit @param {number} time */
  stopsAt(unit, time) {
    if (unit === 'breakpoint') return this.source.breakpoints.has(this.lineStartedAt(time));
    if (unit === 'call') return this.data.parts[this.pictures[time].event].kind === 'call';
    return unit === 'step' || this.top(time)?.firstLine !== this.top(time + 1)?.firstLine;
  }

  /** @param {StatePicture} picture @returns {HTMLElement} */
  thread({thread, event, stack, depth}) {
    const {parts} = this.data;
    /** @type {SemanticStatement[]} */
    const statements = parts[stack].map((/** @type {number} */ part) => parts[part]);
    const {awaited} = parts[event];
    const card = html(
        'div', `card${thread === this.pictures[this.now].thread ? ' running' : ''}`,
        html(
            'h3', '', `Thread ${thread}`, html('span', 'state', ` ${depth} on the stack`),
            awaited ? html('span', 'state waits', ', waits for ', html('span', 'variable', awaited)) : ''),
        ...statements.map(
            ({statement, environment}) =>
                html('div', 'frame', html('b', '', statement), environmentElement(parts[environment]))),
        depth > statements.length ? html('div', 'frame where', `… and ${depth - statements.length} more`) : '');
    Object.assign(card.dataset, {thread, depth});
    return card;
  }

  /**
   * @param {Map<string, StoreEntry>} entries
   * @param {StoreEntry[]} latest
   * @param {string} sign
   * @returns {HTMLElement[]}
   */
  storeRows(entries, latest, sign) {
    const news = new Set(latest.filter(({isNews}) => isNews).map(({name}) => name));
    const named = new Set(this.data.parts[this.top(this.now)?.environment ?? -1]?.map(
        (/** @type {{target: string}} */ {target}) => target));
    const shown = [...entries.values()].filter(
        ({name}, index) => index >= entries.size - KernelView.mostVariables || news.has(name) || named.has(name));
    const rows = shown.map(({name, value}) => {
      const row = html(
          'div', `binding${news.has(name) ? ' changed' : ''}`, html('span', 'variable', name),
          value ? `${sign}${value}` : html('span', 'unbound', ' unbound'));
      row.dataset.name = name;
      return row;
    });
    return entries.size > rows.length ?
        [html('div', 'binding unbound', `… ${entries.size - rows.length} older`), ...rows] :
        rows;
  }

  draw() {
    const {parts} = this.data;
    const now = this.pictures[this.now];
    /** @type {Map<number, StatePicture>} */
    const threads = new Map();
    /** @type {Map<string, StoreEntry>[]} */
    const [variables, cells] = [new Map(), new Map()];
    for (const picture of this.pictures.slice(0, this.now + 1)) {
      threads.set(picture.thread, picture);
      for (const entry of parts[picture.variables]) variables.set(entry.name, entry);
      for (const entry of parts[picture.cells]) cells.set(entry.name, entry);
    }
    const alive = [...threads.values()].filter(({thread, depth}) => thread > 0 && (depth > 0 || thread === now.thread));
    const shown = alive.filter((picture, index) => index < KernelView.mostThreads || picture === now);
    byId('semantic')
        .replaceChildren(
            ...shown.map((picture) => this.thread(picture)),
            alive.length > shown.length ? `… and ${alive.length - shown.length} more threads` : '');
    byId('store').replaceChildren(
        ...this.storeRows(variables, parts[now.variables], ' = '), cells.size > 0 ? html('b', '', 'Cells') : '',
        ...this.storeRows(cells, parts[now.cells], ' : '));
    keepInView(byId('semantic'), byId('semantic').querySelector('.running h3'));
    keepInView(byId('store'), byId('store').querySelector('.changed'));
    const top = this.top(this.now);
    this.source.show(top?.firstLine ?? 0, top ? this.source.spanOfLines(top.firstLine, top.lastLine) : [0, 0]);
    showOutput(this.output, now.printed);
    byId('change').textContent = parts[now.event].text;
  }
}
