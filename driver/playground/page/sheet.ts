// What the three sheets share: editors that are checked as one types, Run, Stop and Step through, and the messages.

import type {Checker} from './checker';
import type {CompilerWorker} from './compiler_worker';
import {find, make} from './elements';
import {type DocumentName, type Message, type Place, type Printer, type Reply, type Request, type Task} from './protocol';
import {Editor, type Readout} from './text_pane';
import type {ViewerFrame} from './viewer_frame';
import type {Work} from './work';
import {Cause, type Workspace} from './workspace';

/** What a sheet is given. */
export interface Services {
  workspace: Workspace;
  checker: Checker;
  newWorker(): CompilerWorker;
  viewer: ViewerFrame;
  /** Brings the place's sheet to the front, and puts the cursor there. */
  reveal(place: Place): void;
}

export interface SheetPlan {
  documents: DocumentName[];
  settings: (keyof Work)[];
  viewTask: Task;
}

function counted(count: number, noun: string): string { return `${count} ${noun}${count === 1 ? '' : 's'}`; }

/** "2 errors, 1 warning." */
export function tally(messages: Message[]): string {
  const counts = ['error', 'fault', 'warning'].flatMap((severity) => {
    const {length} = messages.filter((message) => message.severity === severity);
    return length > 0 ? counted(length, severity) : [];
  });
  return counts.length > 0 ? `${counts.join(', ')}.` : '';
}

export abstract class Sheet {
  readonly editors: Editor[];
  /** What a run fills, and an edit makes stale. */
  protected results: Readout[] = [];
  private readonly worker: CompilerWorker;
  private readonly checked = new Map<DocumentName, Message[]>();
  /** Counts the changes, so that a reply can be known to be about an earlier text. */
  private revision = 0;
  /** A run has reported on the text as it is. That includes all that a check would say. */
  private hasReport = false;
  /** The status that goes with the messages that are shown. */
  private summary = '';
  private runsUnderWay = 0;

  constructor(
      protected readonly element: HTMLElement, protected readonly services: Services,
      private readonly plan: SheetPlan) {
    const {workspace} = services;
    this.worker = services.newWorker();
    this.editors = plan.documents.map((name) => new Editor(find(`#${name}`), name, workspace));
    find('.start', element).addEventListener('click', () => this.start());
    find('.stop', element).addEventListener('click', () => this.worker.stop());
    find('.step', element).addEventListener('click', () => this.stepThrough());
    workspace.listen((changed, cause) => {
      if (this.fields.some((name) => changed.includes(name))) this.noteChange(cause, changed);
    });
  }

  /** The sheet's main button. */
  abstract start(): Promise<void>;

  stop(): void { this.worker.stop(); }

  /** The parts of the work that its results depend on. */
  protected get fields(): (keyof Work)[] { return [...this.plan.documents, ...this.plan.settings]; }

  /** The compiler has read a document as it now is. */
  protected onChecked(_reply: Reply): void {}

  protected noteChange(cause: Cause, _changed: (keyof Work)[]): void {
    ++this.revision;
    this.hasReport = false;
    this.verdict = '';
    if (cause === Cause.Opening) this.worker.stop();
    for (const result of this.results) cause === Cause.Opening ? result.replace('') : result.isStale = true;
    for (const editor of this.editors) {
      this.check(`check-${editor.document}`, (reply) => {
        editor.paint({colours: reply.colours ?? ''});
        this.checked.set(editor.document, reply.messages);
        if (!this.hasReport) this.showCheck([...this.checked.values()].flat());
        this.onChecked(reply);
      });
    }
  }

  /** For a task that runs nothing. Its reply is dropped if the text changes first. */
  protected check(task: Task, use: (reply: Reply) => void): void {
    const {revision} = this;
    this.services.checker.ask({request: this.request(task), isCurrent: () => revision === this.revision, use});
  }

  protected request(task: Task): Request {
    const {work} = this.services.workspace;
    return {task, seconds: work.seconds, ...Object.fromEntries(this.fields.map((name) => [name, work[name]]))};
  }

  /** Runs a task, and shows its messages. `summary` words how it went. */
  protected async perform(task: Task, summary: (reply: Reply, milliseconds: number) => string, print?: Printer):
      Promise<void> {
    const began = performance.now();
    const reply = await this.run(task, print);
    if (reply) this.report(reply, summary(reply, performance.now() - began));
  }

  /** Nothing, once the status has said why, if there is no reply about the text as it is. */
  private async run(task: Task, print?: Printer): Promise<Reply|undefined> {
    const {revision} = this;
    this.countRun(1);
    this.status = 'Running…';
    const reply = await this.worker.ask(this.request(task), print);
    this.countRun(-1);
    // Another run has taken its place.
    if (this.runsUnderWay > 0) return undefined;
    const isCurrent = revision === this.revision;
    if (reply && isCurrent) return reply;
    // After a change, its messages would point at lines that have moved, and its verdict could be wrong.
    if (!isCurrent)
      for (const result of this.results) result.isStale = true;
    this.status = reply ? 'It was changed while it ran. Run it again to see its messages.' : 'Stopped.';
    return undefined;
  }

  private report({messages, verdict = ''}: Reply, summary: string): void {
    this.hasReport = true;
    this.show(messages);
    this.verdict = verdict;
    this.status = this.summary = summary;
    // What a comparison has found comes after the audit's findings, but matters most.
    const first = find('.messages', this.element).children[messages.findIndex(({code}) => code === 'differs')];
    find('.scrolls', this.element).scrollTop = first instanceof HTMLElement ? first.offsetTop : 0;
  }

  private countRun(change: number): void {
    this.runsUnderWay += change;
    find('.stop', this.element).ariaDisabled = String(this.runsUnderWay === 0);
  }

  /** The viewer has its own account of the run, so the messages are left as they were. */
  protected async stepThrough(): Promise<void> {
    const reply = await this.run(this.plan.viewTask);
    if (!reply) return;
    if (!reply.page) return this.report(reply, `Nothing to step through: ${tally(reply.messages)}`);
    this.status = this.summary;
    this.services.viewer.open(reply.page);
  }

  private set status(text: string) {
    const status = find('.status', this.element);
    // A screen reader says it again at each change, even to the same words.
    if (status.textContent !== text) status.textContent = text;
  }

  private set verdict(text: string) { find('.verdict', this.element).textContent = text; }

  private showCheck(messages: Message[]): void {
    this.show(messages);
    this.summary = tally(messages);
    if (this.runsUnderWay === 0) this.status = this.summary;
  }

  private show(messages: Message[]): void {
    for (const editor of this.editors) editor.underline(messages);
    find('.messages', this.element).replaceChildren(...messages.map(({severity, text, place}) => {
      const [first, ...rest] = text.trimEnd().split('\n');
      const heading = make(place ? 'button' : 'p', 'heading', first);
      if (place) heading.addEventListener('click', () => this.services.reveal(place));
      return make(
          'li', severity, heading, ...rest.map((line) => make('pre', /^ *= |^\S/.test(line) ? 'note' : '', line)));
    }));
  }
}
