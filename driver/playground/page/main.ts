// Unpacks the compiler that build.ts put in the page, and starts the playground.

import {find, notify} from './elements';
import {unpack} from './packing';
import {Playground} from './playground';
import {Theme} from './theme';

function setUpSmallControls(theme: Theme): void {
  const on = (selector: string, action: (button: HTMLElement) => void) => {
    for (const button of document.querySelectorAll<HTMLElement>(selector))
      button.addEventListener('click', () => action(button));
  };
  on('#theme', () => theme.toggle());
  on('#notice button', () => notify(''));
  on('#show-help', () => find<HTMLDialogElement>('#help').showModal());
  on('dialog .close', (button) => button.closest('dialog')?.close());
  on('#show-options', (button) => button.ariaExpanded = String(button.ariaExpanded !== 'true'));
}

async function start(): Promise<void> {
  const theme = new Theme();
  setUpSmallControls(theme);
  const contentOf = (id: string) => find(id).textContent ?? '';
  const code = {
    module: await WebAssembly.compile(await unpack(contentOf('#compiler'))),
    script: URL.createObjectURL(new Blob([contentOf('#worker')], {type: 'text/javascript'})),
  };
  await new Playground(code, JSON.parse(contentOf('#catalogue')), theme).begin();
}

start().catch(
    (error) => notify(`The compiler cannot start in this browser (${
        error}). It needs one from 2024 or later, on a site that allows WebAssembly.`));
