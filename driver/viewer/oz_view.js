// The view of an Oz program: pictures of the threads and the store, as oz_recording.cpp took them.

/** An identifier, what it names, and whether that is a variable. @typedef {[string, string, boolean][]} Environment */
/** Title, line, environment. @typedef {[string, number, Environment]} FramePart */
/**
 * Number, state, the variable that it waits on, frames, and whether there are more. @typedef {[number, string, string,
 * number[], boolean]} ThreadPart
 */
/**
 * The event, thread, line, bytes printed, threads, variables, procedure values, threads alive. @typedef {number[]}
 * Picture
 */
/** @typedef {{name: string, ending: string, parts: any[], pictures: Picture[], text: string}} OzData */

/** @implements {View} */
class OzView {
  /** @param {string[]} source @param {OzData} data */
  constructor(source, data) {
    this.data = data;
    this.now = 0;
    this.output = new TextEncoder().encode(data.text);
    this.source = sourceList(source, (line) => (line === data.pictures[this.now][2] ? 'now' : ''), () => {});
    // Pointing at a variable lights it up wherever it is named.
    byId('panes').addEventListener('mouseover', ({target}) => {
      const name = target instanceof HTMLElement && target.matches('.variable') ? target.textContent : null;
      document.querySelectorAll('.variable')
          .forEach((each) => each.classList.toggle('pointed', each.textContent === name));
    });
  }

  /** @param {Environment} environment @returns {HTMLElement} */
  environment(environment) {
    const entries = environment.flatMap(
        ([identifier, target, isVariable],
         index) => [index > 0 ? ', ' : '', `${identifier}→`, html('span', isVariable ? 'variable' : '', target)]);
    return html('div', 'environment', '{', ...entries, '}');
  }

  /** @param {FramePart} frame @returns {HTMLElement} */
  frame([title, line, environment]) {
    const heading = line === 0 ? [] : [html('b', '', title), html('span', 'where', ` at line ${line}`)];
    return html('div', 'frame', ...heading, this.environment(environment));
  }

  /** @param {ThreadPart} thread @param {number} running @returns {HTMLElement} */
  thread([number, state, awaited, frames, hasMore], running) {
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
   * @param {[string, string]} variable @param {ThreadPart[]} threads @param {boolean} changed @returns {HTMLElement}
   */
  binding([name, value], threads, changed) {
    const waiting = threads.filter((thread) => thread[2] === name).map((thread) => thread[0]);
    const row = html(
        'div', `binding${changed ? ' changed' : ''}`, html('span', 'variable', name),
        value ? ` = ${value}` : html('span', 'unbound', ' unbound'),
        waiting.length > 0 ? html('span', 'waits', ` ← thread ${waiting.join(', ')} waits`) : '');
    row.dataset.name = name;
    return row;
  }

  time() { return this.now; }

  lastTime() { return this.data.pictures.length - 1; }

  /** @param {number} time */
  seek(time) { this.now = time; }

  /** @param {Unit} unit @param {number} time */
  stopsAt(unit, time) {
    const {pictures, parts} = this.data;
    if (unit === 'call') return parts[pictures[time][0]][0] === 'call';
    return unit === 'step' || pictures[time][2] !== pictures[time + 1]?.[2];
  }

  ending() { return this.data.ending; }

  draw() {
    const {pictures, parts} = this.data;
    const [event, running, line, printed, threadList, variables, procedures, alive] = pictures[this.now];
    const before = pictures[Math.max(0, this.now - 1)];
    /** @type {ThreadPart[]} */
    const threads = parts[threadList].map((/** @type {number} */ part) => parts[part]);
    const hasDeclared = (/** @type {ThreadPart} */ thread) =>
        thread[0] > 0 || thread[3].some((part) => parts[part][2].length > 0);
    const hidden = alive - threads.length;
    byId('threads').replaceChildren(
        ...threads.filter(hasDeclared).map((thread) => this.thread(thread, running)),
        hidden > 1 ? `… and ${hidden} more threads` : '');
    byId('store').replaceChildren(...parts[variables].map(
        (/** @type {number} */ part) => this.binding(parts[part], threads, !parts[before[5]].includes(part))));
    byId('procedures').replaceChildren(...parts[procedures].map((/** @type {number} */ part) => {
      const [title, definedOn, environment] = parts[part];
      return html(
          'div', `card${parts[before[6]].includes(part) ? '' : ' changed'}`,
          html('h3', '', title, html('span', 'where', ` code on line ${definedOn}`)), this.environment(environment));
    }));
    this.source.reveal(line - 1);
    showOutput(this.output, printed);
    byId('change').textContent = parts[event][1];
  }
}
