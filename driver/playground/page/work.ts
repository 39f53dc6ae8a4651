// All that a user has typed and chosen. A draft and a share link each hold one of these.

/** Each sheet is named after the document that it is mainly for. */
export const sheetNames = ['program', 'design', 'transcript'] as const;
export type SheetName = typeof sheetNames[number];

export const blankWork = {
  /** The one in front. */
  sheet: 'program' as SheetName,
  program: '',
  input: '',
  dialect: 'auto',
  /** A built-in one's name, or "design". */
  convention: 'saved-display',
  word: '16',
  /** The time limit. "0" is none. */
  seconds: '10',
  design: '',
  transcript: '',
  /** What the transcript was compiled from. */
  source: '',
  transcriptInput: '',
};

export type Work = typeof blankWork;

/** Takes the fields that it knows from what anybody may have written. Throws unless each of them is a text. */
export function workFrom(stored: unknown): Work {
  if (typeof stored !== 'object' || stored === null || !('program' in stored)) throw new Error('it holds no work');
  const fields = Object.entries(blankWork).map(([name, usual]) => {
    const value = (stored as Record<string, unknown>)[name] ?? usual;
    if (typeof value !== 'string') throw new Error(`its ${name} is not a text`);
    // An editor would change the line ends, and then the compiler's offsets would not be the editor's.
    return [name, value.replace(/\r\n?/g, '\n')];
  });
  const work: Work = Object.fromEntries(fields);
  return sheetNames.includes(work.sheet) ? work : {...work, sheet: blankWork.sheet};
}

export interface Example {
  group: string;
  title: string;
  work: Partial<Work>;
}

/** What build.ts puts in the page. */
export interface Catalogue {
  dialects: string[];
  conventions: string[];
  examples: Example[];
  /** What a first visit opens on. */
  opening: Work;
}
