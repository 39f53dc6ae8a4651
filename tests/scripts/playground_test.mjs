// Drives the playground in headless Chromium, and compares it with ./compiler488. It needs pascalish's page too.
//   make all && make playground GRAMMARS=examples/pascalish PAGE=build/pascalish.html && make playground
//   node playground_test.mjs playground.html FOLDER_WITH_NODE_MODULES [FOLDER_FOR_SCREENSHOTS]
import assert from 'node:assert/strict';
import {execSync, spawnSync} from 'node:child_process';
import {once} from 'node:events';
import {readFileSync, statSync} from 'node:fs';
import {join, resolve} from 'node:path';
import {test} from 'node:test';
import {deflateSync} from 'node:zlib';

import {accessibilityFaults, laptop, phone, picture, saved, scratch, subject} from './browser.mjs';
import {newVisitor} from './playground_page.mjs';

function textOf(path) { return readFileSync(path, 'utf8'); }

/** The command, on files that have the names which the page gives its documents. */
function command(options, files, input = '') {
  for (const [name, text] of Object.entries(files)) saved(name, text);
  return spawnSync(resolve('compiler488'), options, {cwd: scratch, input, encoding: 'utf8'});
}

function fragmentOf(work) { return `#work1=${deflateSync(JSON.stringify(work)).toString('base64url')}`; }

/** A test that starts on the page as a first visit leaves it. */
function visit(title, body, {file = subject, ...options} = {}) {
  test(title, async () => {
    const visitor = await newVisitor(file, options);
    try {
      const playground = await visitor.open();
      await playground.status(/^Finished/);
      await body(playground, playground.page, visitor);
    } finally {
      await visitor.close();
    }
  });
}

const factorial = textOf('examples/factorial.488');
const endless = '{ var i : integer\n write "start", newline\n while true do i := 1 }';

visit('it is one small file, and opens on a working example with the others in a menu', async (playground, page) => {
  assert.ok(statSync(subject).size <= 5e6);
  assert.equal(await playground.copy('program'), factorial);
  assert.equal(await playground.copy('output'), '3! = 6\n4! = 24\n5! = 120\n');
  await playground.example('w2016.488');
  assert.equal(await page.inputValue('#input'), '42 13\n');
  assert.equal(
      await playground.copy('output'), command(['program'], {program: textOf('examples/w2016.488')}, '42 13').stdout);
  await page.click('#show-help');
  for (const holder of ['the compiler488 authors', 'Marijn Haverbeke', 'Niels Lohmann'])
    assert.ok((await page.textContent('#help pre')).includes(holder), holder);
});

visit('colours come from the dialect, and errors are underlined as one types', async (playground, page) => {
  await playground.paste('program', 'begin % é😀\n  integer var\n  put "😀é", 12, var');
  await playground.status('error');
  await page.keyboard.type(' + vat end');
  await playground.find('.heading').filter({hasText: '`vat` is not declared'}).waitFor();
  assert.deepEqual(await playground.texts('#program .keyword'), ['begin', 'integer', 'put', 'end']);
  assert.deepEqual(await playground.texts('#program .literal'), ['12']);
  assert.deepEqual(await playground.texts('#program .quoted'), ['"😀é"']);
  assert.ok((await playground.texts('#program .cm-lintRange-error')).includes('vat'));
  await playground.find('button.heading').filter({hasText: 'vat'}).click();
  await page.keyboard.type('var');
  assert.match(await playground.copy('program'), /var \+ var end$/);
  await playground.paste('program', '{ var put : integer put := 1 }');
  await playground.status(/^$/);
  assert.deepEqual(await playground.texts('#program .keyword'), ['var', 'integer']);
  assert.equal(await playground.find('.cm-lintRange').count(), 0);
  await page.selectOption('#dialect', 'w2014');
  await playground.status('error');
});

visit('a run reads the box, and its fault is underlined until the next edit', async (playground, page) => {
  await playground.paste('program', '{ var a, b : integer\n read a, b\n write a * 2, " ", a / b }');
  await page.fill('#input', '21 0');
  await page.keyboard.press('ControlOrMeta+Enter');
  await playground.status('1 fault.');
  assert.equal(await playground.copy('output'), '42 ');
  assert.equal((await playground.texts('.cm-lintRange-error')).join(''), 'a / b');
  await playground.drop('#input', ['numbers.txt', Buffer.from('5 0')]);
  await page.waitForFunction(() => document.getElementById('input').value === '5 0');
  await playground.press('.start');
  await page.fill('#input', '20000 7');
  await playground.status(/^$/);
  assert.equal(await playground.find('#output.stale').count(), 1);
  await page.selectOption('#word', '32');
  await playground.press('.start');
  assert.equal(await playground.copy('output'), '40000 2857');
  assert.equal(await playground.find('#output.stale').count(), 0);
});

visit('an endless program can be stopped, while typing is still checked', async (playground, page) => {
  await page.selectOption('#seconds', '0');
  await playground.paste('program', endless);
  await playground.find('.start').click();
  await playground.find('#output').getByText('start').waitFor();
  await playground.paste('program', '{ write x }');
  await playground.find('.cm-lintRange-error').waitFor();
  await playground.status('Running…');
  const workerEnds =
      Promise.race(page.workers().map((worker) => once(worker, 'close', {signal: AbortSignal.timeout(20_000)})));
  await playground.press('.stop');
  await playground.status('Stopped.');
  await workerEnds;
  // This one never comes to a heartbeat.
  await playground.paste('program', '{Show {Pow 3 500000000} mod 2}');
  await playground.find('.start').click();
  await page.keyboard.press('ControlOrMeta+.');
  await playground.status('Stopped.');
  assert.equal(await playground.run('{ write 1 }'), '1');
});

visit('the time limit says where a program is, unless it has been edited meanwhile', async (playground, page) => {
  await page.selectOption('#seconds', '2');
  assert.equal(await playground.run(endless), 'start\n');
  assert.match(await playground.messages(), /^program:3:\d+: fault\[timeout\]: .* time limit of 2 s/);
  await playground.find('.start').click();
  await playground.paste('program', '{ write 1 }');
  await playground.status('changed while it ran');
  assert.equal(await playground.messages(), '');
  await playground.run('{Show {Pow 3 500000000} mod 2}');
  assert.match(await playground.messages(), /one operation outlasts the page's time limit of 2 s/);
});

visit('endless output, recursion and nesting each end in a message', async (playground) => {
  for (const line of ['"x"', '"x", newline']) {
    assert.equal((await playground.run(`{ while true do write ${line} }`)).length, 1 << 20);
    assert.match(await playground.messages(), /only the first 1 MiB.*prints more than the page shows/s);
  }
  await playground.run('declare fun {Deep N} 1 + {Deep N} end {Show {Deep 0}}');
  assert.match(await playground.messages(), /fault\[limit\]: the recursion looks endless.*the page's heap is fixed/s);
  // Each of these sizes is 1 if it is cut to a pointer's 32 bits.
  for (const large of ['{MakeTuple a 4294967297}', '{NewArray 0 4294967296 0}']) {
    assert.equal(await playground.run(`{Show ${large}}`), '');
    assert.match(await playground.messages(), /fault\[limit\]/);
  }
  assert.equal(await playground.run(`{ write ${'('.repeat(9000)}7${')'.repeat(9000)} }`), '7');
  await playground.run('\\insert \'other.oz\'');
  assert.match(await playground.messages(), /the playground has no files/);
});

visit('the test programs give the same output and messages as from the command', async (playground, page) => {
  const paths = execSync('find tests/programs examples -name "*.488" -o -name "*.oz" -o -name "*.asm"')
                    .toString()
                    .trim()
                    .split('\n');
  const huge = '{Show {Pow 7 100000} mod 1000003} {Show ~123456789012345678901234567890 div 7} {Show 2.0 / 3.0}';
  assert.ok(paths.length >= 79);
  for (const program of [...paths.map(textOf), huge]) {
    const input = [...program.matchAll(/% input: (.*)/g)].map(([, line]) => `${line}\n`).join('');
    const {stdout, stderr} = command(['program'], {program}, input);
    await page.fill('#input', input);
    assert.deepEqual([await playground.run(program), await playground.messages()], [stdout, stderr], program);
  }
});

visit('the code is beside the source, linked line to line', async (playground, page) => {
  await playground.find('#program .cm-line').filter({hasText: 'i := i + 1'}).click();
  await playground.find('#code .linked').filter({hasText: 'STORE'}).waitFor();
  const instructions = (await playground.texts('#code .linked')).map((row) => row.trim().split(/ {2,}/)[0]);
  assert.deepEqual(
      instructions.slice(0, 7), ['% 11: i := i + 1', 'ADDR 0 0', 'ADDR 0 0', 'LOAD', 'PUSH 1', 'ADD', 'STORE']);
  await playground.find('#code .cm-line').filter({hasText: 'PUSH 10 '}).click();
  await playground.find('#program .linked').filter({hasText: 'write i'}).waitFor();
  await page.selectOption('#convention', 'static-link');
  await playground.find('#code').getByText('static link').first().waitFor();
  assert.equal(
      await playground.copy('code'),
      command(['--emit=asm', '--convention=static-link', 'program'], {program: factorial}).stdout);
  await playground.paste('program', '{ write x }');
  await playground.find('#code.stale').waitFor();
  assert.equal(await playground.find('.linked').count(), 0);
});

visit('the viewer is the page that --view writes', async (playground, page) => {
  const viewer = await playground.stepThrough();
  command(['--view=page.html', 'program'], {program: factorial});
  assert.ok(await page.getAttribute('#viewer iframe', 'srcdoc') === textOf(join(scratch, 'page.html')));
  for (let call = 0; call < 3; ++call) await page.keyboard.press('PageDown');
  assert.deepEqual(await viewer.locator('.slot[data-name="n"] .value').allTextContents(), ['3', '2', '1']);
  const [download] = await Promise.all([page.waitForEvent('download'), page.click('#save-viewer')]);
  assert.ok(textOf(await download.path()) === textOf(join(scratch, 'page.html')));
  await viewer.click('#theme');
  await page.locator('html[data-theme="dark"]').waitFor();
  await page.keyboard.press('Escape');
  await playground.find('.step:focus').waitFor();
  const again = await playground.stepThrough();
  assert.deepEqual(await again.locator('.slot[data-name="n"] .value').allTextContents(), ['3', '2', '1']);
  await again.click('#source .number:text-is("11")');
  await page.keyboard.press('c');
  assert.deepEqual(await again.locator('#source .now .number, #output').allTextContents(), ['11', '3! = 6\n']);
  await page.evaluate(() => history.back());
  await page.locator('#viewer').waitFor({state: 'hidden'});
  assert.equal(await playground.copy('program'), factorial);
});

visit('a transcript, pasted or dropped, is audited and compared with its source', async (playground, page) => {
  const files = {transcript: textOf('examples/planted/run.txt'), source: textOf('examples/planted/twice.488')};
  await page.click('#transcript-tab');
  await playground.paste('transcript', files.transcript);
  await playground.status('3 warnings. Add the source');
  assert.equal(await playground.messages(), command(['transcript'], files).stderr);
  assert.equal(await playground.copy('transcript-output'), '48');
  await playground.paste('source', '{ write 48 }');
  await playground.find('.verdict').getByText('transcript prints the same as source').waitFor();

  await page.click('#program-tab');
  // As PowerShell's `>` saves it.
  const utf16 = Buffer.from(`\uFEFF${files.transcript.replaceAll('\n', '\r\n')}`, 'utf16le');
  await playground.drop('#program .cm-content', 'examples/planted/twice.488', ['run.txt', utf16]);
  await playground.status('differs');
  assert.equal(await playground.messages(), command(['--against=source', 'transcript'], files).stderr);
  assert.equal((await playground.texts('#source .cm-lintRange-error')).join(''), 'write doubled');
  const viewer = await playground.stepThrough();
  assert.deepEqual(await viewer.locator('#code .now .instruction').allTextContents(), ['PRINTI']);
  assert.match(await viewer.textContent('#change'), /"48", but it should make line 1 of the output "42"/);
  await page.click('#viewer .close');

  await playground.drop('body', ['a.out', [127, 69, 76, 70, 2, 1, 1, 0, 0, 0, 0]]);
  await playground.notice('Nothing was opened: a.out is a binary file');
  await playground.drop('body', 'examples/sort.488', 'examples/tour.488');
  await playground.notice('sort.488 and tour.488 would go in the same editor');
  await page.click('#program-tab');
  assert.equal(await playground.copy('program'), factorial);
  await playground.paste('program', files.transcript);
  await page.click('#move-transcript');
  await playground.status('differs');
});

visit('a design is tested as it is edited, and can compile the program', async (playground, page) => {
  const design = textOf('examples/conventions/draft-2.conv');
  await page.setInputFiles('#files', 'examples/conventions/draft-2.conv');
  await playground.status('The design has a fault.');
  assert.equal(await playground.messages(), command(['--test-convention=design'], {design}).stderr);
  assert.equal((await playground.texts('.cm-lintRange-error')).join(''), 'SETD k-1');
  const viewer = await playground.stepThrough();
  assert.match(await viewer.textContent('#change .finding'), /design:28: SETD k-1/);
  await page.click('#viewer .close');

  const sound = textOf('tests/conventions/whole-display.conv');
  await playground.paste('design', sound);
  await playground.status('The design is sound.');
  assert.deepEqual(await playground.texts('.verdict'), [command(['--test-convention=design'], {design: sound}).stdout]);
  await page.click('#use-design');
  await playground.find('#code').getByText('design:').first().waitFor();
  await playground.press('.start');
  assert.equal(await playground.copy('output'), '3! = 6\n4! = 24\n5! = 120\n');

  await page.click('#design-tab');
  await playground.paste('design', `${sound}\nJUMP`);
  await playground.status('1 error.');
  assert.deepEqual(await playground.texts('.verdict'), ['']);
  await page.click('#program-tab');
  await playground.find('button.heading').click();
  assert.equal(await page.evaluate(() => getSelection().toString()), 'JUMP');
});

visit('Oz has its kernel form and its states', async (playground, page) => {
  const files = {program: textOf('examples/oz/closure.oz')};
  await playground.example('closure.oz');
  await page.click('#kernel-tab');
  await playground.find('#kernel .keyword').first().waitFor();
  assert.equal(await playground.copy('kernel'), command(['--emit=kernel', 'program'], files).stdout);
  await page.click('#states-tab');
  await playground.idle();
  assert.equal(command(['--states=text', '-S', 'states', 'program'], files).stdout, await playground.copy('output'));
  assert.equal(await playground.copy('states'), textOf(join(scratch, 'states')));
  await playground.example('factorial.488');
  await playground.status(/^Finished/);
  await page.locator('#states-tab').waitFor({state: 'hidden'});
  assert.equal(await playground.copy('output'), '3! = 6\n4! = 24\n5! = 120\n');
});

visit('a link holds everything, stays text, and runs nothing until asked', async (playground, page) => {
  const markup = '</script><img src=x onerror=alert(1)>';
  const program = `{ var n : integer read n write "${markup}", n * n }`;
  await playground.example('a compiler with a bug');
  await page.click('#program-tab');
  await playground.paste('program', program);
  await page.fill('#input', '300');
  await page.selectOption('#word', '32');
  const reader = await newVisitor(subject);
  const shared = await reader.open(await playground.share());
  await shared.notice('runs only when you ask');
  await shared.find('#code').getByText('.bits 32').waitFor();
  assert.deepEqual(
      [await shared.copy('program'), await shared.copy('output'), await shared.texts('.status')], [program, '', ['']]);
  await shared.press('.start');
  assert.equal(await shared.copy('output'), `${markup}90000`);
  await shared.page.click('#transcript-tab');
  assert.deepEqual(
      [await shared.copy('source'), await shared.copy('transcript-output')],
      [textOf('examples/planted/twice.488'), '']);
  await shared.page.goto(shared.page.url() + fragmentOf({program: `{ write 1 "${markup}" }`, dialect: markup}));
  await shared.notice(`does not offer “${markup}” for dialect`);
  await shared.status('1 error.');
  assert.equal(await shared.page.locator('img[src="x"]').count(), 0);
  await reader.close();
});

visit('a stored link opens whole, and a bad one says why and changes nothing', async (playground, page) => {
  const address = page.url();
  const stored = textOf('tests/stored/playground1.link').trim();
  await page.goto(address + stored);
  await playground.notice('came from a link');
  const settings = ['input', 'dialect', 'convention', 'word', 'seconds', 'transcript-input'];
  assert.deepEqual(
      await Promise.all(settings.map((id) => page.inputValue(`#${id}`))), ['200', 'w2016', 'design', '32', '60', '5']);
  await playground.status(/^$/);
  await playground.press('.start');
  await playground.find('.verdict').getByText('prints the same').waitFor();
  await page.click('#program-tab');
  for (const [fragment, reason] of [
           [stored.slice(0, -9), 'cut short or damaged'], ['#work1=%%', 'cut short or damaged'],
           [stored.replace('work1', 'work2'), 'later version'], [fragmentOf({program: 3}), 'its program is not a text'],
           [fragmentOf({program: ' '.repeat(17 << 20)}), 'more than 16 MiB'], [fragmentOf(null), 'holds no work']]) {
    await page.click('#notice button');
    await page.goto(address + fragment);
    await playground.notice(reason);
  }
  await playground.press('.start');
  assert.equal(await playground.copy('output'), '40000');
});

visit('work survives a reload, an example, a link and another tab', async (playground, page, visitor) => {
  await playground.paste('program', '{ write "mine" }');
  await page.fill('#input', 'kept');
  await playground.reload();
  assert.deepEqual(await playground.texts('.status'), ['']);
  assert.deepEqual(
      [await playground.copy('program'), await page.inputValue('#input'), await playground.copy('output')],
      ['{ write "mine" }', 'kept', '']);
  const other = await visitor.open();
  assert.equal(await other.copy('program'), '{ write "mine" }');
  await other.paste('program', '{ write "second tab" }');
  assert.equal(await (await playground.reload()).copy('program'), '{ write "mine" }');
  await playground.paste('program', '{ write "first tab" }');
  assert.equal(await (await other.reload()).copy('program'), '{ write "second tab" }');

  await playground.example('sort.488');
  const linked = await visitor.open(fragmentOf({program: '{ write "theirs" }'}));
  await linked.paste('program', '{ write "theirs, edited" }');
  assert.equal(await (await linked.reload()).copy('program'), '{ write "theirs, edited" }');
  for (const text of ['first tab', 'second tab']) {
    await linked.example(text);
    assert.equal(await linked.copy('program'), `{ write "${text}" }`);
  }
  await linked.page.click('#show-examples');
  linked.page.once('dialog', (dialog) => dialog.accept());
  await linked.page.getByRole('button', {name: /^Delete .*first tab/}).click();
  await linked.page.keyboard.press('Escape');
  await linked.page.click('#show-examples');
  assert.deepEqual(
      (await linked.page.locator('.draft button:first-child').allTextContents()).map((title) => title.split('"')[1]),
      ['theirs, edited', 'second tab']);
  await linked.page.keyboard.press('Escape');
  await linked.page.evaluate(() => {
    Storage.prototype.setItem = () => {
      throw new Error('full');
    };
  });
  await linked.paste('program', '{ write "not stored" }');
  await linked.notice('a reload would lose it');
  // The question whether to replace it is answered no.
  await linked.example('sort.488');
  assert.equal(await linked.copy('program'), '{ write "not stored" }');
});

visit('the keyboard reaches everything, and the editor does not trap it', async (playground, page) => {
  const reached = [];
  for (let presses = 0; presses < 19; ++presses) {
    await page.keyboard.press('Tab');
    reached.push(await page.evaluate(
        () => document.activeElement.ariaLabel ?? (document.activeElement.id || document.activeElement.textContent)));
  }
  assert.deepEqual(reached, [
    'program-tab', 'show-examples', 'pick-files', 'share', 'theme', 'show-help', 'Run', 'Stop', 'Step through',
    'dialect', 'convention', 'word', 'seconds', 'Program', 'Messages', 'input', 'Output', 'code-tab', 'Generated code'
  ]);
  await page.focus('#program-tab');
  for (const key of ['ArrowLeft', 'Enter']) await page.keyboard.press(key);
  assert.equal(await page.getAttribute('#transcript-tab', 'aria-selected'), 'true');
});

const scenes = {
  async program(playground) { await playground.find('#program .cm-line').nth(5).click(); },
  async error(playground) {
    await playground.paste('program', factorial.replace('i + 1', 'i + j'));
    await playground.status('1 error.');
  },
  async states(playground) {
    await playground.example('closure.oz');
    await playground.page.click('#states-tab');
    await playground.idle();
  },
  design: (playground) => playground.example('draft-2.conv'),
  transcript: (playground) => playground.example('a compiler with a bug'),
  async examples(playground) { await playground.page.click('#show-examples'); },
};

for (const [viewport, colorScheme] of [[laptop, 'light'], [laptop, 'dark'], [phone, 'light']]) {
  visit(
      `each scene fits ${viewport.width} pixels, and axe-core finds nothing in the ${colorScheme} theme`,
      async (playground, page) => {
        for (const [name, reach] of Object.entries(scenes)) {
          await reach(playground);
          await picture(page, `playground-${name}-${viewport.width}-${colorScheme}.png`);
          assert.deepEqual(await accessibilityFaults(page), [], name);
          assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), viewport.width, name);
          const {y, height} = await playground.find('.start').boundingBox();
          assert.ok(y >= 0 && y + height <= viewport.height, name);
        }
        await page.keyboard.press('Escape');
        const background = () => page.evaluate(() => getComputedStyle(document.body).backgroundColor);
        const before = await background();
        await page.click('#theme');
        await playground.reload();
        assert.notEqual(await background(), before);
      },
      {viewport, colorScheme, hasTouch: viewport === phone});
}

visit('a variant has its own page, with its own keywords and examples', async (playground, page) => {
  assert.equal(await playground.copy('output'), '2 3 5 7 11 13 17 19 \n');
  assert.ok((await playground.texts('#program .keyword')).includes('let'));
  assert.deepEqual(await playground.texts('#dialect option'), ['auto: pascalish', 'pascalish', 'image', 'dump']);
  await page.click('#show-examples');
  assert.deepEqual(
      await page.locator('.choices >> nth=0').locator('button').allTextContents(), ['primes.txt', 'sort.txt']);
  assert.equal(await page.getByText('closure.oz').count(), 0);
  await page.keyboard.press('Escape');
  await playground.example('static-link');
  await playground.status('The design is sound.');
}, {file: 'build/pascalish.html'});

visit('the messages outlast the viewer and the time limit\'s menu', async (playground, page) => {
  const report =
      async () => [await playground.messages(), await playground.texts('.status, .sheet:not([hidden]) .verdict')];
  const reaches = [
    () => playground.run('{ var z : integer z := 0 write 1 / z }'), () => playground.example('static-link'),
    () => playground.example('a compiler with a bug')
  ];
  for (const reach of reaches) {
    await reach();
    const before = await report();
    assert.match(before.join(), /zero-divide|is sound|above-stack/);
    await playground.stepThrough();
    await page.click('#viewer .close');
    await page.locator('#seconds').selectOption('60', {force: true});
    assert.deepEqual(await report(), before);
  }
  await playground.drop('#transcript', ['mine.asm', Buffer.from('PUSH 1\nPRINTI\nHALT\n')]);
  await playground.status('Is that still the right source?');
});

visit('what an earlier text prints is marked so, even if it comes late', async (playground, page) => {
  await page.selectOption('#word', '32');
  await playground.paste(
      'program', '{ var i : integer i := 0 while i < 200000000 do i := i + 1 write "old" while true do i := 1 }');
  await playground.find('.start').click();
  await playground.paste('program', '{ write "new" }');
  await playground.find('#output').getByText('old').waitFor();
  await playground.press('.stop');
  assert.equal(await playground.find('#output.stale').count(), 1);
});

visit('a stored draft opens', async (_playground, page, visitor) => {
  const store = (draft) => localStorage.setItem(`compiler488 draft1 ${location.pathname} stored`, draft);
  await page.evaluate(store, textOf('tests/stored/playground1.draft'));
  const later = await visitor.open();
  await later.example('from a draft');
  await later.press('.start');
  assert.equal(await later.copy('output'), 'from a draft 7');
});
