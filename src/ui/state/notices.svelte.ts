import type { Outcome } from '../../core/common/outcome';

export interface Notice {
  tone: 'info' | 'warning' | 'error';
  message: string;
  action?: { label: string; run(): void };
}

const INFO_MS = 10_000;

/** Messages that belong to no one place on the screen. Only plain news goes away by itself. */
class Notices {
  list = $state.raw<Notice[]>([]);

  show(notice: Notice): Notice {
    this.list = [...this.list.filter(({ message }) => message !== notice.message), notice];
    if (notice.tone === 'info') setTimeout(() => this.dismiss(notice), INFO_MS);
    return notice;
  }

  error(message: string): void {
    this.show({ tone: 'error', message });
  }

  dismiss(notice: Notice | null): void {
    if (notice) this.list = this.list.filter((other) => other !== notice);
  }

  /** Shows a failure, and says whether there was none. */
  check<T>(outcome: Outcome<T>): outcome is { ok: true; value: T } {
    if (!outcome.ok) this.error(outcome.problem.message);
    return outcome.ok;
  }
}

export const notices = new Notices();
