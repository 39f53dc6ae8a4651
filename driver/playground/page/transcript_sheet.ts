// What a student's own compiler printed, under the audit, and against the source that it was compiled from.

import {find} from './elements';
import type {Reply, Request, Task} from './protocol';
import {type Services, Sheet, tally} from './sheet';
import {Readout} from './text_pane';

export class TranscriptSheet extends Sheet {
  private readonly output = new Readout(find('#transcript-output'));

  constructor(services: Services) {
    super(
        find('#transcript-sheet'), services,
        {documents: ['transcript', 'source'], settings: ['transcriptInput', 'seconds'], viewTask: 'view-transcript'});
    this.results = [this.output];
    services.workspace.bind(find<HTMLTextAreaElement>('#transcript-input'), 'transcriptInput');
    for (const editor of this.editors) editor.onPaste = () => services.workspace.work.transcript.trim() && this.start();
  }

  async start(): Promise<void> {
    this.output.replace('');
    await this.perform('audit', (reply) => this.summary(reply), (_stream, text) => this.output.append(text));
  }

  protected override request(task: Task): Request {
    return {...super.request(task), input: this.services.workspace.work.transcriptInput};
  }

  private summary({messages}: Reply): string {
    const hasSource = this.services.workspace.work.source.trim() !== '';
    if (messages.some(({code}) => code === 'differs')) return `Its run differs from the source's. ${tally(messages)}`;
    return `${tally(messages) || 'The audit has no finding.'}${
        hasSource ? '' : ' Add the source to compare the output.'}`;
  }
}
