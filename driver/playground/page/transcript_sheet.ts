// What a student's own compiler printed, under the audit, and against the source that it was compiled from.

import {find} from './elements';
import type {Reply, Request, Task} from './protocol';
import {type Services, Sheet, tally} from './sheet';
import {Readout} from './text_pane';
import type {Work} from './work';
import type {Cause} from './workspace';

export class TranscriptSheet extends Sheet {
  private readonly output = new Readout(find('#transcript-output'));
  /** The transcript has changed since the source did, so the two may not belong together. */
  private isSourceOlder = false;

  constructor(services: Services) {
    super(
        find('#transcript-sheet'), services,
        {documents: ['transcript', 'source'], settings: ['transcriptInput'], viewTask: 'view-transcript'});
    this.results = [this.output];
    services.workspace.bind(find<HTMLTextAreaElement>('#transcript-input'), 'transcriptInput');
    for (const editor of this.editors) editor.onPaste = () => services.workspace.work.transcript.trim() && this.start();
  }

  async start(): Promise<void> {
    this.output.replace('');
    await this.perform('audit', (reply) => this.summaryOfAudit(reply), (_stream, text) => this.output.append(text));
  }

  protected override request(task: Task): Request {
    return {...super.request(task), input: this.services.workspace.work.transcriptInput};
  }

  protected override noteChange(cause: Cause, changed: (keyof Work)[]): void {
    super.noteChange(cause, changed);
    this.isSourceOlder = !changed.includes('source') && (this.isSourceOlder || changed.includes('transcript'));
  }

  private summaryOfAudit({messages}: Reply): string {
    const counts = tally(messages) || 'The audit has no finding.';
    if (this.services.workspace.work.source.trim() === '') return `${counts} Add the source to compare the output.`;
    if (!messages.some(({code}) => code === 'differs')) return counts;
    return `Its run differs from the source's. ${counts}${
        this.isSourceOlder ? ' Is that still the right source?' : ''}`;
  }
}
