// The compiler in a worker. A busy worker hears nothing, so stopping it means ending it and starting another.

import {type FromWorker, type Printer, refusal, type Reply, type Request} from './protocol';

export interface CompilerCode {
  module: WebAssembly.Module;
  /** The address of worker.ts. */
  script: string;
}

export class CompilerWorker {
  private worker: Worker;
  /** Settles the request that is under way. */
  private settle?: (reply: Reply|null) => void;
  private deadline?: ReturnType<typeof setTimeout>;

  constructor(private readonly code: CompilerCode) { this.worker = new Worker(code.script); }

  /** Takes the place of any request that is under way. Null if it is stopped. */
  ask(request: Request, print: Printer = () => {}): Promise<Reply|null> {
    this.stop();
    this.worker.onmessage = ({data}: MessageEvent<FromWorker>) => {
      if ('printed' in data) return data.printed.forEach((text, stream) => print(stream, text));
      if ('reply' in data) return this.finish(data.reply);
      this.crash(data.crash);
    };
    this.worker.onerror = (event) => {
      event.preventDefault();
      this.crash(event.message ?? 'its worker could not start');
    };
    // The compiler keeps the time limit itself, except within one operation on huge integers.
    const graceSeconds = 3;
    const seconds = request.task.startsWith('run') ? Number(request.seconds ?? 0) : 0;
    if (seconds > 0) {
      this.deadline = setTimeout(
          () => this.abandon(`one operation outlasts the page's time limit of ${seconds} s`),
          1000 * (seconds + graceSeconds));
    }
    this.worker.postMessage({module: this.code.module, request});
    return new Promise((resolve) => this.settle = resolve);
  }

  stop(): void {
    if (!this.settle) return;
    this.replaceWorker();
    this.finish(null);
  }

  private crash(reason: string): void {
    const isTooDeep = /call stack|recursion/.test(reason);
    this.abandon(
        isTooDeep ? 'this is nested too deeply for a browser; the installed compiler488 has a larger stack' :
                    `the compiler stopped in this browser: ${reason}`);
  }

  private abandon(message: string): void {
    this.replaceWorker();
    this.finish(refusal(message));
  }

  private replaceWorker(): void {
    this.worker.onmessage = this.worker.onerror = null;
    this.worker.terminate();
    this.worker = new Worker(this.code.script);
  }

  private finish(reply: Reply|null): void {
    clearTimeout(this.deadline);
    const {settle} = this;
    this.settle = undefined;
    settle?.(reply);
  }
}
