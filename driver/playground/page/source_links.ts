// Links a source and its listing, line to line. A line and its code have a stripe of the same colour, and the cursor in
// either lights up both.

import type {TextPane} from './text_pane';

export class SourceLinks {
  private static readonly stripes = 4;

  /** For each row of the listing, its source line or 0. */
  private lines: number[] = [];
  /** For each source line that has code, its stripe. Neighbours differ. */
  private stripeOf = new Map<number, number>();

  constructor(private readonly source: TextPane, private readonly listing: TextPane) {
    source.onCursor = (line) => {
      this.light(line);
      if (this.stripeOf.has(line)) listing.scrollTo(this.lines.indexOf(line) + 1);
    };
    listing.onCursor = (row) => {
      const line = this.lines[row - 1] ?? 0;
      this.light(line);
      if (line > 0 && !source.isInSight(line)) source.scrollTo(line);
    };
  }

  follow(lines: number[]): void {
    this.lines = lines;
    const withCode = [...new Set(lines)].filter((line) => line > 0).sort((left, right) => left - right);
    this.stripeOf = new Map(withCode.map((line, index) => [line, index % SourceLinks.stripes]));
    this.source.onCursor(this.source.cursorLine);
  }

  private light(litLine: number): void {
    const classOfLine = (line: number) =>
        this.stripeOf.has(line) ? `stripe-${this.stripeOf.get(line)}${line === litLine ? ' linked' : ''}` : '';
    this.source.paint({classOfLine});
    this.listing.paint({classOfLine: (row) => classOfLine(this.lines[row - 1])});
  }
}
