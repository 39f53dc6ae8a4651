// What the page and the compiler say to each other. ../tasks.h says what each task does.

import type {Work} from './work';

export type DocumentName = 'program'|'design'|'transcript'|'source';

export type Task = 'describe'|'open'|`check-${DocumentName}`|'list-code'|'list-kernel'|'run'|'run-states'|'view'|
    'test-design'|'view-design'|'audit'|'view-transcript';

export interface Request extends Partial<Work> {
  task: Task;
  /** For `open`: a file, as it is on the disk. */
  name?: string;
  bytes?: number[];
}

/** The offsets are a JavaScript string's. */
export interface Place {
  document: DocumentName;
  from: number;
  to: number;
}

export interface Message {
  severity: 'error'|'warning'|'fault';
  code: string;
  message: string;
  /** With its source line and notes, as the command prints it. */
  text: string;
  place?: Place;
}

/** The command's exit statuses. */
export enum Status {
  Fine,
  CompileError,
  Usage,
  Fault,
  OutOfTime,
}

/** Each task gives the first two, and those of the rest that it has. */
export interface Reply {
  status: Status;
  messages: Message[];

  dialects?: string[];
  conventions?: {name: string, text: string}[];

  /** Of a file, or of a listing. */
  text?: string;
  document?: DocumentName;
  /** What a file's `% input:` comments say. */
  input?: string;
  dialect?: string;
  /** A letter for each character, as ../../inspect/token_kinds.h says. */
  colours?: string;
  /** For each row of a listing, its source line or 0. */
  lines?: number[];

  verdict?: string;
  /** The program that a design's verdict shows. */
  example?: string;
  /** The viewer, as `--view` writes it. */
  page?: string;
}

/** As in ../answer.h. */
export enum Stream {
  Output,
  States,
}

export type Printer = (stream: Stream, text: string) => void;

export type FromWorker = {
  printed: string[]
}|{reply: Reply}|{crash: string};

/** For trouble that the compiler cannot report itself. */
export function refusal(message: string): Reply {
  return {
    status: Status.Usage,
    messages: [{severity: 'error', code: 'limit', message, text: `error[limit]: ${message}\n`}]
  };
}
