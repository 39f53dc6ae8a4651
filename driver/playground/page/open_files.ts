// Takes files that are dropped or picked, and finds each its editor. The compiler decodes them, so they may be saved in
// any way that the command accepts.

import type {CompilerWorker} from './compiler_worker';
import {find} from './elements';
import type {DocumentName} from './protocol';
import type {Work} from './work';

const mostBytes = 4 << 20;

/** `target` is the id of the editor or the input box that they were dropped on, if any. */
export function listenForFiles(take: (files: File[], target?: string) => void): void {
  const hasFiles = (event: DragEvent) => event.dataTransfer?.types.includes('Files');
  addEventListener('dragover', (event) => hasFiles(event) && event.preventDefault());
  // It is caught on the way down, before an editor can insert the file at the pointer.
  addEventListener('drop', (event) => {
    if (!hasFiles(event)) return;
    event.preventDefault();
    event.stopPropagation();
    take([...event.dataTransfer?.files ?? []], (event.target as Element).closest('.editor, textarea')?.id);
  }, {capture: true});

  const picker = find<HTMLInputElement>('#files');
  find('#pick-files').addEventListener('click', () => picker.click());
  picker.addEventListener('change', () => {
    take([...picker.files ?? []]);
    picker.value = '';
  });
}

interface TextFile {
  name: string;
  text: string;
  document: DocumentName;
  input: string;
  dialect: string;
}

async function decoded(file: File, worker: CompilerWorker): Promise<TextFile> {
  const {name} = file;
  if (file.size > mostBytes) throw new Error(`${name} is larger than the page's limit of ${mostBytes >> 20} MiB`);
  const buffer = await file.arrayBuffer().catch(() => {
    throw new Error(`${name} cannot be read as a file`);
  });
  const reply = await worker.ask({task: 'open', name, bytes: [...new Uint8Array(buffer)]});
  if (reply?.text === undefined)
    throw new Error(reply?.messages[0].message ?? `other files came before ${name} was read`);
  return {
    name,
    text: reply.text,
    document: reply.document ?? 'program',
    input: reply.input ?? '',
    dialect: reply.dialect ?? ''
  };
}

type Field = DocumentName|'input'|'transcriptInput';

function fieldFor({name, dialect, document}: TextFile, target: string|undefined, comparesCode: boolean): Field {
  if (document !== 'program') return document;
  if (target?.endsWith('input') || name.endsWith('.in')) return comparesCode ? 'transcriptInput' : 'input';
  if (target === 'design') return 'design';
  if (!comparesCode || dialect === 'oz') return 'program';
  return dialect === 'asm' || dialect === 'image' ? 'transcript' : 'source';
}

/** The change that opens them all. It throws, with the reason, if any cannot be opened. */
export async function changeForFiles(
    files: File[], work: Work, target: string|undefined, worker: CompilerWorker): Promise<Partial<Work>> {
  const texts = [];
  for (const file of files) texts.push(await decoded(file, worker));
  const comparesCode = texts.some(({document}) => document === 'transcript') || work.sheet === 'transcript';
  const change: Partial<Work> = {};
  const taken = new Map<Field, string>();
  for (const file of texts) {
    const field = fieldFor(file, target, comparesCode);
    if (taken.has(field)) throw new Error(`${taken.get(field)} and ${file.name} would go in the same editor`);
    taken.set(field, file.name);
    change[field] = file.text;
    if (field === 'input' || field === 'transcriptInput') continue;
    change.sheet = field === 'source' ? 'transcript' : field;
    if (field === 'program') change.dialect = 'auto';
    if (file.input !== '') change[field === 'program' ? 'input' : 'transcriptInput'] ??= file.input;
  }
  return change;
}
