// An Oz page: the program as it was written, and its kernel form. Each has its own steps, and keeps its place.

/** @implements {View} */
class OzViews {
  /** @param {Source} source @param {any[]} runs @param {Tip} tip @param {() => void} redraw */
  constructor(source, runs, tip, redraw) {
    this.layout = new Layout(redraw);
    this.views = [new OzView(source, runs[0], tip), ...runs.slice(1).map((run) => new KernelView(run, tip))];
    this.shown = this.views[0];
    this.layout.follow(this.shown.plan);
    byId('conventions').ariaLabel = 'Language';
    const forms = [['', 'as written'], ['kernel', 'kernel language']].slice(0, this.views.length);
    byId('conventions').append(...forms.map(([variant, title], index) => {
      const button = html('button', '', title);
      button.title = `Key ${index + 1}`;
      button.addEventListener('click', () => {
        this.showVariant(variant);
        redraw();
      });
      return button;
    }));
    // Pointing at a variable lights it up wherever it is named.
    byId('panes').addEventListener('mouseover', ({target}) => {
      const name = target instanceof HTMLElement && target.matches('.variable') ? target.textContent : null;
      document.querySelectorAll('.variable')
          .forEach((each) => each.classList.toggle('pointed', each.textContent === name));
    });
  }

  time() { return this.shown.now; }

  lastTime() { return this.shown.pictures.length - 1; }

  /** @param {number} time */
  seek(time) { this.shown.now = time; }

  /** @param {Unit} unit @param {number} time */
  stopsAt(unit, time) { return this.shown.stopsAt(unit, time); }

  get source() { return this.shown.source; }

  toggleBreakpoint() { this.source.toggleBreakpoint(this.source.line); }

  ending() { return this.shown.data.ending; }

  variant() { return this.shown instanceof KernelView ? 'kernel' : ''; }

  /** @param {string} name */
  showVariant(name) {
    this.shown = this.views[name === 'kernel' ? this.views.length - 1 : 0];
    this.layout.follow(this.shown.plan);
  }

  draw() {
    [...byId('conventions').children].forEach(
        (button, index) => button.ariaPressed = String(this.views[index] === this.shown));
    this.shown.draw();
  }
}
