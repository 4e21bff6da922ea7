import type { BoardStatus } from '../../core/capture/board-monitor';
import { patchById } from '../../core/collections';
import type { Problem } from '../../core/outcome';
import { FOUR_BYTE } from '../../core/protocols/four-byte';
import type { BoardPort } from '../../serial/port';
import { choosePort, grantedPorts, onPluggedIn } from '../../serial/web-serial';
import { newIdentity } from '../../storage/identity';
import { feed } from './capture-feed.svelte';
import { notices } from './notices.svelte';
import { recall, remember } from './remembered';
import { captureWorker } from './workers';

export interface BoardSettings {
  baudRate: number;
  offsetDb: number;
}

export interface Board extends BoardSettings {
  id: string;
  label: string;
  port: BoardPort;
  /** Why its port is closed, if it is. */
  problem: Problem | null;
}

export type OpenBoard = Board & { status: BoardStatus | undefined; levelDbm: number | null };

const DEFAULTS: BoardSettings = { baudRate: FOUR_BYTE.baudRate, offsetDb: FOUR_BYTE.offsetDb };

export function isSimulated({ port }: Board): boolean {
  return port.clock === 'simulated';
}

/** The boards that this page has opened, whichever campaign is on screen. */
class Boards {
  all = $state.raw<Board[]>([]);
  readonly open: OpenBoard[] = $derived(
    this.all.flatMap((board) => {
      const status = feed.statuses[board.id];
      return board.problem ? [] : [{ ...board, status, levelDbm: status?.levelDbm ?? null }];
    }),
  );
  /** Numbers are not used again, since a board that comes back may be another. */
  #serialCount = 0;

  /** Opens again what was open before a reload, and what is plugged back in. */
  async resume(): Promise<void> {
    onPluggedIn((port) => {
      const awaited = this.all.some((board) => board.problem && board.port.model === port.model);
      if (awaited) void this.#addSerial(port);
    });
    const models = recall<string[]>('sessionStorage', 'open boards', []);
    for (const port of await grantedPorts()) {
      if (models.includes(port.model)) await this.#addSerial(port);
    }
  }

  async connect(): Promise<void> {
    const chosen = await choosePort();
    if (!notices.check(chosen) || !chosen.value) return;
    const twin = this.open.find(({ port }) => port === chosen.value);
    if (twin)
      notices.show({ tone: 'info', message: `That is ${twin.label}, which is already connected.` });
    else await this.#addSerial(chosen.value);
  }

  addSimulated(index: number): Board {
    const board = this.#add(feed.bench.port(index), `Simulated ${index + 1}`, DEFAULTS);
    void this.#open(board);
    return board;
  }

  async configure(board: Board, change: Partial<BoardSettings>): Promise<void> {
    const { baudRate, offsetDb } = { ...board, ...change };
    const settings = { baudRate, offsetDb };
    remember('localStorage', `board ${board.port.model}`, settings);
    this.all = patchById(this.all, board.id, settings);
    if (baudRate === board.baudRate && !board.problem)
      return captureWorker().setOffset(board.id, offsetDb);
    await board.port.close();
    await this.#open({ ...board, ...settings });
  }

  async remove({ id, port, problem }: Board): Promise<void> {
    this.#setAll(this.all.filter((board) => board.id !== id));
    void captureWorker().closeBoard(id, feed.now());
    if (!problem) await port.close();
  }

  #setAll(all: Board[]): void {
    this.all = all;
    const models = all.filter((board) => !isSimulated(board)).map(({ port }) => port.model);
    remember('sessionStorage', 'open boards', models);
  }

  #add(port: BoardPort, label: string, settings: BoardSettings): Board {
    const board = { id: newIdentity().id, label, port, problem: null, ...settings };
    this.#setAll([...this.all, board]);
    return board;
  }

  /** A board that comes back takes the place, but never the anchor, of one like it that was lost. */
  async #addSerial(port: BoardPort): Promise<void> {
    if (this.open.some((board) => board.port === port)) return;
    const closed = this.all.filter((board) => board.problem && board.port.model === port.model);
    const replaced = closed.find((board) => board.port === port) ?? closed[0];
    this.all = this.all.filter((board) => board !== replaced);
    const { baudRate, offsetDb } =
      replaced ?? recall('localStorage', `board ${port.model}`, DEFAULTS);
    await this.#open(this.#add(port, `Board ${++this.#serialCount}`, { baudRate, offsetDb }));
  }

  async #open({ id, port, baudRate, offsetDb }: Board): Promise<void> {
    const onLost = (problem: Problem): void => {
      this.all = patchById(this.all, id, { problem });
      void captureWorker().closeBoard(id, feed.now());
    };
    feed.start();
    void captureWorker().openBoard(id, offsetDb, port.clock, feed.now());
    const opened = await port.open(baudRate, {
      onBytes: (bytes, timeMs) => feed.deliver({ boardId: id, bytes, timeMs }),
      onReadError: (timeMs) => feed.deliver({ boardId: id, bytes: null, timeMs }),
      onLost,
    });
    if (!opened.ok) onLost(opened.problem);
    else if (this.all.some((board) => board.id === id && board.problem)) {
      this.all = patchById(this.all, id, { problem: null });
    }
  }
}

export const boards = new Boards();
