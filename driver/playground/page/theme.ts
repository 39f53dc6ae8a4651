// Light or dark. It is the system's until the user chooses.

export class Theme {
  private static readonly key = 'compiler488 theme';

  constructor() {
    try {
      const chosen = localStorage.getItem(Theme.key);
      if (chosen) this.choose(chosen);
    } catch {
      // The browser refuses storage.
    }
  }

  get name(): string {
    return document.documentElement.dataset.theme ??
        (matchMedia('(prefers-color-scheme: dark)').matches ? 'dark' : 'light');
  }

  choose(name: string): void {
    document.documentElement.dataset.theme = name;
    try {
      localStorage.setItem(Theme.key, name);
    } catch {
      // Then the choice lasts only as long as the page.
    }
  }

  toggle(): void { this.choose(this.name === 'dark' ? 'light' : 'dark'); }
}
