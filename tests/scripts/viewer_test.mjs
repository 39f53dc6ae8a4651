// Drives viewer pages in headless Chromium.
//   node viewer_test.mjs COMPILER FOLDER_WITH_NODE_MODULES [FOLDER_FOR_SCREENSHOTS]
import assert from 'node:assert/strict';
import {spawnSync} from 'node:child_process';
import {readFileSync, statSync} from 'node:fs';
import {join} from 'node:path';
import {test} from 'node:test';

import {accessibilityFaults, browser, laptop, phone, picture, saved, scratch, subject as compiler} from './browser.mjs';

async function open(
    file,
    {options = [], input = '', colorScheme = 'light', viewport = laptop, program = compiler, hasTouch = false} = {}) {
  const path = join(scratch, 'page.html');
  const {status, stderr} = spawnSync(program, [`--view=${path}`, ...options, file], {input, encoding: 'utf8'});
  const page = await browser.newPage({viewport, colorScheme, hasTouch});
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
    /** Presses the key until the run is at an end, and gives what the selector holds at each stop before that. */
    stopsOf: (key, selector) => page.evaluate(
        ([key, selector]) => {
          const time = document.getElementById('time');
          for (const stops = [];; stops.push([...document.querySelectorAll(selector)].at(-1).textContent)) {
            dispatchEvent(new KeyboardEvent('keydown', {key}));
            if (time.value === time.max || time.value === '0') return stops;
          }
        },
        [key, selector]),
    picture: (name) => picture(page, name),
  };
}

const gutter = (list, number) => `${list} .number:text-is("${number}")`;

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
  await view.page.click(gutter('#source', 6));
  await view.page.hover('#code .row >> text=POPN >> nth=0');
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
  assert.deepEqual((await view.text('.slot .name')).slice(0, 1), ['UNDEFINED']);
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
  await view.page.waitForFunction(() => location.hash === `#${document.getElementById('step').value},kernel`);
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

/** Opens the tip of the last instruction, which is at the edge of its pane. */
async function openLastTip({page}) {
  if (!await page.isVisible('#code')) {
    for (const button of ['#menu', '#shown-panes >> text=Code', '#menu']) await page.click(button);
  }
  await page.hover('#code .row >> nth=-1');
  assert.equal(await page.getByRole('tooltip').textContent(), 'Stops the machine.');
}

for (const [name, [file, reach]] of Object.entries(scenes)) {
  for (const viewport of [laptop, phone]) {
    test(`${name} fits ${viewport.width} pixels, and axe-core finds nothing in either theme`, async () => {
      const view = await open(file, {viewport});
      await reach(view);
      await view.press('b');
      if (name === 'dump') await openLastTip(view);
      assert.equal(await view.page.locator('.row.breakpoint').count(), 1);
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
  assert.equal(await frame.evaluate(() => getComputedStyle(document.body).backgroundColor), 'rgb(15, 18, 23)');
  await frame.evaluate(() => postMessage({theme: 'light'}, '*'));
  await frame.click('#forward-step');
  await frame.click('#theme');
  await frame.hover('#code .now');
  // One Escape closes the tip, and one leaves the step's number.
  for (const key of ['t', 'Escape', 'g', '7', 'Escape', 'Escape']) await page.keyboard.press(key);
  await page.waitForFunction(() => heard.at(-1)?.close);
  // The address would have been changed by now.
  await frame.evaluate(() => new Promise((resolve) => setTimeout(resolve, 150)));
  assert.deepEqual(await page.evaluate(() => heard), [{theme: 'light'}, {theme: 'dark'}, {close: true}]);
  assert.deepEqual([await frame.inputValue('#step'), trouble], ['1', []]);
});

test('a line\'s breakpoint stops as each of its statements starts, both ways and under any convention', async () => {
  const view = await open('examples/factorial.488');
  const n = '.slot[data-name="n"] .value';
  await view.page.click(gutter('#source', 6));
  assert.deepEqual(await view.text('.picked'), []);
  assert.equal(await view.page.getByRole('option', {name: /^breakpoint, 6 +return with n/}).count(), 1);
  assert.deepEqual(await view.stopsOf('c', n), [...'324325432']);
  assert.deepEqual(await view.text('#announced'), ['No more breakpoints: the end of the run.']);
  await view.press('2');
  assert.deepEqual(await view.stopsOf('r', n), [...'234523423']);
  await view.press('1');
  for (const way of ['forward', 'forward', 'back']) await view.page.click(`#${way}-breakpoint`);
  assert.deepEqual([await view.slots('n'), await view.text('#announced')], [['3'], ['Breakpoint, at step 53.']]);

  await view.page.selectOption('#speed', '2000');
  await view.press('p');
  await view.page.waitForSelector('#play:text-is("Play")');
  assert.equal(await view.page.inputValue('#step'), '80');
  await view.press('b', 'Home');
  assert.deepEqual(await view.stopsOf('c', n), []);

  await view.page.click(gutter('#source', 7));
  assert.deepEqual(await view.text('#tip'), ['No statement starts on line 7. Breakpoint set at line 8.']);
  await view.page.click(gutter('#source', 14));
  assert.deepEqual(await view.text('#announced'), ['No statement starts on or after line 14.']);
  assert.deepEqual(await view.text('.breakpoint .number'), ['8']);
});

test('an instruction\'s breakpoint belongs to its convention', async () => {
  const view = await open('examples/factorial.488');
  await view.page.click(gutter('#code', 70));
  assert.deepEqual(await view.text('.breakpoint .instruction'), ['MUL']);
  await view.press('2');
  assert.deepEqual([await view.text('.breakpoint'), await view.stopsOf('c', '#output')], [[], []]);
  await view.press('1', 'Home');
  assert.deepEqual(await view.stopsOf('c', '.slot[data-name="n"] .value'), [...'232342345']);
  await view.press('Home');
  await view.page.focus('#code [tabindex="0"]');
  await view.press('b', 'ArrowDown', 'b', 'ArrowUp', 'b');
  assert.deepEqual(await view.text('.breakpoint .instruction'), ['SETD 0', 'MUL']);
  const image = await open(
      saved('lineless.image', '488-image 1\nword 16\nmemory 99\ndisplay 2\npc 0\nmsp 4\nmlp 98\n@0 4 42 25 0\n'));
  await image.press('ArrowRight', 'b');
  assert.deepEqual(await image.text('.breakpoint .instruction'), ['PRINTI']);
});

test('an Oz breakpoint stops once for each call or round, and once for each kernel statement', async () => {
  const view = await open(saved('stops.oz', `declare X
fun {Length Xs}
   case Xs of _|T then 1+{Length T} else 0 end
end
{ForAll [a b] proc {$ A}
   {Show A} {Show A} end}
thread {Delay 1} X=1 end
for I in 1..2 do
   {Show X+I+{Length [I]}}
end`));
  const stopsOn = async (list, line, selector) => {
    await view.page.dispatchEvent(gutter(list, line), 'click');
    await view.press('Home');
    const stops = await view.stopsOf('c', selector);
    await view.page.dispatchEvent(gutter(list, line), 'click');
    return stops;
  };
  const [holds, fails] = ['`_|T` holds.', '`_|T` does not hold.'];
  assert.deepEqual(await stopsOn('#source', 3, '#change'), [holds, fails, holds, fails]);
  assert.deepEqual(await stopsOn('#source', 5, '#change'), ['$ is defined, with the contextual environment {}.']);
  assert.deepEqual(
      await stopsOn('#source', 6, '#change'), ['$ is called, and runs in {A→a}.', '$ is called, and runs in {A→b}.']);
  assert.deepEqual(
      (await stopsOn('#source', 8, '#change')).slice(1), ['`1..2` holds.', '`1..2` holds.', '`1..2` does not hold.']);
  assert.deepEqual(
      await stopsOn('#source', 9, '#change'),
      ['Thread 1 waits for x to be bound.', 'Length is called, and runs in {Xs→[2], Length→length}.']);
  await view.press('2');
  const lines = (await view.text('#kernel .written')).map((line) => line.trim());
  const printedAt = (statement) => stopsOn('#kernel', lines.indexOf(statement) + 1, '#output');
  assert.deepEqual(await printedAt('{ForAll V1 P}'), ['']);
  assert.deepEqual(await printedAt('V1=X+I'), ['a\na\nb\nb\n', 'a\na\nb\nb\n3\n']);
  assert.deepEqual(await printedAt('else'), []);
  assert.deepEqual(await view.text('#tip'), ['No step of this run starts on line 10.']);
});

test('a tip says what an instruction does, beside its row, on hover, focus or tap', async () => {
  const check = async ({page}, instruction, sentence) => {
    const row = page.locator('[aria-describedby="tip"]');
    const tip = page.getByRole('tooltip');
    assert.deepEqual(
        [await row.locator('.instruction').textContent(), await tip.textContent()], [instruction, sentence]);
    const [own, its, {width, height}] = [await tip.boundingBox(), await row.boundingBox(), page.viewportSize()];
    assert.ok(own.x >= 0 && own.y >= 0 && own.x + own.width <= width && own.y + own.height <= height);
    assert.ok(own.x + own.width < its.x + 1 || own.y + own.height < its.y + 1 || own.y > its.y + its.height - 1);
  };
  const view = await open('examples/double.asm');
  await view.page.hover('#code >> text=ADDR 1 3');
  await check(view, 'ADDR 1 3', 'Pushes display[1] + 3, an address.');
  await view.page.hover('#tip');
  await check(view, 'ADDR 1 3', 'Pushes display[1] + 3, an address.');
  await view.page.hover('#code >> text=PUSH back');
  await check(view, 'PUSH back', 'Pushes 15.');
  await view.page.hover('#output');
  assert.equal(await view.page.isVisible('#tip'), false);
  await view.page.click('#shown-panes >> text=Source');
  await view.page.click('#shown-panes >> text=Output');
  await view.page.focus('#code [tabindex="0"]');
  await view.press('ArrowDown');
  await check(view, 'SETD 0', 'Pops a word, and sets display[0] to it.');
  await view.press('Escape');
  assert.deepEqual([await view.page.isVisible('#tip'), await view.text('[aria-describedby]')], [false, []]);

  const small = await open('examples/double.asm', {viewport: phone, hasTouch: true});
  for (const target of ['#menu', '#shown-panes >> text=Code', '#menu', '#code >> text=STORE'])
    await small.page.tap(target);
  await check(small, 'STORE', 'Pops a value, then an address, and stores the value at that address.');
  await small.page.tap(gutter('#source', 14));
  assert.deepEqual([await small.page.isVisible('#tip'), await small.text('.breakpoint .number')], [false, ['14']]);
  const {width, height} = await small.page.locator(gutter('#source', 14)).boundingBox();
  assert.ok(width >= 44 && height >= 24);
});

/** Pushes 1 to 60, so that the values in sight tell where the stack is scrolled to. */
const sixty = saved('sixty.asm', Array.from({length: 60}, (_, index) => `PUSH ${index + 1}\n`).join(''));

/** Waits until this value is the highest in sight, and checks that the pane is full. Gives the lowest. */
async function lowestUnder({page}, highest) {
  await page.waitForFunction(
      (highest) => [...document.querySelectorAll('.slot .value')].at(-1).textContent === String(highest), highest,
      {timeout: 5000});
  const [blankRows, lowest] = await page.evaluate(() => {
    const boxOf = (element) => element.getBoundingClientRect();
    const [pane, row] = ['.scroller', '.slot rect'].map((selector) => boxOf(document.querySelector(selector)));
    const top = Math.min(...[...document.querySelectorAll('.slot rect, .more')].map((each) => boxOf(each).top));
    return [Math.floor((top - pane.top) / row.height), Number(document.querySelector('.slot .value').textContent)];
  });
  assert.equal(blankRows, 0);
  return lowest;
}

const rowPixels = ({page}) => page.$eval('.slot rect', (rect) => rect.getBBox().height * rect.getScreenCTM().d);

test('a deep stack fills its pane, and scrolls by wheel and by key as far as its ends', async () => {
  const view = await open(sixty);
  await view.press('End');
  const rows = 61 - await lowestUnder(view, 60);
  await view.page.hover('.scroller');
  await view.page.mouse.wheel(0, -500);
  // A trackpad's small moves add up to two rows. A third gives way to "more above".
  const pixels = await rowPixels(view) / 3;
  for (let move = 0; move < 6; ++move) await view.page.mouse.wheel(0, pixels);
  assert.equal(await lowestUnder(view, 57), 59 - rows);
  await view.page.focus('.scroller');
  await view.press('End', 'ArrowDown', 'ArrowUp');
  assert.equal(await lowestUnder(view, rows), 2);
  await view.press('PageUp', 'PageUp', 'ArrowUp');
  assert.equal(await lowestUnder(view, 60), 61 - rows);
  await view.press('End', ...Array(9).fill('ArrowLeft'));
  assert.equal(await lowestUnder(view, 52), 53 - rows);
});

test('a finger scrolls the stack, and past its end the page', async () => {
  const view = await open(sixty, {viewport: {...phone, height: 560}, hasTouch: true});
  await view.press('End');
  const rows = 61 - await lowestUnder(view, 60);
  const session = await view.page.context().newCDPSession(view.page);
  const swipeUpFourRows = async () => {
    const pixelsBeforeScrolling = 15;
    const distance = 4 * await rowPixels(view) + pixelsBeforeScrolling;
    const {x, y} = await view.page.locator('.scroller').boundingBox();
    const touch = (type, ...touchPoints) => session.send('Input.dispatchTouchEvent', {type, touchPoints});
    await touch('touchStart', {x: x + 150, y: y + 150});
    for (const part of [0.3, 0.6, 1]) await touch('touchMove', {x: x + 150, y: y + 150 - part * distance});
    // A finger that rests before it lifts leaves no momentum.
    await view.page.waitForTimeout(150);
    await touch('touchEnd');
  };
  await swipeUpFourRows();
  assert.equal(await lowestUnder(view, 55), 57 - rows);
  assert.equal(await view.page.$eval('main', (main) => main.scrollTop), 0);
  await view.page.focus('.scroller');
  await view.press('End', 'ArrowUp');
  await swipeUpFourRows();
  assert.equal(await lowestUnder(view, rows - 1), 1);
  await swipeUpFourRows();
  await view.page.waitForFunction(() => document.querySelector('main').scrollTop > 0, null, {timeout: 5000});
});

test('a screen reader with no keyboard can set a breakpoint', async () => {
  const view = await open('examples/factorial.488', {viewport: phone});
  await view.page.locator('#source [data-index="10"]').dispatchEvent('click');
  await view.page.getByRole('button', {name: 'breakpoint on the picked line'}).dispatchEvent('click');
  assert.deepEqual(await view.text('#announced'), ['Breakpoint set at line 11.']);
});

test('every way of moving reaches both ends', async () => {
  for (const [file, variant] of [
           ['examples/tour.488', '1'], ['examples/oz/closure.oz', '1'], ['examples/oz/closure.oz', '2']]) {
    const view = await open(file);
    const step = () => view.page.inputValue('#step');
    await view.press(variant, 'End');
    const last = await step();
    for (const [forward, back] of [['ArrowDown', 'ArrowUp'], ['PageDown', 'PageUp'], ['c', 'r']]) {
      await view.press('End', 'ArrowLeft', forward, forward);
      assert.equal(await step(), last);
      await view.press('Home', 'ArrowRight', back, back);
      assert.equal(await step(), '0');
    }
  }
});
