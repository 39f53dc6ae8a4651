// Answers the requests that typing makes, in a worker apart from the one that runs programs.

import type {CompilerWorker} from './compiler_worker';
import type {Reply, Request, Task} from './protocol';

export class Checker {
  /** Only the latest request of each task is worth answering. */
  private readonly waiting = new Map<Task, {request: Request, use: (reply: Reply) => void}>();
  private isBusy = false;

  constructor(private readonly worker: CompilerWorker) {}

  /** `use` is not called if the same task is asked for again first, so a reply is always about the text as it is. */
  ask(request: Request, use: (reply: Reply) => void): void {
    this.waiting.set(request.task, {request, use});
    if (!this.isBusy) void this.answerAll();
  }

  private async answerAll(): Promise<void> {
    const patience = 1000;
    this.isBusy = true;
    for (const [task, {request, use}] of this.waiting) {
      this.waiting.delete(task);
      const watch = setInterval(() => this.waiting.has(task) && this.worker.stop(), patience);
      const reply = await this.worker.ask(request);
      clearInterval(watch);
      if (reply && !this.waiting.has(task)) use(reply);
    }
    this.isBusy = false;
  }
}
