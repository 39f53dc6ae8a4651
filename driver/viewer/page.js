// The controls: buttons, keys and the time slider, over whichever view suits the program.

class Page {
  /** @param {{file: string, dialect: string, kind: string, source: string[], chosen: number, runs: any[]}} data */
  constructor(data) {
    document.title = `${data.file} · compiler488`;
    byId('title').textContent = `${data.file} (${data.dialect})`;
    document.body.classList.add(data.kind);
    this.slider = /** @type {HTMLInputElement} */ (byId('time'));
    /** @type {View} */
    this.view = data.kind === 'oz' ? new OzView(data.source, data.runs[0]) :
                                     new MachineView(data.source, data.runs, data.chosen, () => this.draw());

    /** @type {[Unit, string, string, string][]} */
    const units = [
      ['step', data.kind === 'oz' ? 'step' : 'instruction', '←', '→'], ['line', 'line', '↑', '↓'],
      ['call', 'call', 'PgUp', 'PgDn']
    ];
    for (const [unit, name, backKey, forwardKey] of units) {
      byId('back-buttons')
          .prepend(this.button(`back-${unit}`, () => this.move(unit, -1), html('kbd', '', backKey), ` ${name}`));
      byId('forward-buttons')
          .append(this.button(`forward-${unit}`, () => this.move(unit, 1), `${name} `, html('kbd', '', forwardKey)));
    }
    this.slider.addEventListener('input', () => this.goTo(Number(this.slider.value)));
    byId('smaller').addEventListener('click', () => this.zoom(-1));
    byId('larger').addEventListener('click', () => this.zoom(1));
    byId('theme').addEventListener('click', () => this.switchTheme());
    addEventListener('keydown', (event) => this.press(event));
    addEventListener('resize', () => this.draw());
    addEventListener('hashchange', () => this.followAddress());
    this.followAddress();
  }

  /** `page.html#120` opens at step 120. */
  followAddress() { this.goTo(Math.floor(Number(location.hash.slice(1))) || 0); }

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
      t: () => this.switchTheme(),
    };
    const convention = byId('conventions').children[Number(event.key) - 1];
    const action = convention instanceof HTMLElement ? () => convention.click() : actions[event.key];
    if (!action || event.ctrlKey || event.metaKey || event.altKey) return;
    event.preventDefault();
    action();
  }

  /** @param {Unit} unit @param {number} direction */
  move(unit, direction) {
    let time = this.view.time() + direction;
    while (time > 0 && time < this.view.lastTime() && !this.view.stopsAt(unit, time)) time += direction;
    this.goTo(time);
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
  }

  draw() {
    const {view, slider} = this;
    slider.max = String(view.lastTime());
    slider.value = String(view.time());
    byId('position').textContent = `step ${view.time()} of ${view.lastTime()}`;
    byId('ending').hidden = view.ending() === '';
    byId('ending').textContent = `At the end: ${view.ending()}.`;
    view.draw();
  }
}

new Page(JSON.parse(byId('data').textContent ?? ''));
