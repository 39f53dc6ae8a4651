// A CodeMirror view, to edit or only to read. It draws just what is in sight, so a long text costs the page little.

import {defaultKeymap, history, historyKeymap} from '@codemirror/commands';
import {lintKeymap, setDiagnostics} from '@codemirror/lint';
import {search, searchKeymap} from '@codemirror/search';
import {EditorState, type Extension} from '@codemirror/state';
import {EditorView, highlightSpecialChars, keymap, lineNumbers, placeholder} from '@codemirror/view';

import {type Paint, painting, repaint} from './painting';
import type {DocumentName, Message, Place} from './protocol';
import {Cause, type Workspace} from './workspace';

export class TextPane {
  protected readonly view: EditorView;
  private readonly extensions: Extension;
  /** Hears of the line that the user has put the cursor on. */
  onCursor: (line: number) => void = () => {};

  /**
   * The holder's `data-label` names it for a screen reader, its `data-hint` shows while it is empty, and
   * `data-wraps` wraps its lines.
   */
  constructor(holder: HTMLElement, more: Extension) {
    const {label = '', hint} = holder.dataset;
    this.extensions = [
      more, painting, highlightSpecialChars(), search({top: true}), hint ? placeholder(hint) : [],
      'wraps' in holder.dataset ? EditorView.lineWrapping : [],
      // Ctrl-Enter is left for the sheet, where it runs the program.
      keymap.of([{key: 'Mod-Enter', run: () => true}, ...defaultKeymap, ...searchKeymap]),
      EditorView.contentAttributes.of({'aria-label': label, tabindex: '0'}),
      EditorView.updateListener.of(({selectionSet, focusChanged, view}) => {
        if ((selectionSet || focusChanged) && view.hasFocus) this.onCursor(this.cursorLine);
      })
    ];
    this.view = new EditorView({parent: holder, extensions: this.extensions});
  }

  get cursorLine(): number { return this.view.state.doc.lineAt(this.view.state.selection.main.head).number; }

  /** Starts afresh, with nothing to undo. */
  reset(text: string): void { this.view.setState(EditorState.create({doc: text, extensions: this.extensions})); }

  paint(paint: Partial<Paint>): void { this.view.dispatch({effects: repaint.of(paint)}); }

  /** CodeMirror's own way would scroll the whole page too, and on a phone take the editor out of sight. */
  scrollTo(line: number): void {
    const linesAbove = 2;
    this.view.scrollDOM.scrollTop = line <= linesAbove + 1 ? 0 : this.topOf(line - linesAbove);
  }

  isInSight(line: number): boolean {
    const {scrollTop, clientHeight} = this.view.scrollDOM;
    return this.topOf(line) >= scrollTop && this.topOf(line) + this.view.defaultLineHeight <= scrollTop + clientHeight;
  }

  private topOf(line: number): number {
    const {doc} = this.view.state;
    return this.view.lineBlockAt(doc.line(Math.min(line, doc.lines)).from).top + this.view.documentPadding.top;
  }
}

/** For listings, and for what a program prints. */
export class Readout extends TextPane {
  constructor(private readonly holder: HTMLElement) {
    super(holder, [
      EditorState.readOnly.of(true), EditorState.lineSeparator.of('\n'),
      // It takes a cursor, but a phone should not offer its keyboard.
      EditorView.contentAttributes.of({inputmode: 'none'})
    ]);
  }

  /** Keeps its place, as a listing should while its program is edited. */
  replace(text: string, colours = ''): void {
    const {scrollTop} = this.view.scrollDOM;
    this.view.dispatch(
        {changes: {from: 0, to: this.view.state.doc.length, insert: text}, effects: repaint.of({colours})});
    this.view.scrollDOM.scrollTop = scrollTop;
    this.isStale = false;
  }

  /** With `data-follows`, the end stays in sight. */
  append(text: string): void {
    if (text === '') return;
    this.view.dispatch({changes: {from: this.view.state.doc.length, insert: text}});
    if ('follows' in this.holder.dataset) this.view.scrollDOM.scrollTop = this.view.scrollDOM.scrollHeight;
  }

  /** It is from before the latest edit, and says so. */
  set isStale(isStale: boolean) { this.holder.classList.toggle('stale', isStale && this.view.state.doc.length > 0); }
}

/** Holds one of the workspace's documents. */
export class Editor extends TextPane {
  onPaste: () => void = () => {};

  constructor(holder: HTMLElement, readonly document: DocumentName, workspace: Workspace) {
    super(holder, [
      lineNumbers(), history(), keymap.of([...historyKeymap, ...lintKeymap]),
      // A file's byte-order mark can come along with a copy of its text.
      EditorView.clipboardInputFilter.of((text) => text.replace(/^\uFEFF/, '')),
      EditorView.updateListener.of(({docChanged, state, transactions}) => {
        if (docChanged) workspace.change({[document]: state.doc.toString()}, Cause.Typing);
        if (transactions.some((each) => each.isUserEvent('input.paste'))) this.onPaste();
      })
    ]);
    workspace.listen((changed, cause) => {
      if (cause !== Cause.Typing && changed.includes(document)) this.reset(workspace.work[document]);
    });
  }

  /** Those of the messages that are about its text. */
  underline(messages: Message[]): void {
    const diagnostics = messages.flatMap(({place, severity, message}) => {
      if (place?.document !== this.document) return [];
      return {...this.within(place), message, severity: severity === 'warning' ? severity : 'error' as const};
    });
    this.view.dispatch(setDiagnostics(this.view.state, diagnostics));
  }

  select(place: Place): void {
    const {from, to} = this.within(place);
    this.view.focus();
    this.view.dispatch({selection: {anchor: to, head: from}, effects: EditorView.scrollIntoView(from, {y: 'center'})});
  }

  private within({from, to}: Place): {from: number, to: number} {
    const {length} = this.view.state.doc;
    return {from: Math.min(from, length), to: Math.min(to, length)};
  }
}
