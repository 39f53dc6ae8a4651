// Runs in a worker, where the longest run cannot hold up the page. compiler_worker.ts is the other side.

import {CompilerModule} from './compiler_module';
import type {FromWorker, Printer, Request} from './protocol';

/** Gathers what is printed, since a message for each line would bury the page. */
class PrintQueue {
  private static readonly millisecondsBetweenPosts = 40;
  private held = ['', ''];
  private lastPost = 0;

  readonly print: Printer = (stream, text) => {
    this.held[stream] += text;
    if (performance.now() - this.lastPost >= PrintQueue.millisecondsBetweenPosts) this.post();
  };

  post(): void {
    if (this.held.every((text) => text === '')) return;
    send({printed: this.held});
    this.held = ['', ''];
    this.lastPost = performance.now();
  }
}

function send(message: FromWorker): void { postMessage(message); }

function serve(): void {
  let compiler: CompilerModule|undefined;
  onmessage = ({data}: MessageEvent<{module: WebAssembly.Module, request: Request}>) => {
    const queue = new PrintQueue();
    let ending: FromWorker;
    try {
      compiler ??= new CompilerModule(data.module);
      ending = {reply: compiler.answer(data.request, queue.print)};
    } catch (error) {
      ending = {crash: String(error)};
    }
    queue.post();
    send(ending);
  };
}

serve();
