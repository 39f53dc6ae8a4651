// Chooses a page's examples by asking its own compiler, so a variant's page offers only programs that it can run.

import {existsSync, readdirSync, readFileSync, statSync} from 'node:fs';
import {basename, join} from 'node:path';

import type {CompilerModule} from './compiler_module';
import {type Reply, Status} from './protocol';
import {blankWork, type Catalogue, type Example, type Work} from './work';

/** The file that the usual page opens on. */
const firstExample = 'factorial.488';

function filesIn(folder: string): string[] {
  const paths = existsSync(folder) ? readdirSync(folder).sort().map((name) => join(folder, name)) : [];
  return paths.filter((path) => statSync(path).isFile());
}

function designExample(group: string, title: string, design = ''): Example {
  return {group, title, work: {sheet: 'design', design}};
}

class ExampleFinder {
  constructor(private readonly compiler: CompilerModule) {}

  /** The files in a folder that compile. Without a `group`, each goes under its dialect's name. */
  programsIn(folder: string, group?: string): Example[] {
    return filesIn(folder).filter((path) => !/\.[ly]$/.test(path)).flatMap((path) => {
      const {text, document, input = ''} = this.opened(path);
      return text && document === 'program' ? this.program(basename(path), text, input, group) : [];
    });
  }

  /** For a variant that comes with no program: the one that a convention's test writes from its phrases. */
  generated(design: string): Example[] {
    const {example} = this.compiler.answer({task: 'test-design', design});
    return example ? this.program('calls', example, '') : [];
  }

  designsIn(folder: string, group: string): Example[] {
    return filesIn(folder).map((path) => designExample(group, basename(path), this.opened(path).text));
  }

  transcriptIn(folder: string): Example {
    const [transcript, source] = ['run.txt', 'twice.488'].map((name) => this.opened(join(folder, name)).text ?? '');
    const isKnown = this.compiler.answer({task: 'check-source', source}).status === Status.Fine;
    const work: Partial<Work> = {sheet: 'transcript', transcript, source: isKnown ? source : '', transcriptInput: ''};
    return {group: 'Transcripts', title: 'a compiler with a bug', work};
  }

  private opened(path: string): Reply {
    return this.compiler.answer({task: 'open', name: basename(path), bytes: [...readFileSync(path)]});
  }

  private program(title: string, program: string, input: string, group?: string): Example[] {
    const {status, dialect = ''} = this.compiler.answer({task: 'check-program', program});
    const work: Partial<Work> = {sheet: 'program', program, input, dialect: 'auto'};
    return status === Status.Fine ? [{group: group ?? dialect, title, work}] : [];
  }
}

/** `examples` is the project's folder of them. A dialect's own folder may hold more, and those come first. */
export function catalogueOf(compiler: CompilerModule, examples: string, dialectFolders: string[]): Catalogue {
  const finder = new ExampleFinder(compiler);
  const {dialects = [], conventions = []} = compiler.answer({task: 'describe'});
  const own = dialectFolders.flatMap((folder) => finder.programsIn(folder));
  const found = [...own, ...finder.programsIn(examples, '488'), ...finder.programsIn(join(examples, 'oz'), 'Oz')];
  const programs = found.length > 0 ? found : finder.generated(conventions[0].text);
  if (programs.length === 0) throw new Error(`no example compiles; put a program in ${dialectFolders[0]}`);

  const first = own[0] ?? programs.find(({title}) => title === firstExample) ?? programs[0];
  const opening: Work = {...blankWork, design: conventions[0].text, ...first.work};
  return {
    dialects,
    conventions: conventions.map(({name}) => name),
    examples: [
      ...programs, ...conventions.map(({name, text}) => designExample('Sound conventions', name, text)),
      ...finder.designsIn(join(examples, 'conventions'), 'Conventions with a fault to find'),
      finder.transcriptIn(join(examples, 'planted'))
    ],
    opening
  };
}
