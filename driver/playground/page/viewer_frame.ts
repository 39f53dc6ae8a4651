// Shows the page that `--view` would write. It is in a sandbox, so the two pages share no keys, names or storage.

import {find, make} from './elements';
import type {Theme} from './theme';

export class ViewerFrame {
  /** Marks the entry that the viewer adds to the browser's history, so that Back closes it. */
  private static readonly historyState = 'viewer';

  private readonly dialog = find<HTMLDialogElement>('#viewer');
  private readonly download = find<HTMLAnchorElement>('#save-viewer');
  private frame?: HTMLIFrameElement;

  constructor(private readonly theme: Theme) {
    this.dialog.addEventListener('close', () => history.state === ViewerFrame.historyState && history.back());
    addEventListener('popstate', () => this.dialog.close());
    this.download.addEventListener('click', () => this.frame?.focus());
    addEventListener('message', ({source, data}) => {
      if (!this.frame || source !== this.frame.contentWindow) return;
      if (data.close) this.dialog.close();
      if (data.theme) theme.choose(data.theme);
    });
  }

  /** The same run again keeps its step and its breakpoints. */
  open(page: string): void {
    if (history.state !== ViewerFrame.historyState) history.pushState(ViewerFrame.historyState, '');
    this.dialog.showModal();
    if (this.frame?.srcdoc === page) return this.enter();
    this.frame?.remove();
    this.frame = make('iframe', '');
    this.frame.title = 'The viewer';
    this.frame.sandbox.add('allow-scripts');
    this.frame.srcdoc = page;
    this.frame.addEventListener('load', () => this.enter());
    this.dialog.append(this.frame);
    URL.revokeObjectURL(this.download.href);
    this.download.href = URL.createObjectURL(new Blob([page], {type: 'text/html'}));
  }

  private enter(): void {
    this.frame?.contentWindow?.postMessage({theme: this.theme.name}, '*');
    this.frame?.focus();
  }
}
