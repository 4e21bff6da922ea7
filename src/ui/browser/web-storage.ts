// Preferences, kept as JSON in Web Storage. A browser may deny access, and then they are forgotten.

type StorageArea = 'localStorage' | 'sessionStorage';

export function loadPreference<T>(area: StorageArea, key: string, fallback: T): T {
  try {
    return JSON.parse(window[area].getItem(`baliza ${key}`) ?? 'null') ?? fallback;
  } catch {
    return fallback;
  }
}

export function savePreference(area: StorageArea, key: string, value: unknown): void {
  try {
    window[area].setItem(`baliza ${key}`, JSON.stringify(value));
  } catch {
    // Losing a preference loses no measurement, so the failure is not reported.
  }
}
