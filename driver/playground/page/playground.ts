// The whole page: its three sheets, and the ways in which work is opened.

import {Checker} from './checker';
import {type CompilerCode, CompilerWorker} from './compiler_worker';
import {DesignSheet} from './design_sheet';
import {type Draft, Drafts} from './drafts';
import {find, notify, reasonOf, Tabs} from './elements';
import {changeForFiles, listenForFiles} from './open_files';
import {setUpOpenMenu} from './open_menu';
import {ProgramSheet} from './program_sheet';
import type {Place} from './protocol';
import {Saver} from './saver';
import {setUpShareDialog} from './share_dialog';
import {workInFragment} from './share_link';
import type {Sheet} from './sheet';
import {Theme} from './theme';
import {TranscriptSheet} from './transcript_sheet';
import {ViewerFrame} from './viewer_frame';
import {blankWork, type Catalogue, type Example, type SheetName, sheetNames, type Work} from './work';
import {Cause, Workspace} from './workspace';

export class Playground {
  private readonly workspace = new Workspace(blankWork);
  private readonly drafts = new Drafts();
  private readonly saver = new Saver(this.workspace, this.drafts);
  private readonly sheets: Record<SheetName, Sheet>;
  private fileReader?: CompilerWorker;

  constructor(private readonly code: CompilerCode, private readonly catalogue: Catalogue, theme: Theme) {
    const {workspace} = this;
    const tabs = new Tabs<SheetName>(find('#sheets'), (sheet) => workspace.change({sheet}, Cause.Choosing));
    workspace.listen(() => tabs.show(workspace.work.sheet));
    const services = {
      workspace,
      checker: new Checker(new CompilerWorker(code)),
      newWorker: () => new CompilerWorker(code),
      viewer: new ViewerFrame(theme),
      reveal: (place: Place) => this.reveal(place),
    };
    this.sheets = {
      program: new ProgramSheet(services, catalogue),
      design: new DesignSheet(services),
      transcript: new TranscriptSheet(services),
    };
    setUpOpenMenu(catalogue.examples, this.drafts, (choice) => this.openChoice(choice));
    listenForFiles((files, target) => this.openFiles(files, target));
    setUpShareDialog(workspace);
    find('#move-transcript').addEventListener('click', () => {
      this.openAndStart(
          {sheet: 'transcript', transcript: workspace.work.program, transcriptInput: workspace.work.input});
    });
    addEventListener('hashchange', () => this.openLink());
    addEventListener('keydown', (event) => this.press(event));
  }

  /** A link, or else the work from before, or else the first example. Only the example runs by itself. */
  async begin(): Promise<void> {
    const before = this.drafts.resume();
    if (await this.openLink()) return;
    before ? this.show(before) : this.openAndStart(this.catalogue.opening);
  }

  private get sheet(): Sheet { return this.sheets[this.workspace.work.sheet]; }

  private press(event: KeyboardEvent): void {
    if (find('dialog[open]') || !(event.ctrlKey || event.metaKey)) return;
    if (event.key !== 'Enter' && event.key !== '.') return;
    event.preventDefault();
    event.key === 'Enter' ? void this.sheet.start() : this.sheet.stop();
  }

  private reveal(place: Place): void {
    for (const name of sheetNames) {
      const editor = this.sheets[name].editors.find(({document}) => document === place.document);
      if (!editor) continue;
      this.workspace.change({sheet: name}, Cause.Choosing);
      editor.select(place);
    }
  }

  /** A setting that this page lacks, as another language's link may have, gives way to the usual one. */
  private show(fields: Partial<Work>, notice = ''): void {
    const choices = (id: string) => [...find<HTMLSelectElement>(id).options].map(({value}) => value);
    const usable = {...fields};
    for (const name of ['dialect', 'convention', 'word', 'seconds'] as const) {
      const value = usable[name];
      if (value === undefined || choices(`#${name}`).includes(value)) continue;
      usable[name] = blankWork[name];
      notice += ` This page does not offer “${value.slice(0, 40)}” for ${name}, so it uses “${blankWork[name]}”.`;
    }
    if (notice !== '') notify(notice.trim());
    this.workspace.change(usable, Cause.Opening);
  }

  /** False if the user would rather keep what is open. */
  private open(fields: Partial<Work>, notice = ''): boolean {
    if (!this.saver.mayReplace()) return false;
    notify('');
    this.drafts.setAside();
    this.show(fields, notice);
    return true;
  }

  private openAndStart(fields: Partial<Work>): void {
    if (!this.open(fields)) return;
    const {work} = this.workspace;
    if (work[work.sheet].trim() !== '') void this.sheet.start();
  }

  private openChoice(choice: Example|Draft): void {
    'title' in choice ? this.openAndStart(choice.work) : this.open(choice.work);
  }

  private async openFiles(files: File[], target?: string): Promise<void> {
    try {
      this.fileReader ??= new CompilerWorker(this.code);
      const fields = await changeForFiles(files, this.workspace.work, target, this.fileReader);
      if (files.length === 0) return;
      (fields.sheet ?? this.workspace.work.sheet) === 'program' ? this.open(fields) : this.openAndStart(fields);
    } catch (error) {
      notify(`Nothing was opened: ${reasonOf(error)}.`);
    }
  }

  private async openLink(): Promise<boolean> {
    try {
      const work = await workInFragment(location.hash);
      const ownWork = this.drafts.all().some(({typedIn}) => typedIn) ? ' Your own is under Examples.' : '';
      return work !== undefined &&
          this.open(
              {...work, design: work.design || this.catalogue.opening.design},
              `This work came from a link. It runs only when you ask.${ownWork}`);
    } catch (error) {
      notify(`The link cannot be opened: ${reasonOf(error)}.`);
      return false;
    }
  }
}
