import { type Outcome, type Problem, fail, succeed } from '../../core/common/outcome';
import type { NodeSettings } from '../../core/field/decoding/kit-messages';
import { shippedFilesOf } from '../../core/field/kit/program-files';
import { type FoundBoard, inspectBoard, programBoard } from '../../core/field/kit/programming';
import { leaveRawRepl } from '../../core/field/kit/raw-repl';
import type { BoardPort } from '../../serial/port';
import { BoardTextPort } from '../../serial/text-port';
import { boards } from '../state/boards.svelte';
import { notices } from '../state/notices.svelte';

const NOT_FETCHED = fail(
  'no-image',
  'The program could not be fetched. Reload Baliza while online.',
);

/** Offline, the service worker has the files. */
async function fetchProgram(node: NodeSettings): Promise<Outcome<Map<string, Uint8Array>>> {
  const files = new Map<string, Uint8Array>();
  for (const name of shippedFilesOf(node)) {
    const response = await fetch(`firmware/kit/${name}`).catch(() => null);
    if (!response?.ok) return NOT_FETCHED;
    files.set(name, new Uint8Array(await response.arrayBuffer()));
  }
  return succeed(files);
}

/** Programs one board at a time, and holds its port meanwhile. The dialog makes it, and closes it. */
export class Programmer {
  stage = $state<'no-board' | 'inspecting' | 'ready' | 'writing'>('no-board');
  /** The board that was last inspected. It outlasts a failure, so that its `main.py` can be saved. */
  found = $state.raw<FoundBoard | null>(null);
  problem = $state.raw<Problem | null>(null);
  /** From 0 to 1. */
  share = $state(0);
  #port: BoardPort | null = null;
  #text: BoardTextPort | null = null;
  #isClosed = false;

  async inspect(port: BoardPort): Promise<void> {
    this.stage = 'inspecting';
    this.problem = null;
    await boards.release(port);
    const opened = await BoardTextPort.open(port);
    if (!opened.ok) return this.#giveUp(opened.problem);
    this.#port = port;
    this.#text = opened.value;
    if (this.#isClosed) return this.release();
    const found = await inspectBoard(opened.value);
    if (!found.ok) return this.#giveUp(found.problem);
    this.found = found.value;
    this.stage = 'ready';
  }

  /** Gives the board's port, closed, or null if it failed. */
  async program(node: NodeSettings): Promise<BoardPort | null> {
    const text = this.#text!;
    this.stage = 'writing';
    this.share = 0;
    const files = await fetchProgram(node);
    const onProgress = (share: number): number => (this.share = share);
    const outcome = files.ok ? await programBoard(text, node, files.value, onProgress) : files;
    if (!outcome.ok) {
      await this.#giveUp(outcome.problem);
      return null;
    }
    this.#text = null;
    await text.close();
    this.found = null;
    this.stage = 'no-board';
    return this.#port;
  }

  /** Lets the board run its own program again. */
  async release(): Promise<void> {
    const text = this.#text;
    this.#text = null;
    if (text) leaveRawRepl(text);
    await text?.close();
    this.stage = 'no-board';
  }

  /** A write goes on to its end, since a board with half a program does nothing. */
  close(): void {
    this.#isClosed = true;
    if (this.stage !== 'writing') void this.release();
  }

  async #giveUp(problem: Problem): Promise<void> {
    await this.release();
    this.problem = problem;
    if (this.#isClosed) notices.error(problem.message);
  }
}
