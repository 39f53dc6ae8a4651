// Calls the compiler's WebAssembly module. ../main.cpp is the other side.

import {type Printer, type Reply, type Request, Stream} from './protocol';

interface Exports {
  memory: WebAssembly.Memory;
  _initialize(): void;
  serve(length: number): void;
}

export class CompilerModule {
  private readonly exports: Exports;
  private request: Uint8Array = new Uint8Array();
  private reply = '';
  private print: (stream: Stream, bytes: Uint8Array) => void = () => {};

  constructor(module: WebAssembly.Module) {
    const memory = () => this.exports.memory.buffer;
    const bytesAt = (address: number, length: number) => new Uint8Array(memory(), address, length);
    const imports: Record<string, Record<string, Function>> = {
      page: {
        fetchRequest: (room: number) => bytesAt(room, this.request.length).set(this.request),
        print: (stream: Stream, text: number, length: number) => this.print(stream, bytesAt(text, length)),
        reply: (text: number, length: number) => this.reply = new TextDecoder().decode(bytesAt(text, length)),
      },
      env: {emscripten_notify_memory_growth: () => {}},
      // Of an operating system, the compiler needs only a clock, in nanoseconds, and an empty environment.
      wasi_snapshot_preview1: {
        clock_time_get: (_clock: number, _precision: bigint, time: number) =>
            new DataView(memory()).setBigUint64(time, BigInt(Math.round(performance.now() * 1e6)), true),
        environ_sizes_get: (count: number, size: number) => [count, size].forEach((at) => bytesAt(at, 4).fill(0)),
        environ_get: () => {},
      },
    };
    // The C++ library names more of one than the compiler ever calls.
    for (const {module: group, name} of WebAssembly.Module.imports(module)) {
      if (group === 'wasi_snapshot_preview1')
        imports[group][name] ??= () => {
          throw new Error(`it called ${name}`);
        };
    }
    this.exports = new WebAssembly.Instance(module, imports).exports as unknown as Exports;
    this.exports._initialize();
  }

  /** If this throws, the module is in no state to be asked again. */
  answer(request: Request, print: Printer = () => {}): Reply {
    // Half of a surrogate pair has no UTF-8 form. It becomes one other character, which keeps the offsets.
    const wellFormed = (_name: string, value: unknown) =>
        typeof value === 'string' ? value.replace(/\p{Surrogate}/gu, '\uFFFD') : value;
    this.request = new TextEncoder().encode(JSON.stringify(request, wellFormed));
    // A character may come in two pieces.
    const decoders = [Stream.Output, Stream.States].map(() => new TextDecoder('utf-8', {ignoreBOM: true}));
    this.print = (stream, bytes) => print(stream, decoders[stream].decode(bytes, {stream: true}));
    this.exports.serve(this.request.length);
    decoders.forEach((decoder, stream) => print(stream, decoder.decode()));
    return JSON.parse(this.reply);
  }
}
