// Drives viewer pages in headless Chromium.
//   node viewer_test.mjs COMPILER FOLDER_WITH_NODE_MODULES [FOLDER_FOR_SCREENSHOTS]
import assert from 'node:assert/strict';
import {execSync, spawnSync} from 'node:child_process';
import {mkdtempSync, rmSync, statSync, writeFileSync} from 'node:fs';
import {createRequire} from 'node:module';
import {tmpdir} from 'node:os';
import {join, resolve} from 'node:path';
import {after, test} from 'node:test';

const [compiler, modules, screenshots] = process.argv.slice(2);
const {chromium} = createRequire(join(resolve(modules), '/'))('playwright-core');
const browser = await chromium.launch({executablePath: execSync('command -v chromium').toString().trim()});
const scratch = mkdtempSync(join(tmpdir(), 'viewer-'));
after(async () => {
  await browser.close();
  rmSync(scratch, {recursive: true});
});

function saved(name, text) {
  writeFileSync(join(scratch, name), text);
  return join(scratch, name);
}

async function open(file, {options = [], input = '', colorScheme = 'light'} = {}) {
  const path = join(scratch, 'page.html');
  const {status, stderr} = spawnSync(compiler, [`--view=${path}`, ...options, file], {input, encoding: 'utf8'});
  const page = await browser.newPage({viewport: {width: 1440, height: 810}, colorScheme});
  const trouble = [];
  page.on('pageerror', (error) => trouble.push(error.message));
  page.on('request', (request) => request.url() === `file://${path}` || trouble.push(request.url()));
  await page.goto(`file://${path}`);
  return {
    page,
    status,
    stderr,
    bytes: statSync(path).size,
    text: (selector) => page.locator(selector).allTextContents(),
    slots: (name, within = '') => page.locator(`${within} .slot[data-name="${name}"] .value`).allTextContents(),
    async press(...keys) {
      for (const key of keys) await page.keyboard.press(key);
      assert.deepEqual(trouble, []);
    },
    picture: (name) => screenshots && page.screenshot({path: join(screenshots, name)}),
  };
}

test('a recursive program shows each call\'s slots, forward and backward', async () => {
  const view = await open('examples/factorial.488');
  const boxes = () =>
      view.page.$$eval('section, footer *', (all) => all.map((each) => JSON.stringify(each.getBoundingClientRect())));
  const before = await boxes();
  await view.press('PageDown', 'PageDown', 'PageDown');
  assert.deepEqual(await view.slots('n'), ['3', '2', '1']);
  assert.deepEqual(await view.slots('result'), ['?', '?', '?']);
  assert.match((await view.slots('return address'))[0], /line 10$/);
  assert.equal(await view.page.locator('.arrow.saved-display').count(), 2);
  assert.deepEqual(await boxes(), before);
  await view.press('ArrowDown', 'ArrowRight', 'ArrowRight', 'ArrowRight', 'ArrowRight');
  assert.deepEqual(await view.slots('result'), ['?', '?', '1']);
  assert.match((await view.text('#change'))[0], /STORE\nresult \(word \d+\) ← 1/);
  await view.picture('viewer.png');
  await view.press('ArrowLeft');
  assert.deepEqual(await view.slots('result'), ['?', '?', '?']);
  await view.press('End');
  assert.deepEqual(await view.text('#output'), ['3! = 6\n4! = 24\n5! = 120\n']);
  await view.page.locator('#time').fill('0');
  assert.deepEqual([await view.text('#output'), await view.slots('n')], [[''], []]);
});

test('source and code are linked both ways', async () => {
  const view = await open('examples/factorial.488');
  await view.page.click('#source .row >> text=i := i + 1');
  assert.ok((await view.text('#code .picked .instruction')).includes('ADD'));
  await view.page.click('#code .row >> text=PRINTI >> nth=-1');
  assert.match((await view.text('#source .picked'))[0], /write i/);
});

test('all four conventions meet at the same call', async () => {
  const view = await open('examples/nested.488', {colorScheme: 'dark'});
  await view.press(...Array(6).fill('PageDown'), '2');
  assert.deepEqual(await view.slots('count'), ['2', '1']);
  assert.equal(await view.page.locator('.arrow.static-link').count(), 4);
  assert.equal(await view.page.locator('.arrow.dynamic-link').count(), 4);
  assert.equal(await view.page.locator('.arrow.display').count(), 4);
  await view.press('5');
  for (const name of ['saved-display', 'static-link', 'caller-cleanup', 'split-frame']) {
    assert.deepEqual(await view.slots('count', `[data-convention="${name}"]`), ['2', '1']);
    assert.deepEqual(await view.slots('total', `[data-convention="${name}"]`), ['21']);
  }
  await view.picture('viewer-conventions.png');
  const background = () => view.page.evaluate(() => getComputedStyle(document.body).backgroundColor);
  const dark = await background();
  await view.press('t');
  assert.notEqual(await background(), dark);
});

test('calls match across conventions whatever the order of arguments, and all get the input', async () => {
  const program =
      '{ var x : integer function f(n : integer) : integer { return with n }\n function g(a : integer, b : integer) : integer { return with a }\n read x write g(f(x), f(2)) }';
  const view = await open(saved('order.488', program), {input: '7'});
  await view.press('PageDown', '5');
  assert.deepEqual(await view.slots('n'), ['7', '7', '7', '7']);
});

test('assembly shows words and the display', async () => {
  const view = await open('examples/double.asm');
  await view.press('PageDown', ...Array(4).fill('ArrowRight'));
  assert.match((await view.text('svg .title'))[0], /^double/);
  assert.deepEqual((await view.text('.slot .value')).slice(2), ['-32767', '21']);
  assert.equal(await view.page.locator('.arrow.display').count(), 2);
});

test('a transcript shows inferred records, and leads to its findings', async () => {
  const view = await open('examples/planted/run.txt');
  await view.page.click('#findings button >> nth=0');
  assert.match((await view.text('#change'))[0], /STORE at address 22 uses word 48/);
  assert.deepEqual(await view.slots('return address'), ['44']);
  assert.equal(await view.page.locator('.slot[data-routine="routine@6"]').count(), 5);
  assert.equal((await view.text('#code .now .finding'))[0], '⚠ above-stack');
});

test('Oz shows environments, the store and who waits', async () => {
  const view = await open('examples/oz/closure.oz');
  await view.press('PageDown');
  assert.deepEqual(await view.text('#procedures .environment'), ['{Z→z}']);
  assert.deepEqual(await view.text('#threads .environment'), ['{Y→b, X→a, Z→z}', '{A→a, B→b, P→p}']);
  assert.deepEqual(await view.text('#store .binding'), ['a = 10', 'b unbound', 'p = <P/2 P>', 'z = 1']);
  await view.picture('viewer-oz.png');
  await view.press('End');
  assert.deepEqual(await view.text('#output'), ['11\n']);
  const stream = await open('examples/oz/stream.oz');
  await stream.press(...Array(4).fill('PageDown'));
  assert.deepEqual(await stream.text('#store [data-name="squared"]'), ['squared unbound ← thread 4 waits']);
});

test('text stays text', async () => {
  const markup = '</script><!--<img src=x onerror=alert(1)>/*PAGE*/';
  for (const [name, program, printed] of [
           ['<b>.488', `{ write "${markup}" }`, markup], ['<b>.oz', `{Show '${markup}'}`, `'${markup}'\n`]]) {
    const view = await open(saved(name, program));
    await view.press('End');
    assert.deepEqual(await view.text('#output'), [printed]);
    assert.match((await view.text('#title'))[0], /<b>\./);
    assert.equal(await view.page.locator('img, h1 b').count(), 0);
  }
});

test('an endless run is cut, says so, and stays small', async () => {
  const deep = saved(
      'deep.488',
      '{ var a[900] : integer procedure p(n : integer) { a[1] := n * 1000003 / 7 p(n + 1 - n / 999 * 999) } p(0) }');
  const view = await open(deep, {options: ['--word=32']});
  await view.press('End', '5', 'PageUp');
  assert.match((await view.text('#position'))[0], / of 100000$/);
  const endless = await open(
      saved('endless.oz', 'declare fun {From N} N|{From N+1} end Xs = thread {From 0} end {ForAll Xs Show}'));
  await endless.press('End', 'ArrowUp');
  for (const each of [view, endless]) {
    assert.equal(each.status, 0);
    assert.ok(each.bytes < 10e6);
    assert.match(each.stderr, /warning\[limit\]: the run is cut/);
    assert.match((await each.text('#ending'))[0], /the run is cut after \d+ steps/);
  }
});

test('a fault is shown', async () => {
  const view = await open(saved('fault.488', '{ var a[2] : integer\n write a[1] }'));
  assert.equal(view.status, 3);
  assert.match((await view.text('#ending'))[0], /fault undefined on line 2: `a\[1\]` is read before it is set/);
});
