// Makes a double click one action, on every control of the page.
//
// The second click is dropped wherever it lands, because the first may have changed what lies under
// the pointer: the next row's Delete, Stop in place of Record, or whatever a dialog had covered. A
// button that people press repeatedly on purpose, such as zoom, has the attribute `data-repeatable`.

const CONTROL_SELECTOR = 'button, a[href], summary';

function controlOf({ target }: Event): Element | null {
  return target instanceof Element ? target.closest(CONTROL_SELECTOR) : null;
}

function isRepeatable(control: Element | null): boolean {
  return control?.hasAttribute('data-repeatable') ?? false;
}

export function guardAgainstDoubleClicks(page: Window): void {
  let firstClicked: Element | null = null;

  /** `detail` counts the clicks in a row, by the system's own setting. It is 0 for a key. */
  function isUnwantedRepeat(event: MouseEvent): boolean {
    const control = controlOf(event);
    return event.detail > 1 && !(control === firstClicked && isRepeatable(control));
  }

  function onclick(event: MouseEvent): void {
    if (event.detail === 1) firstClicked = controlOf(event);
    if (!isUnwantedRepeat(event)) return;
    event.preventDefault();
    event.stopImmediatePropagation();
  }

  /** A second press would move the focus or open a list. One that began on text still selects it. */
  function onmousedown(event: MouseEvent): void {
    if (firstClicked && isUnwantedRepeat(event)) event.preventDefault();
  }

  /** Enter clicks a button again and again for as long as it is held. */
  function onkeydown(event: KeyboardEvent): void {
    const control = controlOf(event);
    const isHeldEnter = event.key === 'Enter' && event.repeat;
    if (isHeldEnter && control && !isRepeatable(control)) event.preventDefault();
  }

  page.addEventListener('click', onclick, { capture: true });
  page.addEventListener('mousedown', onmousedown, { capture: true });
  page.addEventListener('keydown', onkeydown, { capture: true });
}
