// The Share button, and the dialog that shows its link.

import {find, notify, reasonOf} from './elements';
import {linkTo} from './share_link';
import type {Workspace} from './workspace';

export function setUpShareDialog(workspace: Workspace): void {
  const box = find<HTMLTextAreaElement>('#link');
  find('#link-on-disk').hidden = location.protocol !== 'file:';

  find('#share').addEventListener('click', async () => {
    try {
      box.value = await linkTo(workspace.work);
    } catch (error) {
      return notify(`No link can hold this work: ${reasonOf(error)}.`);
    }
    find('#copied').textContent = '';
    find<HTMLDialogElement>('#sharing').showModal();
    box.select();
  });

  find('#copy').addEventListener('click', async () => {
    box.select();
    // A site without HTTPS has no clipboard.
    const isCopied = await navigator.clipboard?.writeText(box.value).then(() => true, () => false);
    find('#copied').textContent = isCopied ? 'Copied.' : 'The link is selected: copy it with the keyboard.';
  });
}
