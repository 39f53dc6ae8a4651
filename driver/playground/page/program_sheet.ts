// A program, with its code beside it, and its input and output.

import {find, Tabs} from './elements';
import {type Reply, Status, Stream} from './protocol';
import {type Services, Sheet, tally} from './sheet';
import {SourceLinks} from './source_links';
import {Readout} from './text_pane';
import type {Catalogue, Work} from './work';
import {Cause} from './workspace';

type Listing = 'code'|'kernel'|'states';

/** Each has a control whose id is its name. */
const settings = ['input', 'dialect', 'convention', 'word'] as const;

function summaryOfRun({status, messages}: Reply, milliseconds: number): string {
  const time = milliseconds < 1000 ? `${Math.ceil(milliseconds)} ms` : `${(milliseconds / 1000).toFixed(1)} s`;
  const ending = status === Status.Fine ? `Finished in ${time}.` :
      status === Status.OutOfTime ? `Cut off after ${time}.` :
                                    '';
  return `${ending} ${tally(messages)}`.trim() || `Ended with status ${status}.`;
}

export class ProgramSheet extends Sheet {
  private readonly code = new Readout(find('#code'));
  private readonly kernel = new Readout(find('#kernel'));
  private readonly states = new Readout(find('#states'));
  private readonly output = new Readout(find('#output'));
  private readonly links = new SourceLinks(this.editors[0], this.code);
  private readonly tabs = new Tabs<Listing>(find('#listings'), (name) => this.choose(name));
  /** The tab that is in front. */
  private listing: Listing = 'code';

  constructor(services: Services, catalogue: Catalogue) {
    super(find('#program-sheet'), services, {documents: ['program'], settings: [...settings], viewTask: 'view'});
    this.results = [this.output, this.states];
    find('#dialect').append(...catalogue.dialects.map((name) => new Option(name)));
    find('#convention').prepend(...catalogue.conventions.map((name) => new Option(name)));
    for (const name of [...settings, 'seconds'] as const)
      services.workspace.bind(find<HTMLSelectElement>(`#${name}`), name);
    this.tabs.show(this.listing);
  }

  /** With the states in front, the run is the kernel form's, and fills them too. */
  async start(): Promise<void> {
    const showsStates = this.listing === 'states';
    this.output.replace('');
    if (showsStates) this.states.replace('');
    await this.perform(
        showsStates ? 'run-states' : 'run', summaryOfRun,
        (stream, text) => (stream === Stream.Output ? this.output : this.states).append(text));
  }

  protected override get fields(): (keyof Work)[] {
    return this.services.workspace.work.convention === 'design' ? [...super.fields, 'design'] : super.fields;
  }

  protected override noteChange(cause: Cause, changed: (keyof Work)[]): void {
    super.noteChange(cause, changed);
    if (cause !== Cause.Opening) return;
    for (const listing of [this.code, this.kernel]) listing.reset('');
    this.links.follow([]);
    // What is opened may be run before it is known whether it is Oz.
    if (this.listing === 'states') this.tabs.show(this.listing = 'code');
  }

  protected override onChecked({dialect = ''}: Reply): void {
    const isOz = dialect === 'oz';
    find<HTMLSelectElement>('#dialect').options[0].text =
        this.services.workspace.work.dialect === 'auto' && dialect !== '' ? `auto: ${dialect}` : 'auto';
    for (const each of this.element.querySelectorAll<HTMLElement>('.for-oz')) each.hidden = !isOz;
    for (const each of this.element.querySelectorAll<HTMLElement>('.not-for-oz')) each.hidden = isOz;
    find('#move-transcript').hidden = dialect !== 'dump';
    if (!isOz) this.tabs.show(this.listing = 'code');
    this.list();
  }

  private choose(listing: Listing): void {
    this.tabs.show(this.listing = listing);
    if (listing === 'states') void this.start();
    this.list();
  }

  /** While the program has errors, its last listing stays, marked as stale. */
  private list(): void {
    if (this.listing === 'states') return;
    const pane = this.listing === 'code' ? this.code : this.kernel;
    this.check(`list-${this.listing}`, (reply) => {
      if (reply.text !== undefined) pane.replace(reply.text, reply.colours);
      pane.isStale = reply.text === undefined;
      this.links.follow(reply.lines ?? []);
    });
  }
}
