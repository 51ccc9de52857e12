const SECONDS_PER_HOUR = 3600;
const TWO_DIGITS = Array.from({ length: 60 }, (_, n) => String(n).padStart(2, '0'));

/** RFC 3339 with microseconds. `Date` is slow, so it is asked only when the hour changes. */
export class TimeFormat {
  private hour = Number.NaN;
  private upToHour = '';
  private last = Number.NaN;
  private lastText = '';

  /** The times of one row are often the same. */
  format(microseconds: number): string {
    if (microseconds !== this.last) this.lastText = this.textOf(microseconds);
    this.last = microseconds;
    return this.lastText;
  }

  private textOf(microseconds: number): string {
    const seconds = Math.floor(microseconds / 1e6);
    const hour = Math.floor(seconds / SECONDS_PER_HOUR);
    if (hour !== this.hour) {
      this.hour = hour;
      this.upToHour = new Date(seconds * 1000).toISOString().slice(0, 'yyyy-mm-ddThh:'.length);
    }
    const rest = seconds - hour * SECONDS_PER_HOUR;
    const fraction = String(microseconds - seconds * 1e6).padStart(6, '0');
    return `${this.upToHour}${TWO_DIGITS[(rest / 60) | 0]}:${TWO_DIGITS[rest % 60]}.${fraction}Z`;
  }
}
