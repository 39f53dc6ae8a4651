// Keeps work in the browser's storage. A draft is only ever written by the tab that began it. An example, a file, a
// link, an earlier draft and a second tab each go on in a new one, so nothing that was typed is written over.

import {type Work, workFrom} from './work';

export interface Draft {
  key: string;
  /** When it was saved, in milliseconds. */
  time: number;
  /** The field that was typed in last. Without one, the work can be had again from where it came from. */
  typedIn?: keyof Work;
  work: Work;
}

/** A copy of a tab has the same session storage, but is not a reload. */
function isReload(): boolean {
  return (performance.getEntriesByType('navigation')[0] as PerformanceNavigationTiming)?.type === 'reload';
}

export class Drafts {
  private static readonly mostTyped = 50;
  /** These are kept only for the tabs that have them open. */
  private static readonly mostUntyped = 8;

  /** Two pages on one site may be two languages, so each has its own. */
  private readonly prefix = `compiler488 draft1 ${location.pathname} `;
  private current?: Draft;

  /** The newest first. None if the browser refuses storage. */
  all(): Draft[] {
    try {
      const keys = Object.keys(localStorage).filter((key) => key.startsWith(this.prefix));
      return keys.flatMap((key) => this.read(key) ?? []).sort((left, right) => right.time - left.time);
    } catch {
      return [];
    }
  }

  /** Those that somebody typed in, but for the one that is open. */
  earlier(): Draft[] { return this.all().filter(({key, typedIn}) => typedIn && key !== this.current?.key); }

  /** What this tab had last, or else the newest. */
  resume(): Work|undefined {
    const all = this.all();
    const own = all.find(({key}) => key === sessionStorage.getItem(this.prefix));
    if (isReload()) this.current = own;
    return (own ?? all[0])?.work;
  }

  remove({key}: Draft): void { localStorage.removeItem(key); }

  /** Other work is about to take the place of this. */
  setAside(): void {
    if (this.current?.typedIn) this.current = undefined;
  }

  /** False if the browser refuses, or has no room. */
  save(work: Work, typedIn = this.current?.typedIn): boolean {
    const key = this.current?.key ?? this.prefix + Math.random().toString(36).slice(2);
    const draft = {key, time: Date.now(), typedIn, work};
    try {
      localStorage.setItem(key, JSON.stringify(draft));
      sessionStorage.setItem(this.prefix, key);
      if (!this.current?.typedIn) this.prune();
    } catch {
      return false;
    }
    this.current = draft;
    return true;
  }

  /** Each kind is counted alone, so that looking at examples pushes out nothing that was typed. */
  private prune(): void {
    const all = this.all();
    const typed = all.filter(({typedIn}) => typedIn).slice(Drafts.mostTyped);
    const untyped = all.filter(({typedIn}) => !typedIn).slice(Drafts.mostUntyped);
    for (const draft of [...typed, ...untyped]) this.remove(draft);
  }

  private read(key: string): Draft|undefined {
    try {
      const {time, typedIn, work} = JSON.parse(localStorage.getItem(key) ?? '');
      return {key, time: Number(time), typedIn, work: workFrom(work)};
    } catch {
      return undefined;
    }
  }
}
