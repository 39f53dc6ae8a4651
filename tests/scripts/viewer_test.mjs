// Drives viewer pages in headless Chromium.
//   node viewer_test.mjs COMPILER FOLDER_WITH_NODE_MODULES [FOLDER_FOR_SCREENSHOTS]
import assert from 'node:assert/strict';
import {spawnSync} from 'node:child_process';
import {readFileSync, statSync} from 'node:fs';
import {join} from 'node:path';
import {test} from 'node:test';

import {accessibilityFaults, browser, laptop, phone, picture, saved, scratch, subject as compiler} from './browser.mjs';

async function open(
    file, {options = [], input = '', colorScheme = 'light', viewport = laptop, program = compiler} = {}) {
  const path = join(scratch, 'page.html');
  const {status, stderr} = spawnSync(program, [`--view=${path}`, ...options, file], {input, encoding: 'utf8'});
  const page = await browser.newPage({viewport, colorScheme});
  const trouble = [];
  page.on('pageerror', (error) => trouble.push(error.message));
  page.on('request', (request) => request.url().split('#')[0] === `file://${path}` || trouble.push(request.url()));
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
    /** Steps on until the selector matches. */
    stepTo: (selector, from = 0) => page.evaluate(
        ([selector, from]) => {
          document.getElementById('step').value = from;
          document.getElementById('step').dispatchEvent(new Event('change'));
          for (let left = 500; left > 0 && !document.querySelector(selector); --left)
            document.getElementById('forward-step').click();
        },
        [selector, from]),
    picture: (name) => picture(page, name),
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
  const view = await open('examples/nested.488', {colorScheme: 'dark', viewport: {width: 1440, height: 900}});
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

test('a user\'s design is a fifth convention, drawn from what its code does', async () => {
  const view = await open('examples/nested.488', {options: ['--convention=tests/conventions/whole-display.conv']});
  await view.press(...Array(6).fill('PageDown'));
  assert.deepEqual(await view.slots('count'), ['2', '1']);
  assert.equal((await view.slots('saved display[0]')).length, 4);
  assert.match((await view.text('#change'))[0], /whole-display.conv:\d+: <locals>/);
  assert.ok((await view.text('#code .remark')).includes('line 24: <locals>'));
  await view.press('6');
  for (const name of ['saved-display', 'whole-display.conv'])
    assert.deepEqual(await view.slots('total', `[data-convention="${name}"]`), ['21']);
  await view.press('6', 'End');
  assert.deepEqual([await view.text('#output'), await view.slots('count')], [['32\n'], []]);
});

test('the page of a faulty design opens at the broken rule', async () => {
  const view = await open('--test-convention=examples/conventions/draft-2.conv');
  assert.equal(view.status, 1);
  assert.deepEqual(await view.text('#conventions [aria-pressed="true"]'), ['draft-2.conv']);
  const [, wrong] = view.stderr.match(/but it points at address (\d+)/);
  assert.equal(await view.page.locator('.entry[data-level="0"]').getAttribute('data-base'), wrong);
  assert.equal((await view.slots('static link')).length, 1);
  assert.match((await view.text('#change .finding'))[0], /draft-2.conv:28: SETD k-1: as the body of/);
  await view.press('End', 'Home');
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

test('the kernel stack stays flat under Append and grows under Length', async () => {
  const view = await open('examples/oz/recursion.oz');
  await view.press('2');
  const depths = [];
  for (let call = 0; call < 7; ++call) {
    await view.press('PageDown');
    depths.push(await view.page.locator('#semantic .frame').count());
  }
  assert.deepEqual(depths, [2, 2, 2, 2, 3, 4, 5]);
  assert.match((await view.text('#semantic .environment'))[0], /^\{Length→length, Xs→\w+, R→\w+\}$/);
  assert.match((await view.text('#kernel .now'))[0], /case Xs of/);
  await view.picture('viewer-kernel.png');
  await view.page.waitForFunction(() => location.hash.endsWith(',kernel'));
  await view.page.reload();
  assert.equal(await view.page.locator('#semantic .frame').count(), 5);
  await view.press('ArrowRight', 'ArrowRight');
  assert.match((await view.text('#store .changed'))[0], / = 0$/);
  await view.press('End');
  assert.deepEqual(await view.text('#output'), ['3\n']);
  await view.press('1');
  assert.ok(await view.page.locator('#source').isVisible());
});

test('text stays text', async () => {
  const markup = '</script><!--<img src=x onerror=alert(1)>/*PAGE*/';
  for (const [name, program, printed] of [
           ['<b>.488', `{ write "${markup}" }`, markup], ['<b>.oz', `{Show '${markup}'}`, `'${markup}'\n`]]) {
    const view = await open(saved(name, program));
    await view.press('End');
    assert.deepEqual(await view.text('#output'), [printed]);
    assert.match((await view.text('#title'))[0], /<b>\./);
    await view.press('2', 'End');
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

const deep = saved(
    'deep-sum.488',
    '{ var calls : integer\n  function sum(n : integer) : integer {\n    calls := calls + 1\n    if n = 0 then return with 0\n    return with n + sum(n - 1) }\n  calls := 0  write sum(200) }');
const faulty =
    saved('grid.488', '{ var m[4, 0..5], i : integer\n  i := 1\n  while true do { m[i, i] := i * i  i := i + 1 } }');
const scenes = {
  sort: ['examples/sort.488', (view) => view.stepTo('.cell.changed', 6000)],
  recursion: [deep, (view) => view.stepTo('.slot.changed[data-name="calls"]', 5000)],
  fault: [faulty, (view) => view.press('End')],
  dump: ['examples/planted/run.txt', (view) => view.page.click('#findings button >> nth=0')],
  object: ['examples/oz/class.oz', (view) => view.press('PageDown', 'PageDown')],
  kernel: ['examples/oz/recursion.oz', (view) => view.press('2', ...Array(6).fill('PageDown'))],
};

for (const [name, [file, reach]] of Object.entries(scenes)) {
  for (const viewport of [laptop, phone]) {
    test(`${name} fits ${viewport.width} pixels, and axe-core finds nothing in either theme`, async () => {
      const view = await open(file, {viewport});
      await reach(view);
      await view.picture(`${name}-${viewport.width}.png`);
      const cutOff = await view.page.$$eval(
          'html, body, header, footer, .list, #change',
          (all) => all.filter((each) => each.scrollWidth > each.clientWidth).map((each) => each.id || each.tagName));
      assert.deepEqual(cutOff, []);
      for (const selector
               of ['#play', '#forward-step', name === 'kernel' ? '#kernel .now' : '#source .now',
                   ...(['sort', 'recursion'].includes(name) ? ['.slot.changed >> nth=0'] : [])]) {
        const box = await view.page.locator(selector).boundingBox();
        assert.ok(box.y >= 0 && box.y + box.height <= viewport.height && box.x + box.width <= viewport.width, selector);
      }
      for (const theme of ['light', 'dark']) {
        assert.deepEqual(await accessibilityFaults(view.page), [], theme);
        await view.press('t');
      }
    });
  }
}

test('arrays are rows and grids, and the source has its colours and its expression', async () => {
  const view = await open('examples/sort.488');
  await view.press('End');
  const sorted = (await view.text('#arrays .value')).map(Number);
  assert.deepEqual([sorted.length, sorted], [24, [...sorted].sort((a, b) => a - b)]);
  assert.ok((await view.text('#source .keyword')).includes('while'));
  await view.stepTo('#source [data-index="11"] mark');
  assert.deepEqual(await view.text('mark'), ['i']);
  await view.press('ArrowRight', 'ArrowRight');
  assert.deepEqual(await view.text('mark'), ['i <= 24']);
  const grid = await open(faulty);
  await grid.press('End');
  assert.deepEqual(await grid.slots('m[3, 3]'), ['9']);
});

test('it plays, goes to a step, and its address follows', async () => {
  const view = await open('examples/factorial.488');
  await view.page.selectOption('#speed', '2000');
  await view.page.click('#play');
  await view.page.waitForFunction(() => location.hash === '#521');
  assert.deepEqual(await view.text('#play'), ['Play']);
  await view.press('2', 'g', '4', '0', 'Enter');
  await view.page.waitForFunction(() => location.hash === '#40,static-link');
  await view.page.reload();
  assert.equal(await view.page.inputValue('#step'), '40');
  assert.deepEqual(await view.text('#conventions [aria-pressed="true"]'), ['static-link']);
});

test('panes are resized and hidden, and all of it works from the keyboard', async () => {
  const view = await open('examples/factorial.488');
  const width = async () => (await view.page.locator('#source-pane').boundingBox()).width;
  const before = await width();
  await view.page.locator('main > .splitter >> nth=0').focus();
  await view.press('ArrowRight');
  assert.ok(await width() > before);
  await view.page.locator('#source [tabindex="0"]').focus();
  await view.press('ArrowDown', 'ArrowDown', 'ArrowDown', 'ArrowDown', 'Enter');
  assert.equal(await view.page.locator('#source .picked:focus').count(), 1);
  await view.press('PageDown');
  assert.match((await view.text('.spoken li'))[0], /^word \d+, in factorial: n is 3$/);
  await view.page.click('#shown-panes >> text=Stack');
  assert.equal(await view.page.locator('#stacks').isVisible(), false);
});

test('a long program keeps its current line in sight', async () => {
  const view = await open(saved('long.488', `{ var x : integer\n${'x := 1\n'.repeat(4000)}write x }`));
  await view.press('End');
  assert.match((await view.text('#source .now'))[0], /^4002write x/);
  assert.ok(await view.page.locator('#source .row').count() < 2000);
});

test('a reference points at its variable', async () => {
  const view = await open('examples/pascalish/sort.txt', {program: 'build/tests/variant'});
  await view.press('PageDown', 'PageDown');
  assert.deepEqual([await view.slots('v'), await view.slots('b')], [['→ data'], ['→ data[2]']]);
  assert.equal(await view.page.locator('.arrow.reference').count(), 3);
});

test('a fault is shown', async () => {
  const view = await open(saved('fault.488', '{ var a[2] : integer\n write a[1] }'));
  assert.equal(view.status, 3);
  assert.match((await view.text('#ending'))[0], /fault undefined on line 2: `a\[1\]` is read before it is set/);
});

test('in a sandboxed frame, it shares its theme with its parent and asks to be closed', async () => {
  const path = join(scratch, 'framed.html');
  spawnSync(compiler, [`--view=${path}`, 'examples/factorial.488']);
  const page = await browser.newPage({viewport: laptop, colorScheme: 'light'});
  const trouble = [];
  page.on('pageerror', (error) => trouble.push(error.message));
  page.on('console', (message) => trouble.push(message.text()));
  await page.setContent('<iframe sandbox="allow-scripts" width="1300" height="700"></iframe>');
  await page.evaluate(
      (srcdoc) => new Promise((onload) => {
        window.heard = [];
        addEventListener('message', ({data}) => heard.push(data));
        Object.assign(document.querySelector('iframe'), {onload, srcdoc});
      }),
      readFileSync(path, 'utf8'));
  const frame = page.frames()[1];
  await page.evaluate(
      () => [null, {theme: 'dark'}, {theme: 'pink'}].forEach((data) => frames[0].postMessage(data, '*')));
  await frame.waitForSelector('[data-theme="dark"]');
  await frame.evaluate(() => postMessage({theme: 'light'}, '*'));
  await frame.click('#forward-step');
  await frame.click('#theme');
  for (const key of ['t', 'g', '7', 'Escape', 'Escape']) await page.keyboard.press(key);
  await page.waitForFunction(() => heard.at(-1)?.close);
  // The address would have been changed by now.
  await frame.evaluate(() => new Promise((resolve) => setTimeout(resolve, 150)));
  assert.deepEqual(await page.evaluate(() => heard), [{theme: 'light'}, {theme: 'dark'}, {close: true}]);
  assert.deepEqual([await frame.inputValue('#step'), trouble], ['1', []]);
});
