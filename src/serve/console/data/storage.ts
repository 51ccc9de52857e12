/** A stored text. Where the browser forbids storage, it lasts as long as the page. */
export class Stored {
  private value: string | null = null;

  constructor(
    private readonly area: 'sessionStorage' | 'localStorage',
    private readonly key: string,
  ) {}

  get(): string | null {
    try {
      return this.value ?? window[this.area].getItem(this.key);
    } catch {
      return null;
    }
  }

  set(value: string): void {
    this.value = value;
    try {
      window[this.area].setItem(this.key, value);
    } catch {
      // `value` has it.
    }
  }
}
