import * as v from 'valibot';
import { patchById } from '../../core/common/collections';
import type { Problem } from '../../core/common/outcome';
import {
  type BoardSettings,
  AUTOMATIC,
  boardSettingsSchema,
} from '../../core/field/boards/board-settings';
import type { RoutedStatus } from '../../core/field/capture/capture';
import type { BoardPort } from '../../serial/port';
import { choosePort, grantedPorts, onPluggedIn } from '../../serial/web-serial';
import { newIdentity } from '../../storage/identity';
import { loadPreference, savePreference } from '../browser/web-storage';
import { captureFeed } from './capture-feed.svelte';
import { Connection } from './connection';
import { notices } from './notices.svelte';

export interface Board {
  id: string;
  label: string;
  port: BoardPort;
  settings: BoardSettings;
  /** Why its port is closed, if it is. */
  problem: Problem | null;
}

export type OpenBoard = Board & { status: RoutedStatus | undefined; levelDbm: number | null };

/** A change to any other setting needs no fresh start. */
const RESTARTING = ['protocolId', 'baudRate', 'pattern', 'phy'] as const;

function rememberedFor({ model }: BoardPort): BoardSettings {
  const read = v.safeParse(
    boardSettingsSchema,
    loadPreference('localStorage', `board ${model}`, null),
  );
  return read.success ? read.output : AUTOMATIC;
}

export function isSimulated({ port }: Board): boolean {
  return port.clock === 'simulated';
}

/** The boards that this page has opened, whichever campaign is on screen. */
class Boards {
  all = $state.raw<Board[]>([]);
  readonly open: OpenBoard[] = $derived(
    this.all.flatMap((board) => {
      const status = captureFeed.statuses[board.id];
      return board.problem ? [] : [{ ...board, status, levelDbm: status?.levelDbm ?? null }];
    }),
  );
  /** Numbers are not used again, since a board that comes back may be another. */
  #serialCount = 0;
  readonly #connections = new Map<string, Connection>();

  /** Opens again what was open before a reload, and what is plugged back in. */
  async resume(): Promise<void> {
    addEventListener('pagehide', () => this.#connections.forEach((each) => each.rememberRate()));
    onPluggedIn((port) => {
      const awaited = this.all.some((board) => board.problem && board.port.model === port.model);
      if (awaited) void this.#addSerial(port);
    });
    const models = loadPreference<string[]>('sessionStorage', 'open boards', []);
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

  addSimulated(index: number, protocolId: string): Board {
    const settings = { ...AUTOMATIC, protocolId, baudRate: 460800 };
    const board = this.#add(captureFeed.bench.port(index), `Simulated ${index + 1}`, settings);
    void this.#open(board);
    return board;
  }

  /** The settings are remembered for every board with the same USB id. */
  async configure(board: Board, change: Partial<BoardSettings>): Promise<void> {
    const settings = { ...board.settings, ...change };
    savePreference('localStorage', `board ${board.port.model}`, settings);
    this.all = patchById(this.all, board.id, { settings });
    if (RESTARTING.some((key) => key in change)) await this.#open({ ...board, settings });
    else await this.#connections.get(board.id)?.adjust(settings);
  }

  /** Opens the port again, and looks afresh for whatever is left to Baliza. */
  restart(board: Board): Promise<void> {
    return this.#open(board);
  }

  async remove({ id }: Board): Promise<void> {
    const connection = this.#connections.get(id);
    this.#connections.delete(id);
    this.#setAll(this.all.filter((board) => board.id !== id));
    await connection?.close();
  }

  #setAll(all: Board[]): void {
    this.all = all;
    const models = all.filter((board) => !isSimulated(board)).map(({ port }) => port.model);
    savePreference('sessionStorage', 'open boards', models);
  }

  #add(port: BoardPort, label: string, settings: BoardSettings): Board {
    const board = { id: newIdentity().id, label, port, problem: null, settings };
    this.#setAll([...this.all, board]);
    return board;
  }

  /** A board that comes back takes the place, but never the anchor, of one like it that was lost. */
  async #addSerial(port: BoardPort): Promise<void> {
    if (this.open.some((board) => board.port === port)) return;
    const closed = this.all.filter((board) => board.problem && board.port.model === port.model);
    const replaced = closed.find((board) => board.port === port) ?? closed[0];
    this.all = this.all.filter((board) => board !== replaced);
    if (replaced) this.#connections.delete(replaced.id);
    const settings = replaced?.settings ?? rememberedFor(port);
    await this.#open(this.#add(port, `Board ${++this.#serialCount}`, settings));
  }

  async #open({ id, port, settings }: Board): Promise<void> {
    const setProblem = (problem: Problem | null): void =>
      void (this.all = patchById(this.all, id, { problem }));
    const [before, connection] = [this.#connections.get(id), new Connection(id, port, setProblem)];
    this.#connections.set(id, connection);
    await before?.close();
    setProblem(null);
    await connection.open(settings);
  }
}

export const boards = new Boards();
