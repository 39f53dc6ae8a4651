// Answers the requests that typing makes, in a worker apart from the one that runs programs.

import type {CompilerWorker} from './compiler_worker';
import type {Reply, Request, Task} from './protocol';

export interface Question {
  request: Request;
  /** False once the text that it is about has changed. It then gets no answer. */
  isCurrent(): boolean;
  use(reply: Reply): void;
}

export class Checker {
  /** Only the latest question for each task is worth answering. */
  private readonly waiting = new Map<Task, Question>();
  private isBusy = false;

  constructor(private readonly worker: CompilerWorker) {}

  ask(question: Question): void {
    this.waiting.set(question.request.task, question);
    if (!this.isBusy) void this.answerAll();
  }

  private async answerAll(): Promise<void> {
    // Starting a worker costs more than most answers do, so an outdated question is given this long to finish.
    const patience = 1000;
    this.isBusy = true;
    for (const [task, {request, isCurrent, use}] of this.waiting) {
      this.waiting.delete(task);
      if (!isCurrent()) continue;
      const watch = setInterval(() => isCurrent() || this.worker.stop(), patience);
      const reply = await this.worker.ask(request);
      clearInterval(watch);
      if (reply && isCurrent()) use(reply);
    }
    this.isBusy = false;
  }
}
