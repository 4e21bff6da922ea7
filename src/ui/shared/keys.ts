/** Everything that is typed into. A switch, a slider or a button takes no letters. */
const FIELD_SELECTOR = [
  'input:not([type="checkbox"], [type="radio"], [type="range"], [type="button"], [type="file"])',
  'textarea',
  '[contenteditable]',
  'select',
].join();

/** A field takes every key, unless it is marked as leaving the space bar to the shortcuts. */
function isTyping({ target, key }: KeyboardEvent): boolean {
  if (!(target instanceof Element) || !target.matches(FIELD_SELECTOR)) return false;
  return !(key === ' ' && target.hasAttribute('data-leaves-space'));
}

/** The key of a shortcut in lower case, or null where the press is meant for something else. */
export function shortcutOf(event: KeyboardEvent): string | null {
  if (isTyping(event) || event.ctrlKey || event.metaKey || event.altKey) return null;
  return document.querySelector('dialog[open]') ? null : event.key.toLowerCase();
}
