// The source, in its scanner's colours, with a mark on the line and the expression that run next.

/**
 * For each line, `kinds` has a letter for each byte, as token_kinds.h says. @typedef {{lines: string[], kinds:
 * string[]}} Source
 */

class SourcePane {
  /** @type {Record<string, string>} */
  static classOfKind = {k: 'keyword', n: 'literal', t: 'quoted', c: 'comment'};

  /**
   * @param {Source} source @param {Breakpoints} breakpoints @param {Tip} tip @param {(line: number) => void} pick
   * @param {string} id
   */
  constructor(source, breakpoints, tip, pick, id = 'source') {
    this.source = source;
    this.breakpoints = breakpoints;
    this.line = 0;
    this.picked = 0;
    /** In bytes from the start of the file. */
    this.span = [0, 0];
    let offset = 0;
    this.starts = source.kinds.map((kinds) => (offset += kinds.length + 1) - kinds.length - 1);
    this.list = new RowList(byId(id), tip, {
      count: () => source.lines.length,
      state: (index) => `${
          index + 1 === this.line       ? 'now' :
              index + 1 === this.picked ? 'picked' :
                                          ''}|${this.markOn(index)}`,
      number: (index) => String(index + 1),
      content: (index) => [html('span', 'written', ...this.pieces(index))],
      pick: (index) => pick(index + 1),
      hasBreakpoint: (index) => breakpoints.has(index + 1),
      toggleBreakpoint: (index) => breakpoints.toggle(index + 1),
    });
  }

  /** @param {number} first @param {number} last @returns {number[]} */
  spanOfLines(first, last) {
    return [this.starts[first - 1], this.starts[last - 1] + this.source.kinds[last - 1].length];
  }

  /** The part of the span that is on this line, if any. @param {number} index @returns {number[]} */
  markOn(index) {
    const [from, to] = this.span.map((offset) => offset - this.starts[index]);
    return from < to && to > 0 && from < this.source.kinds[index].length ? [from, to] : [];
  }

  /** @param {number} index @returns {Node[]} */
  pieces(index) {
    const longest = 2000;
    const kinds = this.source.kinds[index];
    const bytes = new TextEncoder().encode(this.source.lines[index]);
    const coloured = (/** @type {number} */ from, /** @type {number} */ to) => {
      const runs = kinds.slice(from, Math.min(to, longest)).matchAll(/(.)\1*/g);
      return Array.from(
          runs,
          (run) => html(
              'span', SourcePane.classOfKind[run[1]] ?? '',
              new TextDecoder().decode(
                  bytes.subarray(from + (run.index ?? 0), from + (run.index ?? 0) + run[0].length))));
    };
    const [from, to] = this.markOn(index);
    const rest = kinds.length > longest ? [html('span', 'comment', ' …')] : [];
    if (from === undefined) return [...coloured(0, kinds.length), ...rest];
    const start = Math.max(from, 0);
    return [...coloured(0, start), html('mark', '', ...coloured(start, to)), ...coloured(to, kinds.length), ...rest];
  }

  /** @param {number} line @param {number[]} span */
  show(line, span) {
    this.line = line;
    this.span = span;
    this.list.reveal(line - 1);
  }

  /** @param {number} line 0 is none. */
  toggleBreakpoint(line) {
    if (line > 0) this.list.toggleBreakpoint(line - 1);
  }

  /** @param {number} line */
  pick(line) {
    this.picked = line;
    this.list.reveal(line - 1);
  }
}
