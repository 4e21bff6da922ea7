const TYPING = 'input[type="text"], textarea, select';

/** The key of a shortcut in lower case, or null where the press is meant for something else. */
export function shortcutOf(event: KeyboardEvent): string | null {
  const typing = event.target instanceof Element && event.target.matches(TYPING);
  if (typing || event.ctrlKey || event.metaKey || event.altKey) return null;
  return document.querySelector('dialog[open]') ? null : event.key.toLowerCase();
}
