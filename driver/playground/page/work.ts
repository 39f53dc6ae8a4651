// All that a user has typed and chosen. A draft and a share link each hold one of these.

export const blankWork = {
  /** The one in front: "program", "design" or "transcript". */
  sheet: 'program',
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
  const work = {...blankWork};
  for (const name of Object.keys(work) as (keyof Work)[]) {
    const value = (stored as Record<string, unknown>)[name] ?? work[name];
    if (typeof value !== 'string') throw new Error(`its ${name} is not a text`);
    // An editor would change the line ends, and then the compiler's offsets would not be the editor's.
    work[name] = value.replace(/\r\n?/g, '\n');
  }
  return work;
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
