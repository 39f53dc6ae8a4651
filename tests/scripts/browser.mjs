// What the tests that drive headless Chromium share. Each is run as
//   node TEST.mjs SUBJECT FOLDER_WITH_NODE_MODULES [FOLDER_FOR_SCREENSHOTS]
import {execSync} from 'node:child_process';
import {mkdtempSync, rmSync, writeFileSync} from 'node:fs';
import {createRequire} from 'node:module';
import {tmpdir} from 'node:os';
import {join, resolve} from 'node:path';
import {after} from 'node:test';

export const [subject, modules, screenshots] = process.argv.slice(2);
const require = createRequire(join(resolve(modules), '/'));
const {chromium} = require('playwright-core');

export const laptop = {
  width: 1366,
  height: 768
};
export const phone = {
  width: 390,
  height: 844
};
export const browser = await chromium.launch({executablePath: execSync('command -v chromium').toString().trim()});
export const scratch = mkdtempSync(join(tmpdir(), 'browser-'));
after(async () => {
  await browser.close();
  rmSync(scratch, {recursive: true});
});

/** Writes a scratch file, and gives its path. */
export function saved(name, text) {
  writeFileSync(join(scratch, name), text);
  return join(scratch, name);
}

/** Takes a screenshot, if the command line names a folder for them. */
export async function picture(page, name) {
  if (screenshots) await page.screenshot({path: join(screenshots, name)});
}

/** What axe-core finds wrong with a page or a frame as it is now, a line for each rule. */
export async function accessibilityFaults(page) {
  if (!await page.evaluate(() => 'axe' in window)) await page.evaluate(require('axe-core').source);
  const {violations} = await page.evaluate(() => axe.run({resultTypes: ['violations']}));
  return violations.map(({id, nodes}) => `${id} ${nodes[0].html} ${nodes[0].failureSummary}`);
}
