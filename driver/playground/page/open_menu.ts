// The menu of examples, with the user's earlier work beneath them.

import type {Draft} from './drafts';
import {find, make} from './elements';
import type {Example} from './work';

/** Its first line that says anything, and when it was saved. */
function titleOf({work, time}: Draft): string {
  const longest = 48;
  const text = {design: work.design, transcript: work.source || work.transcript}[work.sheet] ?? work.program;
  const line = text.match(/^.*\w\w.*$/m)?.[0].trim() ?? '(empty)';
  const when = new Date(time).toLocaleString(undefined, {dateStyle: 'medium', timeStyle: 'short'});
  return `${when}: ${line.length > longest ? `${line.slice(0, longest)}…` : line}`;
}

// A <select> would open each example that an arrow key passed over, so this is a dialog of buttons.
export function setUpOpenMenu(
    examples: Example[], earlier: () => Draft[], open: (choice: Example|Draft) => void): void {
  const dialog = find<HTMLDialogElement>('#examples');
  const group = (title: string, choices: (Example|Draft)[]) => {
    const buttons = choices.map((choice) => {
      const button = make('button', '', 'title' in choice ? choice.title : titleOf(choice));
      button.addEventListener('click', () => {
        dialog.close();
        open(choice);
      });
      return button;
    });
    return choices.length > 0 ? [make('h3', '', title), make('div', 'choices', ...buttons)] : [];
  };
  find('#show-examples').addEventListener('click', () => {
    const titles = [...new Set(examples.map((example) => example.group))];
    find('.groups', dialog)
        .replaceChildren(
            ...titles.flatMap((title) => group(title, examples.filter((example) => example.group === title))),
            ...group('Your earlier work', earlier()));
    dialog.showModal();
  });
}
