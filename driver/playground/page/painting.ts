// Colours a text as the compiler says. The page has no scanner of its own, so a variant needs no change here.

import {type EditorState, type Extension, type Range, StateEffect, StateField} from '@codemirror/state';
import {Decoration, type DecorationSet, EditorView} from '@codemirror/view';

export interface Paint {
  /** A letter for each character. */
  colours: string;
  /** The class of each line, which counts from 1. */
  classOfLine: (line: number) => string;
}

export const repaint = StateEffect.define<Partial<Paint>>();

const classOfLetter: Record<string, string> = {
  k: 'keyword',
  n: 'literal',
  t: 'quoted',
  c: 'comment'
};

const paint = StateField.define<Paint>({
  create: () => ({colours: '', classOfLine: () => ''}),
  update(before, {changes, effects}) {
    // Until the compiler has answered, the colours move with the text, and what is new has none.
    let {colours} = before;
    if (colours !== '') {
      changes.iterChangedRanges((oldFrom, oldTo, from, to) => {
        colours = colours.slice(0, from) + ' '.repeat(to - from) + colours.slice(from + oldTo - oldFrom);
      });
    }
    return Object.assign({...before, colours}, ...effects.filter((each) => each.is(repaint)).map(({value}) => value));
  },
});

function decorationsIn(state: EditorState, from: number, to: number): Range<Decoration>[] {
  const {colours, classOfLine} = state.field(paint);
  const decorations = [];
  for (const {0: run, index} of colours.slice(from, to).matchAll(/k+|n+|t+|c+/g))
    decorations.push(Decoration.mark({class: classOfLetter[run[0]]}).range(from + index, from + index + run.length));
  for (let line = state.doc.lineAt(from).number; line <= state.doc.lineAt(to).number; ++line) {
    const className = classOfLine(line);
    if (className !== '') decorations.push(Decoration.line({class: className}).range(state.doc.line(line).from));
  }
  return decorations;
}

function inSight(view: EditorView): DecorationSet {
  return Decoration.set(view.visibleRanges.flatMap(({from, to}) => decorationsIn(view.state, from, to)), true);
}

export const painting: Extension = [paint, EditorView.decorations.of(inSight)];
