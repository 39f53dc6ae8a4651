// Keeps work in the browser's storage. Nothing that was typed is written over by an example, a link or another tab:
// each of those goes on in a draft of its own.

import {type Work, workFrom} from './work';

export interface Draft {
  key: string;
  /** When it was saved, in milliseconds. */
  time: number;
  /** Somebody has typed in it. If not, it can be had again from where it came from. */
  isEdited: boolean;
  work: Work;
}

export class Drafts {
  static readonly mostKept = 20;

  /** Two pages on one site may be two languages, so each has its own. */
  private readonly prefix = `compiler488 draft1 ${location.pathname} `;
  /** As this tab last saw it in the storage. */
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
  earlier(): Draft[] { return this.all().filter(({key, isEdited}) => isEdited && key !== this.current?.key); }

  /** What this tab had before a reload, or else the newest. */
  resume(): Work|undefined {
    const all = this.all();
    return all.length === 0 ? undefined :
                              this.reopen(all.find(({key}) => key === sessionStorage.getItem(this.prefix)) ?? all[0]);
  }

  reopen(draft: Draft): Work {
    this.current = draft;
    return draft.work;
  }

  /** Other work is about to take the place of this. */
  setAside(): void {
    if (this.current?.isEdited) this.current = undefined;
  }

  /** False if the browser refuses, or has no room. */
  save(work: Work, isEdit: boolean): boolean {
    try {
      const isStillOurs = this.current && this.read(this.current.key)?.time === this.current.time;
      const draft = {
        key: this.current && isStillOurs ? this.current.key : this.prefix + Math.random().toString(36).slice(2),
        time: Math.max(Date.now(), (this.current?.time ?? 0) + 1),
        isEdited: isEdit || (this.current?.isEdited ?? false),
        work,
      };
      localStorage.setItem(draft.key, JSON.stringify(draft));
      sessionStorage.setItem(this.prefix, draft.key);
      this.current = draft;
      if (!isStillOurs) this.prune();
      return true;
    } catch {
      return false;
    }
  }

  /** Each kind is counted alone, so that looking at examples pushes out nothing that was typed. */
  private prune(): void {
    const all = this.all();
    for (const kind of [true, false]) {
      for (const {key} of all.filter(({isEdited}) => isEdited === kind).slice(Drafts.mostKept))
        localStorage.removeItem(key);
    }
  }

  private read(key: string): Draft|undefined {
    try {
      const {time, isEdited, work} = JSON.parse(localStorage.getItem(key) ?? '');
      return {key, time: Number(time), isEdited: Boolean(isEdited), work: workFrom(work)};
    } catch {
      return undefined;
    }
  }
}
