// Shows the page that `--view` would write. It is in a sandbox, so the two pages share no keys, names or storage.

import {find, make} from './elements';
import type {Theme} from './theme';

export class ViewerFrame {
  private readonly dialog = find<HTMLDialogElement>('#viewer');
  private readonly download = find<HTMLAnchorElement>('#save-viewer');
  private frame?: HTMLIFrameElement;

  constructor(private readonly theme: Theme) {
    this.dialog.addEventListener('close', () => this.dialog.open || this.discard());
    addEventListener('message', ({source, data}) => {
      if (!this.frame || source !== this.frame.contentWindow) return;
      if (data.close) this.dialog.close();
      if (data.theme) theme.choose(data.theme);
    });
  }

  open(page: string): void {
    this.discard();
    const frame = this.frame = make('iframe', '');
    frame.title = 'The viewer';
    frame.sandbox.add('allow-scripts');
    frame.srcdoc = page;
    frame.addEventListener('load', () => {
      frame.contentWindow?.postMessage({theme: this.theme.name}, '*');
      frame.focus();
    });
    this.download.href = URL.createObjectURL(new Blob([page], {type: 'text/html'}));
    this.dialog.append(frame);
    this.dialog.showModal();
  }

  private discard(): void {
    this.frame?.remove();
    this.frame = undefined;
    URL.revokeObjectURL(this.download.href);
  }
}
