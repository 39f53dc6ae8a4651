// The view of an Oz program as it was written: pictures of the threads and the store, as oz_recording.cpp took them.

/** @typedef {{identifier: string, target: string, isVariable: boolean}[]} Environment */
/**
 * A call under way, or a procedure value. @typedef {{title: string, line: number, environment: Environment}} Closure
 */
/** @typedef {{number: number, state: string, awaited: string, frames: number[], hasMore: boolean}} ThreadPart */
/**
 * @typedef {object} Picture
 * @property {number} event The number of a part, as are `threads`, `variables` and `procedures`.
 * @property {number} thread
 * @property {number} line
 * @property {number[]} span
 * @property {number} printed
 * @property {number} threads
 * @property {number} variables
 * @property {number} procedures
 * @property {number} threadsAlive
 * @property {boolean} startsLine
 */
/** @typedef {{name: string, ending: string, parts: any[], pictures: Table, text: string}} OzData */

/** @param {Environment} environment @returns {HTMLElement} */
function environmentElement(environment) {
  const entries = environment.flatMap(
      ({identifier, target, isVariable},
       index) => [index > 0 ? ', ' : '', `${identifier}→`, html('span', isVariable ? 'variable' : '', target)]);
  return html('div', 'environment', '{', ...entries, '}');
}

class OzView {
  /** @type {Plan} */
  plan = [
    {share: 5, panes: {'source-pane': 16, 'output-pane': 4}}, {share: 4, panes: {'threads-pane': 16, 'change-pane': 4}},
    {share: 4, panes: {'store-pane': 10, 'procedures-pane': 10}}
  ];

  /** @param {Source} source @param {OzData} data @param {Tip} tip */
  constructor(source, data, tip) {
    this.data = data;
    /** @type {Picture[]} */
    this.pictures = rowsOf(data.pictures);
    this.now = 0;
    this.output = new TextEncoder().encode(data.text);
    const linesReached = this.pictures.filter(({startsLine}) => startsLine).map(({line}) => line);
    /** @type {SourcePane} */
    this.source =
        new SourcePane(source, Breakpoints.onLinesReached(linesReached), tip, (line) => this.source.pick(line));
  }

  /** @param {Closure} frame @returns {HTMLElement} */
  frame({title, line, environment}) {
    const heading = line === 0 ? [] : [html('b', '', title), html('span', 'where', ` at line ${line}`)];
    return html('div', 'frame', ...heading, environmentElement(environment));
  }

  /** @param {ThreadPart} thread @param {number} running @returns {HTMLElement} */
  thread({number, state, awaited, frames, hasMore}, running) {
    const status = awaited ? html('span', 'state waits', ` ${state} `, html('span', 'variable', awaited)) :
                             html('span', 'state', ` ${number === running && state === 'ready' ? 'running' : state}`);
    const card = html(
        'div', `card${number === running ? ' running' : ''}`,
        number === 0 ? html('h3', '', 'Declared') : html('h3', '', `Thread ${number}`, status),
        ...frames.map((part) => this.frame(this.data.parts[part])),
        hasMore ? html('div', 'frame where', '… and older calls') : '');
    card.dataset.thread = String(number);
    return card;
  }

  /**
   * @param {{name: string, value: string}} variable @param {ThreadPart[]} threads @param {boolean}
   *     changed @returns {HTMLElement}
   */
  binding({name, value}, threads, changed) {
    const waiting = threads.filter((thread) => thread.awaited === name).map((thread) => thread.number);
    const row = html(
        'div', `binding${changed ? ' changed' : ''}`, html('span', 'variable', name),
        value ? ` = ${value}` : html('span', 'unbound', ' unbound'),
        waiting.length > 0 ? html('span', 'waits', ` ← thread ${waiting.join(', ')} waits`) : '');
    row.dataset.name = name;
    return row;
  }

  /** @param {Unit} unit @param {number} time */
  stopsAt(unit, time) {
    const {pictures} = this;
    if (unit === 'breakpoint') return pictures[time].startsLine && this.source.breakpoints.has(pictures[time].line);
    if (unit === 'call') return this.data.parts[pictures[time].event].kind === 'call';
    return unit === 'step' || pictures[time].line !== pictures[time + 1]?.line;
  }

  draw() {
    const {parts} = this.data;
    const now = this.pictures[this.now];
    const before = this.pictures[Math.max(0, this.now - 1)];
    /** @type {ThreadPart[]} */
    const threads = parts[now.threads].map((/** @type {number} */ part) => parts[part]);
    const hasDeclared = (/** @type {ThreadPart} */ thread) =>
        thread.number > 0 || thread.frames.some((part) => parts[part].environment.length > 0);
    const hidden = now.threadsAlive - threads.length;
    byId('threads').replaceChildren(
        ...threads.filter(hasDeclared).map((thread) => this.thread(thread, now.thread)),
        hidden > 1 ? `… and ${hidden} more threads` : '');
    byId('store').replaceChildren(...parts[now.variables].map(
        (/** @type {number} */ part) => this.binding(parts[part], threads, !parts[before.variables].includes(part))));
    byId('procedures').replaceChildren(...parts[now.procedures].map((/** @type {number} */ part) => {
      const {title, line, environment} = parts[part];
      return html(
          'div', `card${parts[before.procedures].includes(part) ? '' : ' changed'}`,
          html(
              'h3', '', title,
              html('span', 'where', line > 0 ? ` code on line ${line}` : ' code in the library or a linked file')),
          environmentElement(environment));
    }));
    keepInView(byId('threads'), byId('threads').querySelector('.running h3'));
    for (const pane of [byId('store'), byId('procedures')]) keepInView(pane, pane.querySelector('.changed'));
    this.source.show(now.line, now.span);
    showOutput(this.output, now.printed);
    byId('change').textContent = parts[now.event].text;
  }
}
