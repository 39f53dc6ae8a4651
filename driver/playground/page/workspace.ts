// The work that is open. The parts of the page change it here, and hear here of each other's changes.

import type {Work} from './work';

export enum Cause {
  Typing,
  /** A menu, or a tab. */
  Choosing,
  /** An example, a file, a link or a draft. */
  Opening,
}

export type Listener = (changed: (keyof Work)[], cause: Cause) => void;

export class Workspace {
  private readonly listeners: Listener[] = [];

  constructor(public work: Work) {}

  listen(listener: Listener): void { this.listeners.push(listener); }

  change(fields: Partial<Work>, cause: Cause): void {
    this.work = {...this.work, ...fields};
    for (const listener of this.listeners) listener(Object.keys(fields) as (keyof Work)[], cause);
  }

  /** Keeps a control and a field the same. */
  bind(control: HTMLSelectElement|HTMLTextAreaElement, name: keyof Work): void {
    const isMenu = control instanceof HTMLSelectElement;
    control.addEventListener(
        'input', () => this.change({[name]: control.value}, isMenu ? Cause.Choosing : Cause.Typing));
    this.listen(() => {
      if (control.value !== this.work[name]) control.value = this.work[name];
    });
  }
}
