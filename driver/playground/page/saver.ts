// Saves each change as a draft, and guards what has been typed while that fails.

import type {Drafts} from './drafts';
import {notify} from './elements';
import {Cause, type Workspace} from './workspace';

export class Saver {
  /** Something has been typed that the browser did not store. */
  private isAtRisk = false;

  constructor(workspace: Workspace, drafts: Drafts) {
    workspace.listen((changed, cause) => {
      const isSaved = drafts.save(workspace.work, cause === Cause.Typing ? changed[0] : undefined);
      isSaved ? this.succeed() : this.fail(cause);
    });
    addEventListener('beforeunload', (event) => this.isAtRisk && event.preventDefault());
  }

  mayReplace(): boolean { return !this.isAtRisk || confirm('Your work is not stored. Replace it?'); }

  private succeed(): void {
    this.isAtRisk = false;
    // A reload must bring back the draft, and not the link that it began as.
    if (location.hash !== '') history.replaceState(null, '', location.href.split('#')[0]);
  }

  private fail(cause: Cause): void {
    if (cause !== Cause.Typing || this.isAtRisk) return;
    this.isAtRisk = true;
    notify(
        'This browser has not stored your work, so a reload would lose it. Delete earlier work under Examples to make room, or use Share to keep it in a link.');
  }
}
