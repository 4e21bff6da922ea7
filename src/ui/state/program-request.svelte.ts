import type { BoardPort } from '../../serial/port';

/** Asks for the dialog that programs boards. It lives as long as the page. */
class ProgramRequest {
  /** Null while the dialog is closed. The port is that of a board to start with. */
  current = $state.raw<{ port: BoardPort | null } | null>(null);

  open(port: BoardPort | null = null): void {
    this.current = { port };
  }

  close(): void {
    this.current = null;
  }
}

export const programRequest = new ProgramRequest();
