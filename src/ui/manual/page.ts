export interface ManualPage {
  /** Its file's name in docs/, without the extension. */
  id: string;
  title: string;
  /** The part of the manual that lists it, such as “Guides”. */
  part: string;
  html: string;
}
