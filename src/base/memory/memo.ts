/** Remembers answers that are slow to work out. When it holds `limit` of them, it forgets all. Not for the packet path. */
export class Memo<Answer extends object | string | null> {
  private readonly answers = new Map<string, Answer>();

  constructor(private readonly limit: number) {}

  get(key: string, workOut: (key: string) => Answer): Answer {
    const known = this.answers.get(key);
    if (known !== undefined) return known;
    const answer = workOut(key);
    if (this.answers.size === this.limit) this.clear();
    this.answers.set(key, answer);
    return answer;
  }

  clear(): void {
    this.answers.clear();
  }
}
