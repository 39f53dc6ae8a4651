// The menu of examples, with the user's earlier work beneath them.

import type {Draft, Drafts} from './drafts';
import {find, make} from './elements';
import type {Example} from './work';

/** When it was saved, and the first line that says anything on the sheet that was typed in last. */
function titleOf({work, time, typedIn}: Draft): string {
  const longest = 48;
  const text = typedIn === 'design'                ? work.design :
      typedIn === 'program' || typedIn === 'input' ? work.program :
                                                     work.source || work.transcript;
  const line = text.match(/^.*\w\w.*$/m)?.[0].trim() ?? '(empty)';
  const when = new Date(time).toLocaleString(undefined, {dateStyle: 'medium', timeStyle: 'short'});
  return `${when}: ${line.length > longest ? `${line.slice(0, longest)}…` : line}`;
}

// A <select> would open each example that an arrow key passed over, so this is a dialog of buttons.
export function setUpOpenMenu(examples: Example[], drafts: Drafts, open: (choice: Example|Draft) => void): void {
  const dialog = find<HTMLDialogElement>('#examples');
  const opener = (title: string, choice: Example|Draft) => {
    const button = make('button', '', title);
    button.addEventListener('click', () => {
      dialog.close();
      open(choice);
    });
    return button;
  };
  const rowOf = (draft: Draft) => {
    const remover = make('button', '', 'Delete');
    const row = make('div', 'draft', opener(titleOf(draft), draft), remover);
    remover.ariaLabel = `Delete ${titleOf(draft)}`;
    remover.addEventListener('click', () => {
      if (!confirm(`${remover.ariaLabel}?`)) return;
      drafts.remove(draft);
      row.remove();
      find('.close', dialog).focus();
    });
    return row;
  };
  const group = (title: string, choices: HTMLElement[]) =>
      choices.length > 0 ? [make('h3', '', title), make('div', 'choices', ...choices)] : [];
  const examplesIn = (title: string) =>
      examples.filter(({group}) => group === title).map((each) => opener(each.title, each));
  find('#show-examples').addEventListener('click', () => {
    const titles = [...new Set(examples.map((example) => example.group))];
    find('.groups', dialog)
        .replaceChildren(
            ...titles.flatMap((title) => group(title, examplesIn(title))),
            ...group('Your earlier work', drafts.earlier().map(rowOf)));
    dialog.showModal();
  });
}
