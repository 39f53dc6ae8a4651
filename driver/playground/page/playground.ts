// The whole page: its three sheets, and the ways in which work is opened, kept and shared.

import {Checker} from './checker';
import {type CompilerCode, CompilerWorker} from './compiler_worker';
import {DesignSheet} from './design_sheet';
import {type Draft, Drafts} from './drafts';
import {find, notify, Tabs} from './elements';
import {changeForFiles, listenForFiles} from './open_files';
import {setUpOpenMenu} from './open_menu';
import {ProgramSheet} from './program_sheet';
import type {DocumentName, Place} from './protocol';
import {linkTo, workInFragment} from './share_link';
import type {Sheet} from './sheet';
import {Theme} from './theme';
import {TranscriptSheet} from './transcript_sheet';
import {ViewerFrame} from './viewer_frame';
import {blankWork, type Catalogue, type Example, type Work} from './work';
import {Cause, Workspace} from './workspace';

function reasonOf(error: unknown): string { return error instanceof Error ? error.message : String(error); }

export class Playground {
  private readonly workspace = new Workspace(blankWork);
  private readonly drafts = new Drafts();
  private readonly sheets: Record<string, Sheet>;
  private fileReader?: CompilerWorker;
  private isSaved = true;

  constructor(private readonly code: CompilerCode, private readonly catalogue: Catalogue, theme: Theme) {
    const {workspace} = this;
    const tabs = new Tabs(find('#sheets'), (sheet) => workspace.change({sheet}, Cause.Choosing));
    workspace.listen((_changed, cause) => {
      tabs.show(workspace.work.sheet);
      this.save(cause);
    });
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
    setUpOpenMenu(catalogue.examples, () => this.drafts.earlier(), (choice) => this.openChoice(choice));
    listenForFiles((files, target) => this.openFiles(files, target));
    find('#share').addEventListener('click', () => this.share());
    find('#move-transcript').addEventListener('click', () => {
      this.openAndStart(
          {sheet: 'transcript', transcript: workspace.work.program, transcriptInput: workspace.work.input});
    });
    addEventListener('hashchange', () => this.openLink());
    addEventListener('keydown', (event) => this.press(event));
    addEventListener('beforeunload', (event) => this.isSaved || event.preventDefault());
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
    for (const [name, {editors}] of Object.entries(this.sheets)) {
      const editor = editors.find(({document}) => document === place.document);
      if (!editor) continue;
      this.workspace.change({sheet: name}, Cause.Choosing);
      editor.select(place);
    }
  }

  private save(cause: Cause): void {
    const isKept = this.drafts.save(this.workspace.work, cause === Cause.Typing);
    // Once the work has changed, a reload must not bring back the link's.
    if (isKept && location.hash !== '') history.replaceState(null, '', location.href.split('#')[0]);
    if (!isKept && cause !== Cause.Typing) return;
    if (!isKept && this.isSaved)
      notify(
          'This browser has no room for your work, or refuses to store it, so a reload would lose it. Share makes a link that holds it.');
    this.isSaved = isKept;
  }

  /** A setting that this page lacks, as another language's link may have, gives way to the usual one. */
  private show(fields: Partial<Work>): void {
    const choices = (id: string) => [...find<HTMLSelectElement>(id).options].map(({value}) => value);
    const usable = {...fields};
    for (const name of ['sheet', 'dialect', 'convention', 'word', 'seconds'] as const) {
      const value = usable[name];
      if (value === undefined || (name === 'sheet' ? Object.keys(this.sheets) : choices(`#${name}`)).includes(value))
        continue;
      usable[name] = blankWork[name];
      notify(`This page has no ${name} “${value.slice(0, 40)}”, so it uses “${blankWork[name]}”.`);
    }
    this.workspace.change(usable, Cause.Opening);
  }

  private open(fields: Partial<Work>): void {
    this.drafts.setAside();
    this.show(fields);
  }

  private openAndStart(fields: Partial<Work>): void {
    this.open(fields);
    const {work} = this.workspace;
    if (work[work.sheet as DocumentName].trim() !== '') void this.sheet.start();
  }

  /** Without storage, nothing could bring back what is about to be replaced. */
  private mayReplace(): boolean { return this.isSaved || confirm('Your work is not stored. Replace it?'); }

  private openChoice(choice: Example|Draft): void {
    if (!this.mayReplace()) return;
    notify('');
    'title' in choice ? this.openAndStart(choice.work) : this.show(this.drafts.reopen(choice));
  }

  private async openFiles(files: File[], target?: DocumentName): Promise<void> {
    try {
      this.fileReader ??= new CompilerWorker(this.code);
      const fields = await changeForFiles(files, this.workspace.work, target, this.fileReader);
      if (files.length === 0 || !this.mayReplace()) return;
      notify('');
      fields.sheet === 'program' ? this.open(fields) : this.openAndStart(fields);
    } catch (error) {
      notify(`Nothing was opened: ${reasonOf(error)}.`);
    }
  }

  private async openLink(): Promise<boolean> {
    try {
      const work = await workInFragment(location.hash);
      if (!work || !this.mayReplace()) return false;
      const hasOwnWork = this.drafts.all().some(({isEdited}) => isEdited);
      notify(`This work came from a link, and has not been run.${hasOwnWork ? ' Your own is under Examples.' : ''}`);
      this.open(work);
      return true;
    } catch (error) {
      notify(`The link cannot be opened: ${reasonOf(error)}.`);
      return false;
    }
  }

  private async share(): Promise<void> {
    try {
      const box = find<HTMLTextAreaElement>('#link');
      box.value = await linkTo(this.workspace.work);
      find('#link-on-disk').hidden = location.protocol !== 'file:';
      find('#copied').textContent = '';
      find<HTMLDialogElement>('#sharing').showModal();
      box.select();
    } catch (error) {
      notify(`No link can hold this work: ${reasonOf(error)}.`);
    }
  }
}
