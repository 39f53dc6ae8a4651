// The breakpoints of one list: a set of lines, or of addresses.

/**
 * Where a breakpoint that is asked for goes, if anywhere. `reason` says why that is not where it was asked for.
 * @typedef {{place?: number, reason?: string}} Placement
 */
/** @typedef {{text: string, isSurprise: boolean}} BreakpointNews */

class Breakpoints {
  /** @param {'line' | 'address'} noun @param {(asked: number) => Placement} placementOf */
  constructor(noun, placementOf = (place) => ({place})) {
    this.noun = noun;
    this.placementOf = placementOf;
    /** @type {Set<number>} */
    this.places = new Set();
  }

  /**
   * For 488 code. As in the debugger, a line with no statement gives way to the next that has one.
   * @param {() => number[]} linesWithStatements
   * @returns {Breakpoints}
   */
  static onStatements(linesWithStatements) {
    return new Breakpoints('line', (asked) => {
      const place = linesWithStatements().reduce((best, line) => line >= asked ? Math.min(best, line) : best, Infinity);
      if (place === Infinity) return {reason: `No statement starts on or after line ${asked}.`};
      return place === asked ? {place} : {place, reason: `No statement starts on line ${asked}.`};
    });
  }

  /**
   * For Oz. Its page knows only the lines that ran, so the next of those may not be the next that has code.
   * @param {number[]} linesReached
   * @returns {Breakpoints}
   */
  static onLinesReached(linesReached) {
    return new Breakpoints('line', (asked) => linesReached.includes(asked) ? {place: asked} : {
      reason: `No step of this run starts on line ${asked}.`
    });
  }

  /** @param {number} place @returns {boolean} */
  has(place) { return this.places.has(place); }

  /** @param {number} asked @returns {BreakpointNews} */
  toggle(asked) {
    const {place, reason} = this.placementOf(asked);
    const news = reason ? [reason] : [];
    if (place !== undefined) {
      if (!this.places.delete(place)) this.places.add(place);
      news.push(`Breakpoint ${this.has(place) ? 'set at' : 'removed from'} ${this.noun} ${place}.`);
    }
    return {text: news.join(' '), isSurprise: reason !== undefined};
  }
}
