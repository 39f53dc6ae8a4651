// The controls: buttons, keys and the time slider, over whichever view suits the program.

class Page {
  /**
   * @param {{file: string, dialect: string, kind: string, source: Source, chosen: number, startAt?: number,
   *     runs: any[]}} data
   */
  constructor(data) {
    document.title = `${data.file} · compiler488`;
    byId('title').textContent = `${data.file.split('/').pop()} (${data.dialect})`;
    document.body.dataset.dialect = data.dialect;
    this.slider = /** @type {HTMLInputElement} */ (byId('time'));
    this.step = /** @type {HTMLInputElement} */ (byId('step'));
    /** The timer, while it plays. */
    this.player = 0;
    this.tip = new Tip();
    /** @type {View} */
    this.view = data.kind === 'oz' ? new OzViews(data.source, data.runs, this.tip, () => this.draw()) :
                                     new MachineView(data.source, data.runs, data.chosen, this.tip, () => this.draw());

    /** @type {[Unit, string, string, string][]} */
    const units = [
      ['step', data.kind === 'oz' || isPhone() ? 'step' : 'instruction', '←', '→'], ['line', 'line', '↑', '↓'],
      ['call', 'call', 'PgUp', 'PgDn'], ['breakpoint', 'breakpoint', 'r', 'c']
    ];
    for (const [unit, name, backKey, forwardKey] of units) {
      const label = () => html('span', 'unit', name);
      byId('back-buttons')
          .prepend(this.button(`back-${unit}`, () => this.move(unit, -1), html('kbd', '', backKey), ' ', label()));
      byId('forward-buttons')
          .append(this.button(`forward-${unit}`, () => this.move(unit, 1), label(), ' ', html('kbd', '', forwardKey)));
    }
    // A phone shows these as dots.
    byId('back-breakpoint').title = byId('back-breakpoint').ariaLabel = 'Run back to the previous breakpoint';
    byId('forward-breakpoint').title = byId('forward-breakpoint').ariaLabel = 'Run to the next breakpoint';
    this.slider.addEventListener('input', () => this.goTo(Number(this.slider.value)));
    this.step.addEventListener('change', () => this.goTo(Math.floor(Number(this.step.value))));
    byId('play').addEventListener('click', () => this.play(this.player === 0));
    byId('speed').addEventListener('change', () => this.play(this.player !== 0));
    byId('menu').addEventListener('click', () => {
      byId('menu').ariaExpanded = String(byId('menu').ariaExpanded !== 'true');
      this.draw();
    });
    // A phone's screen reader can pick a line, but can neither touch its number nor press `b`.
    byId('break-at-picked').addEventListener('click', () => this.view.source.toggleBreakpoint(this.view.source.picked));
    byId('smaller').addEventListener('click', () => this.zoom(-1));
    byId('larger').addEventListener('click', () => this.zoom(1));
    byId('theme').addEventListener('click', () => this.switchTheme());
    addEventListener('keydown', (event) => this.press(event));
    addEventListener('resize', () => this.draw());
    addEventListener('hashchange', () => this.followAddress());
    addEventListener('message', (event) => this.followParent(event));
    this.followAddress();
    if (location.hash === '' && data.startAt) this.goTo(data.startAt);
  }

  /** `page.html#120` opens at step 120, and `#120,static-link` at that step of that convention. */
  followAddress() {
    const [step, variant = ''] = location.hash.slice(1).split(',');
    if (variant !== this.view.variant()) this.view.showVariant(variant);
    this.goTo(Math.floor(Number(step)) || 0);
  }

  /** @param {MessageEvent} event */
  followParent({source, data}) {
    if (isFramed() && source === parent && ['light', 'dark'].includes(data?.theme))
      document.documentElement.dataset.theme = data.theme;
  }

  /** Browsers refuse too many changes in a second, so it waits for a lull. A sandboxed frame may make none. */
  updateAddress() {
    if (isFramed()) return;
    clearTimeout(this.addressTimer);
    const address = `#${[this.view.time(), this.view.variant()].filter((part) => part !== '').join(',')}`;
    this.addressTimer = setTimeout(() => history.replaceState(null, '', address), 100);
  }

  /** @param {boolean} plays */
  play(plays) {
    const mostFramesInASecond = 20;
    const speed = Number(/** @type {HTMLSelectElement} */ (byId('speed')).value);
    const stride = Math.ceil(speed / mostFramesInASecond);
    clearInterval(this.player);
    if (plays && this.view.time() === this.view.lastTime()) this.goTo(0);
    const advance = () => {
      const time = this.nextStop('breakpoint', 1, stride);
      if (time === this.view.lastTime() || this.view.stopsAt('breakpoint', time)) this.play(false);
      this.goTo(time);
    };
    this.player = plays ? setInterval(advance, 1000 * stride / speed) : 0;
    byId('play').textContent = plays ? 'Pause' : 'Play';
    byId('change').ariaLive = plays ? 'off' : 'polite';
  }

  /** @param {string} id @param {() => void} action @param {...(string | Node)} content @returns {HTMLElement} */
  button(id, action, ...content) {
    const button = html('button', '', ...content);
    button.id = id;
    button.title = id.replace('-', ' one ');
    button.addEventListener('click', action);
    return button;
  }

  /** @param {KeyboardEvent} event */
  press(event) {
    /** @type {Record<string, () => void>} */
    const actions = {
      ArrowLeft: () => this.move('step', -1),
      ArrowRight: () => this.move('step', 1),
      ArrowUp: () => this.move('line', -1),
      ArrowDown: () => this.move('line', 1),
      PageUp: () => this.move('call', -1),
      PageDown: () => this.move('call', 1),
      Home: () => this.goTo(0),
      End: () => this.goTo(Infinity),
      '-': () => this.zoom(-1),
      '+': () => this.zoom(1),
      b: () => this.view.toggleBreakpoint(),
      c: () => this.move('breakpoint', 1),
      r: () => this.move('breakpoint', -1),
      p: () => this.play(this.player === 0),
      g: () => this.step.select(),
      t: () => this.switchTheme(),
    };
    const convention = byId('conventions').children[Number(event.key) - 1];
    const action = convention instanceof HTMLElement ? () => convention.click() : actions[event.key];
    if (event.key === 'Escape') return this.escape();
    if (event.target === this.step && event.key === 'Enter') this.step.blur();
    if (event.target === this.step || event.target === byId('speed')) return;
    if (!action || isForBrowser(event)) return;
    event.preventDefault();
    action();
  }

  /** Leaves the innermost thing that is open. */
  escape() {
    if (this.tip.row) return this.tip.close();
    if (document.activeElement !== this.step) return tellParent({close: true});
    this.step.value = this.slider.value;
    this.step.blur();
  }

  /** @param {Unit} unit @param {number} direction */
  move(unit, direction) {
    this.play(false);
    this.goTo(this.nextStop(unit, direction));
    if (unit !== 'breakpoint') return;
    const time = this.view.time();
    const end = `No more breakpoints: the ${direction > 0 ? 'end' : 'start'} of the run.`;
    announce(this.view.stopsAt(unit, time) ? `Breakpoint, at step ${time}.` : end);
  }

  /** @param {Unit} unit @param {number} direction @param {number} mostSteps @returns {number} */
  nextStop(unit, direction, mostSteps = Infinity) {
    const limit = Math.max(0, Math.min(this.view.time() + direction * mostSteps, this.view.lastTime()));
    for (let time = this.view.time() + direction; (limit - time) * direction > 0; time += direction) {
      if (this.view.stopsAt(unit, time)) return time;
    }
    return limit;
  }

  /** @param {number} time */
  goTo(time) {
    this.view.seek(Math.max(0, Math.min(time, this.view.lastTime())));
    this.draw();
  }

  /** @param {number} direction */
  zoom(direction) {
    document.documentElement.style.fontSize = `${Math.max(10, Math.min(remInPixels() + 2 * direction, 32))}px`;
    this.draw();
  }

  switchTheme() {
    const {dataset} = document.documentElement;
    const isDark = dataset.theme ? dataset.theme === 'dark' : matchMedia('(prefers-color-scheme: dark)').matches;
    dataset.theme = isDark ? 'light' : 'dark';
    tellParent({theme: dataset.theme});
  }

  draw() {
    const {view, slider} = this;
    slider.max = String(view.lastTime());
    slider.value = String(view.time());
    this.step.value = slider.value;
    byId('last-step').textContent = ` of ${view.lastTime()}`;
    this.updateAddress();
    byId('ending').hidden = view.ending() === '';
    byId('ending').textContent = `At the end: ${view.ending()}.`;
    view.draw();
    this.tip.place();
  }
}

new Page(JSON.parse(byId('data').textContent ?? ''));
