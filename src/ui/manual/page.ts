export interface ManualPage {
  /** Its file's name in docs/, without the extension. */
  id: string;
  title: string;
  html: string;
}
