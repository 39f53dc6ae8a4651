// Puts the compiler, the scripts, the style and the examples into one HTML file. It is run from the build folder,
// which has node_modules.
//   build.mjs PROJECT_FOLDER COMPILER.wasm PAGE.html DIALECT_FOLDER...

import {buildSync} from 'esbuild';
import {readFileSync, writeFileSync} from 'node:fs';
import {join, resolve} from 'node:path';
import {deflateSync} from 'node:zlib';

import {catalogueOf} from './catalogue';
import {CompilerModule} from './compiler_module';

const [project, compilerPath, pagePath, ...dialectFolders] = process.argv.slice(2);
const here = join(project, 'driver/playground/page');

function textOf(...parts: string[]): string { return readFileSync(join(...parts), 'utf8'); }

/** With the packages that went into it. */
function bundle(entry: string): {text: string, packages: string[]} {
  const {outputFiles, metafile} = buildSync({
    entryPoints: [join(here, entry)],
    nodePaths: [resolve('node_modules')],
    bundle: true,
    minify: true,
    target: 'es2022',
    write: false,
    metafile: true
  });
  const used =
      Object.entries(Object.values(metafile.outputs)[0].inputs).filter(([, {bytesInOutput}]) => bytesInOutput > 0);
  const packages = used.flatMap(([path]) => path.match(/node_modules\/((@[^/]+\/)?[^/]+)/)?.[1] ?? []);
  return {text: outputFiles[0].text, packages: [...new Set(packages)].sort()};
}

function licences(packages: string[]): string {
  const notices = packages.map((name) => `======== ${name}\n\n${textOf('node_modules', name, 'LICENSE')}`);
  const text = [textOf(project, 'LICENSE'), textOf(here, 'notices.txt'), ...notices].join('\n');
  return text.replaceAll('&', '&amp;').replaceAll('<', '&lt;');
}

function page(): string {
  const compiler = readFileSync(compilerPath);
  const catalogue =
      catalogueOf(new CompilerModule(new WebAssembly.Module(compiler)), join(project, 'examples'), dialectFolders);
  const script = bundle('main.ts');
  const parts: Record<string, string> = {
    STYLE: bundle('page.css').text,
    VERSION: textOf(project, 'driver/cli/version.txt').trim(),
    LICENCES: licences(script.packages),
    // With no `<` in it, nothing in an example can end the element that holds it.
    CATALOGUE: JSON.stringify(catalogue).replaceAll('<', '\\u003c'),
    WORKER: bundle('worker.ts').text,
    COMPILER: deflateSync(compiler, {level: 9}).toString('base64url'),
    SCRIPT: script.text,
  };
  return textOf(here, 'page.html').replace(/\/\*([A-Z]+)\*\//g, (_mark, name) => parts[name]);
}

try {
  writeFileSync(pagePath, page());
} catch (error) {
  console.error(`error: ${error instanceof Error ? error.message : error}`);
  process.exitCode = 1;
}
