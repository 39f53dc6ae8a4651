// The view of a 488 program: source and code linked both ways, and the stack under one convention or all.

/** @param {CodeRow} row @returns {string} */
function commentOf(row) { return [row.designLine, row.remark].filter((part) => part !== '').join('  % '); }

/** The file's name is on its button already. @param {CodeRow} row @returns {string} */
function shortCommentOf(row) { return row.designLine.replace(/^.*?:(?=\d+: )/, 'line ') || row.remark; }

/** @implements {View} */
class MachineView {
  /**
   * @param {Source} source @param {MachineData[]} runs @param {number} chosen @param {Tip} tip
   * @param {() => void} redraw
   */
  constructor(source, runs, chosen, tip, redraw) {
    this.layout = new Layout(redraw);
    const hasArrays = Object.values(runs[chosen].layouts).flat().some(isArray);
    /** @type {Record<string, number>} */
    const arrays = hasArrays ? {'arrays-pane': 6} : {};
    /** @type {Plan} */
    this.plan = [
      {share: 10, panes: {'source-pane': 16, 'output-pane': 4}}, {share: 7, panes: {'code-pane': 16, 'change-pane': 5}},
      {share: 10, panes: {...arrays, stacks: 14}}
    ];
    /** @type {Plan} */
    this.planForAll = [
      {share: 3, panes: {stacks: 20}},
      {share: 1, panes: {'source-pane': 8, ...arrays, 'output-pane': 4, 'change-pane': 4}}
    ];
    this.usual = chosen;
    this.runs = runs;
    this.redraw = redraw;
    /** Made when first shown. @type {StackPane[]} */
    this.panes = [];
    this.chosen = chosen;
    this.sideBySide = false;
    /** The code's rows, with each label on a row of its own. @type {{row: CodeRow, isLabel: boolean}[]} */
    this.listing = [];
    /** Each convention has its own, since the addresses differ. */
    this.codeBreakpoints = runs.map(() => new Breakpoints('address'));
    const lineBreakpoints =
        Breakpoints.onStatements(() => this.run.code.filter((row) => row.startsStatement).map((row) => row.line));
    this.source = new SourcePane(source, lineBreakpoints, tip, (line) => this.pickLine(line));
    this.code = new RowList(byId('code'), tip, {
      count: () => this.listing.length,
      state: (index) => this.codeState(index),
      number: (index) => this.listing[index].isLabel ? '' : String(this.listing[index].row.address),
      content: (index) => this.codeRow(index),
      pick: (index) => this.pickCode(this.listing[index].row.address),
      hasBreakpoint: (index) =>
          !this.listing[index].isLabel && this.codeBreakpoints[this.chosen].has(this.listing[index].row.address),
      toggleBreakpoint: (index) => this.codeBreakpoints[this.chosen].toggle(this.listing[index].row.address),
      tip: (index) =>
          this.listing[index].isLabel ? '' : this.run.data.descriptions[this.listing[index].row.description],
    });
    if (runs.length > 1) {
      const buttons = [...runs.map((run) => run.name), 'side by side'].map((name) => html('button', '', name));
      buttons.forEach((button, index) => {
        button.title = `Key ${index + 1}`;
        button.addEventListener('click', () => this.choose(index));
      });
      byId('conventions').append(...buttons);
    }
    byId('findings').append(...runs[chosen].findings.map(({step, address, code}) => {
      const button = html('button', '', `⚠ ${code} at ${address}`);
      button.addEventListener('click', () => {
        this.seek(step);
        redraw();
      });
      return button;
    }));
    this.arrange();
  }

  /** @param {number} index @returns {StackPane} */
  pane(index) {
    return (this.panes[index] ??= new StackPane(new MachineRun(this.runs[index]), (address) => this.pickCode(address)));
  }

  /** @returns {MachineRun} */
  get run() { return this.pane(this.chosen).run; }

  /** @returns {StackPane[]} */
  get shownPanes() {
    return this.sideBySide ? this.runs.map((_, index) => this.pane(index)) : [this.pane(this.chosen)];
  }

  /** One past the last convention turns the side-by-side view on or off. @param {number} index */
  choose(index) {
    if (index === this.runs.length) {
      this.sideBySide = !this.sideBySide;
    } else if (index !== this.chosen) {
      const {run} = this.pane(index);
      run.seek(run.timeMatching(this.run));
      this.chosen = index;
    }
    this.arrange();
    this.redraw();
  }

  arrange() {
    document.body.classList.toggle('side-by-side', this.sideBySide);
    [...byId('conventions').children].forEach(
        (button, index) => button.setAttribute(
            'aria-pressed', String(index === this.chosen || (index === this.runs.length && this.sideBySide))));
    for (const pane of this.shownPanes) pane.prepare(this.sideBySide);
    byId('stacks').replaceChildren(...this.shownPanes.map((pane) => pane.element));
    this.listing = this.run.code.flatMap(
        (row) => (row.label ? [{row, isLabel: true}, {row, isLabel: false}] : [{row, isLabel: false}]));
    this.layout.follow(this.sideBySide ? this.planForAll : this.plan);
    this.code.rebuild(0);
  }

  /** @param {number} index @returns {string} */
  codeState(index) {
    const {row, isLabel} = this.listing[index];
    if (!isLabel && row.address === this.run.now.pc) return 'now';
    if (row.line === 0) return '';
    return row.line === this.source.picked ? 'picked' : row.line === this.source.line ? 'related' : '';
  }

  /** @param {number} index @returns {HTMLElement[]} */
  codeRow(index) {
    const {row, isLabel} = this.listing[index];
    if (isLabel) return [html('span', 'label', `${row.label}:`)];
    const finding = this.run.data.findings.find(({address}) => address === row.address);
    return [
      html('span', 'instruction', row.text),
      finding ? html('span', 'finding', `⚠ ${finding.code}`) : html('span', 'remark', shortCommentOf(row))
    ];
  }

  /** @param {number} line */
  pickLine(line) {
    this.source.pick(line);
    this.code.reveal(this.listing.findIndex(({row}) => row.line === line));
  }

  /** @param {number} address */
  pickCode(address) {
    this.source.pick(this.run.rowAt.get(address)?.line ?? 0);
    this.revealCode(address);
  }

  /** @param {number} address @returns {number} */
  indexOfCode(address) { return this.listing.findIndex(({row, isLabel}) => !isLabel && row.address === address); }

  /** @param {number} address */
  revealCode(address) { this.code.reveal(this.indexOfCode(address)); }

  /** @returns {string} */
  lastChange() {
    const {run} = this;
    if (run.time === 0) return 'Nothing has run yet.';
    const [before, now] = run.moments.slice(run.time - 1, run.time + 1);
    const row = run.rowAt.get(before.pc);
    const pane = this.pane(this.chosen);
    const slots = pane.model.slots();
    const lines = [
      `${before.pc}: ${row?.text ?? '(code made at run time)'}${row && commentOf(row) ? `  (${commentOf(row)})` : ''}`
    ];
    for (const {address, count, value} of now.writes) {
      const slot = slots.find((each) => address >= each.address && address < each.address + each.words);
      const place = count > 1 ? `${count} words from ${address}` :
          slot?.frame ? `${slot.name} (word ${address})` :
                        `word ${address}`;
      lines.push(`${place} ← ${value === run.data.undefinedWord ? 'UNDEFINED' : value}`);
    }
    if (now.display)
      lines.push(`display[${now.display[0]}] ← ${now.display[1] === run.emptyEntry ? 'empty' : now.display[1]}`);
    if (now.goesAstray) lines.push('goes astray, so the calls under way are no longer known');
    if (now.frame !== before.frame && !now.goesAstray)
      lines.push(
          now.frame?.caller === before.frame ? `calls ${now.frame?.routine.name}` :
                                               `returns to ${now.frame?.routine.name ?? 'main'}`);
    if (now.printed > before.printed) lines.push('prints');
    if (now.msp !== before.msp) lines.push(`msp ${before.msp} → ${now.msp}`);
    return lines.join('\n');
  }

  time() { return this.run.time; }

  lastTime() { return this.run.moments.length - 1; }

  /** @param {number} time */
  seek(time) { this.run.seek(time); }

  /** @param {Unit} unit @param {number} time */
  stopsAt(unit, time) {
    if (unit === 'breakpoint') return this.isAtBreakpoint(time);
    return unit === 'step' || (unit === 'line' ? this.run.startsStatement(time) : this.run.isCallEvent(time));
  }

  /** @param {number} time @returns {boolean} */
  isAtBreakpoint(time) {
    const row = this.run.rowAt.get(this.run.moments[time].pc);
    if (!row) return false;
    return this.codeBreakpoints[this.chosen].has(row.address) ||
        (row.startsStatement && this.source.breakpoints.has(row.line));
  }

  /** Code that comes from no line takes it on the instruction. */
  toggleBreakpoint() {
    const index = this.indexOfCode(this.run.now.pc);
    if (this.source.line === 0 && index >= 0) return this.code.toggleBreakpoint(index);
    this.source.toggleBreakpoint(this.source.line);
  }

  ending() { return this.run.data.ending; }

  variant() { return this.chosen === this.usual ? '' : this.run.data.name; }

  /** @param {string} name */
  showVariant(name) {
    const index = this.runs.findIndex((run) => run.name === name);
    this.chosen = index < 0 ? this.usual : index;
    this.arrange();
  }

  draw() {
    const {run} = this;
    for (const pane of this.shownPanes) {
      if (pane.run !== run) pane.run.seek(pane.run.timeMatching(run));
      pane.draw();
    }
    if (byId('arrays').checkVisibility()) showArrays(this.pane(this.chosen).model);
    const row = run.rowAt.get(run.now.pc);
    this.source.show(row?.line ?? 0, row?.span ?? [0, 0]);
    this.revealCode(run.now.pc);
    showOutput(run.output, run.now.printed);
    const findings = run.data.findings.filter(({step}) => step === run.time);
    byId('change').replaceChildren(
        ...findings.map(({message}) => html('div', 'finding', `⚠ ${message}.`)), this.lastChange());
  }
}
