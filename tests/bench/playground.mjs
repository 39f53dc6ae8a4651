// Times the playground in headless Chromium, beside the command in the same run. Each figure is a median.
//   node playground.mjs PAGE COMPILER FOLDER_WITH_NODE_MODULES
import assert from 'node:assert/strict';
import {execSync, spawnSync} from 'node:child_process';
import {readFileSync, statSync} from 'node:fs';
import {createRequire} from 'node:module';
import {join, resolve} from 'node:path';
import {pathToFileURL} from 'node:url';

const [file, compiler, modules] = process.argv.slice(2);
const {chromium} = createRequire(join(resolve(modules), '/'))('playwright-core');
const executablePath = execSync('command -v chromium').toString().trim();
const rounds = 9;

function median(values) { return [...values].sort((left, right) => left - right)[values.length >> 1]; }

function row(name, ...cells) { console.log(name.padEnd(34) + cells.map((cell) => cell.padStart(18)).join('')); }

function timeOfCommand(options, program, status) {
  const start = performance.now();
  const result = spawnSync(compiler, options, {input: program, encoding: 'utf8'});
  assert.equal(result.status, status, result.stderr);
  return {milliseconds: performance.now() - start, output: result.stdout};
}

/** In the page: `await shown(test)` gives the time at which the test first holds. */
function addTimer() {
  window.shown = (holds) => new Promise((resolve) => {
    new MutationObserver((_changes, observer) => {
      if (!holds()) return;
      resolve(performance.now());
      observer.disconnect();
    }).observe(document, {subtree: true, childList: true});
  });
  window.firstResult = shown(() => document.querySelector('#output')?.textContent.includes('5! = 120'));
}

/** A new browser, so that nothing has been compiled or cached. */
async function open() {
  const browser = await chromium.launch({executablePath});
  const page = await browser.newPage({offline: true});
  await page.addInitScript(addTimer);
  await page.goto(pathToFileURL(resolve(file)).href);
  return {browser, page, milliseconds: await page.evaluate(() => firstResult)};
}

async function fill(page, program) {
  await page.focus('#program .cm-content');
  await page.keyboard.press('ControlOrMeta+a');
  await page.keyboard.insertText(program);
  await page.waitForTimeout(300);
}

/** From a key's press until the editor has an underline, or has lost it. */
async function timeOfKey(page, key, isUnderlined) {
  await page.evaluate((isUnderlined) => {
    addEventListener('keydown', ({timeStamp}) => window.pressed = timeStamp, {once: true, capture: true});
    window.changed = shown(() => Boolean(document.querySelector('.cm-lintRange, .cm-lintPoint')) === isUnderlined);
  }, isUnderlined);
  await page.keyboard.press(key);
  const milliseconds = await page.evaluate(async () => await changed - pressed);
  await page.waitForTimeout(100);
  return milliseconds;
}

/** Each has 200 lines. The cursor is put just before its ending. */
const typed = {
  488: {
    body: `{ var total : integer\n${
        Array
            .from(
                {length: 39},
                (_, n) => `function f${n}(n : integer) : integer {\n  if n < ${
                    n} then return with n\n  total := total + n\n  return with f${n}(n - 1) * 2\n}\n`)
            .join('')}total := 0\nwrite f1(3)\nwrite newline\nwrite total`,
    ending: ' }'
  },
  Oz: {
    body: `declare\n${
        Array
            .from(
                {length: 39},
                (_, n) => `fun {F${n} Xs}\n  case Xs of H|T then H + ${n}|{F${n} T}\n  else nil\n  end\nend\n`)
            .join('')}Total = {F1 [1 2]}\n{Show 1}\n{Show 2}\n{Show Total`,
    ending: '}'
  },
};

async function timeDiagnostics(page) {
  row('\nA key, on 200 lines', 'page (ms)', 'mended (ms)', 'page / command');
  for (const [language, {body, ending}] of Object.entries(typed)) {
    assert.equal(body.split('\n').length, 200);
    await fill(page, body + ending);
    for (const _ of ending) await page.keyboard.press('ArrowLeft');
    for (const [mistake, key] of [['an undeclared name', 'x'], ['a syntax error', ')']]) {
      const [wrong, mended, ratios] = [[], [], []];
      for (let round = 0; round < rounds; ++round) {
        wrong.push(await timeOfKey(page, key, true));
        mended.push(await timeOfKey(page, 'Backspace', false));
        ratios.push(wrong.at(-1) / timeOfCommand(['-X'], body + key + ending, 1).milliseconds);
      }
      row(`${language}, ${mistake}`, ...[wrong, mended, ratios].map((each) => median(each).toFixed(1)));
    }
  }
}

async function timeRuns(page) {
  row('\nA long run', 'page (s)', 'page / command');
  await page.selectOption('#seconds', '0');
  for (const name of ['fib.488', 'sieve.488', 'oz/fib.oz']) {
    const program = readFileSync(new URL(name, import.meta.url), 'utf8');
    await fill(page, program);
    const [times, ratios] = [[], []];
    for (let round = 0; round < 3; ++round) {
      times.push(await page.evaluate(async () => {
        const start = performance.now();
        document.querySelector('.start').click();
        return await shown(() => document.querySelector('.status').textContent.startsWith('Finished')) - start;
      }));
      const {milliseconds, output} = timeOfCommand([], program, 0);
      assert.equal((await page.locator('#output .cm-line').allTextContents()).join('\n'), output);
      ratios.push(times.at(-1) / milliseconds);
    }
    row(name, (median(times) / 1000).toFixed(2), median(ratios).toFixed(1));
  }
}

const starts = [];
for (let round = 0; round < rounds; ++round) {
  const {browser, milliseconds} = await open();
  starts.push(milliseconds);
  await browser.close();
}
row('Opening the page', 'size (MB)', 'first result (ms)');
row('', (statSync(file).size / 1e6).toFixed(2), median(starts).toFixed(0));

const {browser, page} = await open();
await timeDiagnostics(page);
await timeRuns(page);
await browser.close();
