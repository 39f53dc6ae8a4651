// Works the playground as its user would. The page is opened from the disk, with the network refused.
import assert from 'node:assert/strict';
import {readFileSync} from 'node:fs';
import {basename, resolve} from 'node:path';
import {pathToFileURL} from 'node:url';

import {browser, laptop} from './browser.mjs';

/** A browser with storage of its own. `close` fails if any page logged anything, threw, or asked for another file. */
export async function newVisitor(file, options = {}) {
  const address = pathToFileURL(resolve(file)).href;
  const context = await browser.newContext({viewport: laptop, offline: true, ...options});
  const trouble = [];
  context.setDefaultTimeout(20_000);
  context.on('console', (message) => trouble.push(message.text()));
  context.on('weberror', (error) => trouble.push(error.error().stack));
  context.on('request', (request) => {
    if (!request.url().startsWith('blob:') && request.url().split('#')[0] !== address) trouble.push(request.url());
  });
  return {
    context,
    async open(fragment = '') {
      const page = await context.newPage();
      await page.goto(address + fragment);
      return new Playground(page).ready();
    },
    async close() {
      await context.close();
      assert.deepEqual(trouble, []);
    },
  };
}

class Playground {
  constructor(page) { this.page = page; }

  /** Within the sheet that is in front. */
  find(selector) { return this.page.locator(`.sheet:not([hidden]) ${selector}`); }

  texts(selector) { return this.find(selector).allTextContents(); }

  async ready() {
    await this.find('.editor .cm-line span').first().waitFor();
    return this;
  }

  async reload() {
    await this.page.reload();
    return this.ready();
  }

  status(pattern) { return this.find('.status').filter({hasText: pattern}).waitFor({state: 'attached'}); }

  notice(pattern) { return this.page.locator('#notice p').filter({hasText: pattern}).waitFor(); }

  /** Presses a button of the toolbar, and waits for what it starts to end. */
  async press(button) {
    await this.find(`.toolbar ${button}`).click();
    await this.idle();
  }

  idle() { return this.find('.stop[aria-disabled="true"]').waitFor(); }

  /** Takes the place of all that the editor holds. */
  async paste(id, text) {
    await this.page.locator(`#${id} .cm-content`).focus();
    await this.page.keyboard.press('ControlOrMeta+a');
    await this.page.evaluate((text) => {
      const clipboardData = new DataTransfer();
      clipboardData.setData('text/plain', text);
      document.activeElement.dispatchEvent(new ClipboardEvent('paste', {clipboardData, bubbles: true}));
    }, text);
  }

  /** The whole of a pane, which draws only what is in sight. */
  async copy(id) {
    await this.page.locator(`#${id} .cm-content`).focus();
    await this.page.keyboard.press('ControlOrMeta+a');
    return this.page.evaluate(() => {
      const clipboardData = new DataTransfer();
      document.activeElement.dispatchEvent(new ClipboardEvent('copy', {clipboardData, bubbles: true}));
      return clipboardData.getData('text/plain');
    });
  }

  /** Each is a path, or a name and its bytes. */
  drop(selector, ...files) {
    const contents =
        files.map((file) => Array.isArray(file) ? [file[0], [...file[1]]] : [basename(file), [...readFileSync(file)]]);
    return this.page.locator(selector).evaluate((target, contents) => {
      const dataTransfer = new DataTransfer();
      for (const [name, bytes] of contents) dataTransfer.items.add(new File([new Uint8Array(bytes)], name));
      target.dispatchEvent(new DragEvent('drop', {dataTransfer, bubbles: true, cancelable: true}));
    }, contents);
  }

  async run(program) {
    await this.paste('program', program);
    await this.press('.start');
    return this.copy('output');
  }

  async example(title) {
    await this.page.click('#show-examples');
    await this.page.locator('#examples').getByRole('button', {name: title}).first().click();
    await this.idle();
  }

  /** As the command prints them. */
  messages() {
    return this.find('.messages li > *').evaluateAll((lines) => lines.map((line) => `${line.textContent}\n`).join(''));
  }

  async stepThrough() {
    await this.press('.step');
    const frame = await (await this.page.waitForSelector('#viewer iframe')).contentFrame();
    await frame.waitForFunction(() => document.hasFocus() && document.documentElement.dataset.theme);
    return frame;
  }

  async share() {
    await this.page.click('#share');
    await this.page.locator('#sharing').waitFor();
    const link = await this.page.inputValue('#link');
    await this.page.keyboard.press('Escape');
    return link.slice(link.indexOf('#'));
  }
}
