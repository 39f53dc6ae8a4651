// Puts the panes in groups, with a splitter between each two, and a button that hides each.

/** Each group and pane has its share of the room. @typedef {{share: number, panes: Record<string, number>}[]} Plan */

class Layout {
  /** @param {() => void} redraw */
  constructor(redraw) {
    this.redraw = redraw;
    /** @type {Plan} */
    this.plan = [];
    this.hidden = new Set(isPhone() ? ['code-pane', 'threads-pane'] : []);
  }

  /** @param {Plan} plan */
  follow(plan) {
    this.plan = plan;
    const ids = plan.flatMap((group) => Object.keys(group.panes));
    byId('shown-panes').replaceChildren(...ids.map((id) => {
      const button = html('button', '', byId(id).dataset.name ?? id);
      button.ariaPressed = String(!this.hidden.has(id));
      button.addEventListener('click', () => {
        if (!this.hidden.delete(id)) this.hidden.add(id);
        button.ariaPressed = String(!this.hidden.has(id));
        this.arrange();
        this.redraw();
      });
      return button;
    }));
    this.arrange();
  }

  arrange() {
    const inRows = document.body.classList.contains('side-by-side');
    byId('spare-panes').append(...byId('panes').querySelectorAll('.group > [data-name]'));
    const shownOf = (/** @type {Record<string, number>} */ panes) =>
        Object.keys(panes).filter((id) => !this.hidden.has(id));
    const groups = this.plan.filter(({panes}) => shownOf(panes).length > 0).map((group) => {
      const parts = shownOf(group.panes).map((id) => this.sized(byId(id), group.panes, id));
      return this.sized(html('div', 'group', ...this.parted(parts, inRows)), group, 'share');
    });
    byId('panes').replaceChildren(...this.parted(groups, !inRows));
  }

  /**
   * @typedef {{element: HTMLElement, share: number}} Part
   * The part's share lives in the plan, so that it outlasts hiding.
   * @param {HTMLElement} element @param {Record<string, any>} holder @param {string} key @returns {Part}
   */
  sized(element, holder, key) {
    element.style.flexGrow = String(holder[key]);
    return {
      element,
      get share() { return holder[key]; },
      set share(value) { element.style.flexGrow = String(holder[key] = value); },
    };
  }

  /** @param {Part[]} parts @param {boolean} isAcross @returns {HTMLElement[]} */
  parted(parts, isAcross) {
    return parts.flatMap(
        (part, index) =>
            index === 0 ? [part.element] : [this.splitter(parts[index - 1], part, isAcross), part.element]);
  }

  /** @param {Part} before @param {Part} after @param {boolean} isAcross @returns {HTMLElement} */
  splitter(before, after, isAcross) {
    const splitter = html('div', 'splitter');
    Object.assign(splitter, {
      role: 'separator',
      tabIndex: 0,
      ariaLabel: 'Resize the panes',
      ariaOrientation: isAcross ? 'vertical' : 'horizontal'
    });
    const fraction = () => before.share / (before.share + after.share);
    const moveTo = (/** @type {number} */ wanted) => {
      const both = before.share + after.share;
      before.share = both * Math.max(0.1, Math.min(wanted, 0.9));
      after.share = both - before.share;
      splitter.ariaValueNow = (100 * fraction()).toFixed();
      this.redraw();
    };
    splitter.ariaValueNow = (100 * fraction()).toFixed();
    splitter.addEventListener('pointerdown', (event) => {
      splitter.setPointerCapture(event.pointerId);
      event.preventDefault();
    });
    splitter.addEventListener('pointermove', (event) => {
      if (!splitter.hasPointerCapture(event.pointerId)) return;
      const [first, last] = [before.element.getBoundingClientRect(), after.element.getBoundingClientRect()];
      moveTo(
          isAcross ? (event.x - first.left) / (last.right - first.left) :
                     (event.y - first.top) / (last.bottom - first.top));
    });
    splitter.addEventListener('keydown', (event) => {
      const direction = {ArrowLeft: -1, ArrowUp: -1, ArrowRight: 1, ArrowDown: 1}[event.key];
      if (!direction) return;
      event.stopPropagation();
      moveTo(fraction() + 0.05 * direction);
    });
    return splitter;
  }
}
