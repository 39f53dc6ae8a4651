// A convention file, and the verdict of its test.

import {find} from './elements';
import {type Reply, Status} from './protocol';
import {type Services, Sheet, tally} from './sheet';
import type {Work} from './work';
import {Cause} from './workspace';

function summaryOfTest({status, messages}: Reply): string {
  return status === Status.Fine      ? 'The design is sound.' :
      status === Status.CompileError ? 'The design has a fault.' :
                                       tally(messages);
}

export class DesignSheet extends Sheet {
  private timer = 0;

  constructor(services: Services) {
    super(find('#design-sheet'), services, {documents: ['design'], settings: [], viewTask: 'view-design'});
    find('#use-design')
        .addEventListener(
            'click', () => services.workspace.change({sheet: 'program', convention: 'design'}, Cause.Choosing));
  }

  async start(): Promise<void> {
    clearTimeout(this.timer);
    await this.perform('test-design', summaryOfTest);
  }

  protected override async stepThrough(): Promise<void> {
    clearTimeout(this.timer);
    await super.stepThrough();
  }

  /** The test is short, so it runs at each lull in the typing. */
  protected override noteChange(cause: Cause, changed: (keyof Work)[]): void {
    const lull = 300;
    super.noteChange(cause, changed);
    clearTimeout(this.timer);
    if (cause === Cause.Typing) this.timer = window.setTimeout(() => this.start(), lull);
  }
}
