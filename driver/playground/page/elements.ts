// Small helpers for the page's elements. No part of the page turns a string into markup.

export function find<Found extends HTMLElement = HTMLElement>(selector: string, within: ParentNode = document): Found {
  return within.querySelector(selector) as Found;
}

export function make<Tag extends keyof HTMLElementTagNameMap>(
    tag: Tag, className: string, ...children: (string|Node)[]): HTMLElementTagNameMap[Tag] {
  const element = document.createElement(tag);
  element.className = className;
  element.append(...children);
  return element;
}

/** Says something in the bar beneath the header, until it is dismissed. An empty text takes the bar away. */
export function notify(text: string): void {
  find('#notice p').textContent = text;
  find('#notice').classList.toggle('empty', text === '');
}

export function reasonOf(error: unknown): string { return error instanceof Error ? error.message : String(error); }

/** A row of buttons with the role `tab`, each of which shows the element that it `aria-controls`. */
export class Tabs<Name extends string> {
  private readonly tabs: HTMLElement[];

  constructor(list: HTMLElement, choose: (name: Name) => void) {
    this.tabs = [...list.querySelectorAll<HTMLElement>('[role=tab]')];
    for (const tab of this.tabs) tab.addEventListener('click', () => choose(tab.dataset.name as Name));
    list.addEventListener('keydown', ({key, target}) => {
      const shown = this.tabs.filter((tab) => !tab.hidden);
      const direction = key === 'ArrowRight' ? 1 : key === 'ArrowLeft' ? -1 : 0;
      if (direction !== 0) shown.at((shown.indexOf(target as HTMLElement) + direction) % shown.length)?.focus();
    });
  }

  show(name: Name): void {
    for (const tab of this.tabs) {
      const isChosen = tab.dataset.name === name;
      tab.ariaSelected = String(isChosen);
      tab.tabIndex = isChosen ? 0 : -1;
      find(`#${tab.getAttribute('aria-controls')}`).hidden = !isChosen;
    }
  }
}
