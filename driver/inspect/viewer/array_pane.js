// The arrays on the stack, as rows and grids of cells.

/** Of one array. A larger one shows the part around its latest change. */
const mostCells = 1200;

/**
 * The words that the last few steps have written one at a time, latest first. @param {MachineRun}
 * run @returns {number[]}
 */
function recentWrites(run) {
  const stepsRemembered = 60;
  return run.moments.slice(Math.max(0, run.time - stepsRemembered), run.time + 1)
      .reverse()
      .flatMap(({writes}) => writes.filter(({count}) => count === 1).map(({address}) => address));
}

/** @param {StackModel} model @param {Placed} array @param {number[]} recent @returns {HTMLElement} */
function arrayCard(model, {field, first, frame}, recent) {
  const {run} = model;
  const [rows, columns] = field.bounds;
  const perRow = columns ? columns[1] - columns[0] + 1 : 1;
  const isGrid = Boolean(columns) && perRow <= mostCells / 4;
  const unit = isGrid ? perRow : 1;
  const latest = (recent.find((address) => address >= first && address < first + field.words) ?? first) - first;
  const span = Math.floor(mostCells / unit) * unit;
  const start = Math.floor(latest / span) * span;
  const indices = Array.from({length: Math.min(span, field.words - start)}, (_, offset) => start + offset);
  const textOf = (/** @type {number} */ index) => model.wordText(run.valueAt(first + index), field);
  const label = (/** @type {number | string} */ text) => html('span', 'index', String(text));

  const cells = html('div', `cells${isGrid ? ' grid' : ''}`);
  cells.style.setProperty('--cell', `${Math.max(2, ...indices.map((index) => textOf(index).length))}ch`);
  if (isGrid) {
    cells.style.gridTemplateColumns = `repeat(${perRow + 1}, auto)`;
    cells.append(label(''), ...Array.from({length: perRow}, (_, column) => label(columns[0] + column)));
  }
  for (const index of indices) {
    const isChanged = run.now.writes.some(({address, count}) => count === 1 && address === first + index);
    const name = elementName(field, index);
    const cell = html(
        'div',
        `slot cell${
            isChanged                          ? ' changed' :
                recent.includes(first + index) ? ' recent' :
                                                 ''}`,
        isGrid ? '' : label(name.slice(field.name.length + 1, -1)), html('span', 'value', textOf(index)));
    cell.dataset.name = cell.title = name;
    if (isGrid && index % perRow === 0) cells.append(label(rows[0] + index / perRow));
    cells.append(cell);
  }
  const part = indices.length < field.words ? `, ${indices.length} of ${field.words} elements` : '';
  return html(
      'div', 'array', html('h3', '', arrayName(field), html('span', 'where', ` in ${frame.routine.name}${part}`)),
      cells);
}

/** Those of the main program and of the latest calls. @param {StackModel} model */
function showArrays(model) {
  const mostArrays = 8;
  const recent = recentWrites(model.run);
  const arrays = model.placedFields().filter(({field, first, end}) => isArray(field) && first + field.words <= end);
  const matters = (/** @type {Placed} */ {field, first, frame}, /** @type {number} */ index) => !frame.caller ||
      index >= arrays.length - mostArrays ||
      recent.some((address) => address >= first && address < first + field.words);
  const pane = byId('arrays');
  pane.replaceChildren(...arrays.filter(matters).map((array) => arrayCard(model, array, recent)));
  keepInView(pane, pane.querySelector('.changed') ?? pane.querySelector('.recent'));
}
