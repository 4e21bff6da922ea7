import type { Outcome } from '../../core/common/outcome';

export interface Notice {
  tone: 'info' | 'warning' | 'error';
  message: string;
  action?: { label: string; run(): void };
}

const INFO_LIFETIME_MS = 10_000;

/**
 * The messages that `NoticeTray` shows, which belong to no particular part of the screen. Those of
 * tone `info` expire; warnings and errors stay until dismissed. There is one instance, which lives
 * as long as the page.
 */
class Notices {
  list = $state.raw<Notice[]>([]);

  /** Replaces any notice that has the same message. */
  show(notice: Notice): Notice {
    this.list = [...this.list.filter(({ message }) => message !== notice.message), notice];
    if (notice.tone === 'info') setTimeout(() => this.dismiss(notice), INFO_LIFETIME_MS);
    return notice;
  }

  error(message: string): void {
    this.show({ tone: 'error', message });
  }

  dismiss(notice: Notice | null): void {
    if (notice) this.list = this.list.filter((other) => other !== notice);
  }

  /** Returns whether the outcome is a success. If it is not, shows its problem. */
  check<T>(outcome: Outcome<T>): outcome is { ok: true; value: T } {
    if (!outcome.ok) this.error(outcome.problem.message);
    return outcome.ok;
  }
}

export const notices = new Notices();
