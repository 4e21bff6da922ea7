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

/** Changing one of these reopens the port. The other settings apply while it stays open. */
const SETTINGS_NEEDING_RESTART = ['protocolId', 'baudRate', 'pattern', 'phy'] as const;

function rememberedSettings({ model }: BoardPort): BoardSettings {
  const parsed = v.safeParse(
    boardSettingsSchema,
    loadPreference('localStorage', `board ${model}`, null),
  );
  return parsed.success ? parsed.output : AUTOMATIC;
}

export function isSimulated({ port }: Board): boolean {
  return port.clock === 'simulated';
}

/**
 * The boards that the user has connected, each with its `Connection`. There is one instance, which
 * lives as long as the page, so boards stay open from one campaign to the next.
 */
class Boards {
  all = $state.raw<Board[]>([]);
  readonly open: OpenBoard[] = $derived(
    this.all.flatMap((board) => {
      const status = captureFeed.statuses[board.id];
      if (board.problem) return [];
      return { ...board, status, levelDbm: status?.levelDbm ?? null };
    }),
  );
  /**
   * Numbers the labels. None is reused, since a board that is plugged in may be a different one.
   */
  #serialCount = 0;
  readonly #connections = new Map<string, Connection>();

  /**
   * Reopens the ports that were open before a reload, and from then on any that is plugged back in.
   */
  async resume(): Promise<void> {
    addEventListener('pagehide', () => {
      for (const connection of this.#connections.values()) connection.rememberBaudRate();
    });
    onPluggedIn((port) => {
      const isAwaited = this.all.some((board) => board.problem && board.port.model === port.model);
      if (isAwaited) void this.#addSerial(port);
    });
    const models = loadPreference<string[]>('sessionStorage', 'open boards', []);
    for (const port of await grantedPorts()) {
      if (models.includes(port.model)) await this.#addSerial(port);
    }
  }

  async connect(): Promise<void> {
    const chosen = await choosePort();
    if (!notices.check(chosen) || !chosen.value) return;
    const alreadyOpen = this.open.find(({ port }) => port === chosen.value);
    if (alreadyOpen) {
      const message = `That is ${alreadyOpen.label}, which is already connected.`;
      notices.show({ tone: 'info', message });
    } else {
      await this.#addSerial(chosen.value);
    }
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
    const needsRestart = SETTINGS_NEEDING_RESTART.some((key) => key in change);
    if (needsRestart) await this.#open({ ...board, settings });
    else await this.#connections.get(board.id)?.adjust(settings);
  }

  /** Reopens the port, and detects again the settings that are left on Automatic. */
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

  /**
   * The new board replaces a lost board of the same model, and inherits its settings. It gets a new
   * id, so it does not inherit the anchor.
   */
  async #addSerial(port: BoardPort): Promise<void> {
    if (this.open.some((board) => board.port === port)) return;
    const closed = this.all.filter((board) => board.problem && board.port.model === port.model);
    const replaced = closed.find((board) => board.port === port) ?? closed[0];
    this.all = this.all.filter((board) => board !== replaced);
    if (replaced) this.#connections.delete(replaced.id);
    const settings = replaced?.settings ?? rememberedSettings(port);
    this.#serialCount += 1;
    const added = this.#add(port, `Board ${this.#serialCount}`, settings);
    await this.#open(added);
  }

  async #open({ id, port, settings }: Board): Promise<void> {
    const setProblem = (problem: Problem | null): void => {
      this.all = patchById(this.all, id, { problem });
    };
    const previous = this.#connections.get(id);
    const connection = new Connection(id, port, setProblem);
    this.#connections.set(id, connection);
    await previous?.close();
    setProblem(null);
    await connection.open(settings);
  }
}

export const boards = new Boards();
