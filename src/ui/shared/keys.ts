const TYPING = 'input[type="text"], textarea, select';

/** The key of a shortcut in lower case, or null where the press is meant for something else. */
export function shortcutOf(event: KeyboardEvent): string | null {
  const field = event.target instanceof Element && event.target.matches(TYPING) && event.target;
  const isLetter = /^[a-z]$/i.test(event.key);
  const typing = field && !(isLetter && field.hasAttribute('data-letters-are-shortcuts'));
  if (typing || event.ctrlKey || event.metaKey || event.altKey) return null;
  return document.querySelector('dialog[open]') ? null : event.key.toLowerCase();
}
