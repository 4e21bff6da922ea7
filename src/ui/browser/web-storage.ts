// Small conveniences kept in Web Storage. A browser may refuse it, and then they are forgotten.

type Span = 'localStorage' | 'sessionStorage';

export function loadPreference<T>(span: Span, key: string, otherwise: T): T {
  try {
    return JSON.parse(window[span].getItem(`baliza ${key}`) ?? 'null') ?? otherwise;
  } catch {
    return otherwise;
  }
}

export function savePreference(span: Span, key: string, value: unknown): void {
  try {
    window[span].setItem(`baliza ${key}`, JSON.stringify(value));
  } catch {
    // Nothing that matters is kept here.
  }
}
