const FIELD_SELECTOR = 'input[type="text"], textarea, select';

/** A field takes every key, unless it is marked as leaving letters to the shortcuts. */
function isTyping({ target, key }: KeyboardEvent): boolean {
  if (!(target instanceof Element) || !target.matches(FIELD_SELECTOR)) return false;
  const isLetter = /^[a-z]$/i.test(key);
  return !(isLetter && target.hasAttribute('data-letters-are-shortcuts'));
}

/** The key of a shortcut in lower case, or null where the press is meant for something else. */
export function shortcutOf(event: KeyboardEvent): string | null {
  if (isTyping(event) || event.ctrlKey || event.metaKey || event.altKey) return null;
  return document.querySelector('dialog[open]') ? null : event.key.toLowerCase();
}
