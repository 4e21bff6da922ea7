import { patchById } from '../../core/common/collections';
import type { Problem } from '../../core/common/outcome';
import type { BoardOffsets } from '../../core/field/boards/board-offsets';
import { type BoardSettings, AUTOMATIC } from '../../core/field/boards/board-settings';
import type { RoutedStatus } from '../../core/field/capture/capture';
import type { BoardPort } from '../../serial/port';
import { MICROPYTHON_BAUD_RATE } from '../../serial/text-port';
import { choosePort, grantedPorts, onPluggedIn } from '../../serial/web-serial';
import { newIdentity } from '../../storage/identity';
import {
  boardsBeforeReload,
  rememberForReload,
  rememberSettings,
  settingsOfModel,
} from './board-memory';
import { captureFeed } from './capture-feed.svelte';
import { Connection, rememberBaudRate } from './connection';
import { notices } from './notices.svelte';

export interface Board {
  id: string;
  label: string;
  port: BoardPort;
  /** Its `offsetsDb` are always those of `offsets`. */
  settings: BoardSettings;
  /** Null while it uses its format's usual offset. */
  offsets: BoardOffsets | null;
  /** Why its port is closed, if it is. */
  problem: Problem | null;
}

export type OpenBoard = Board & { status: RoutedStatus | undefined; levelDbm: number | null };

/** Changing one of these reopens the port. The other settings apply while it stays open. */
const SETTINGS_NEEDING_RESTART = ['protocolId', 'baudRate', 'pattern', 'phy'] as const;

/** What a new connection takes over from an earlier one that may have been the same board. */
interface Inheritance {
  offsets?: BoardOffsets | null;
  hasPrintedText?: boolean;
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
  /** A port is certainly the same board until it is unplugged, even across a Disconnect. */
  readonly #typedOffsets = new WeakMap<BoardPort, BoardOffsets>();

  /**
   * Reopens the ports that were open before a reload, and from then on any that is plugged back in.
   */
  async resume(): Promise<void> {
    addEventListener('pagehide', () => {
      for (const connection of this.#connections.values()) connection.rememberBaudRate();
      this.#rememberForReload();
    });
    onPluggedIn((port) => {
      const isAwaited = this.all.some((board) => board.problem && board.port.model === port.model);
      if (isAwaited) void this.#addSerial(port);
    });
    const remembered = boardsBeforeReload();
    const ports = await grantedPorts();
    for (const port of ports) {
      const alike = remembered.filter(({ model }) => model === port.model);
      if (alike.length === 0) continue;
      const alikePorts = ports.filter(({ model }) => model === port.model);
      const isOnlyOne = alike.length === 1 && alikePorts.length === 1;
      await this.#addSerial(port, {
        offsets: isOnlyOne ? alike[0]!.offsets : null,
        hasPrintedText: alike.some(({ hasPrintedText }) => hasPrintedText),
      });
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

  /** Closes the board on a port, if there is one, so that the port can be used for something else. */
  async release(port: BoardPort): Promise<void> {
    const board = this.all.find((candidate) => candidate.port === port);
    if (board) await this.remove(board);
  }

  /** Connects a board that was just programmed, whatever format was chosen for its model before. */
  async connectProgrammed(port: BoardPort): Promise<void> {
    rememberSettings(port.model, AUTOMATIC);
    rememberBaudRate(port.model, MICROPYTHON_BAUD_RATE);
    await this.#addSerial(port);
  }

  addSimulated(index: number, protocolId: string): Board {
    const settings = { ...AUTOMATIC, protocolId, baudRate: 460800 };
    const board = this.#add(
      captureFeed.bench.port(index),
      `Simulated ${index + 1}`,
      settings,
      null,
    );
    void this.#open(board);
    return board;
  }

  /** The settings are remembered for every board with the same USB id. */
  async configure(board: Board, change: Partial<Omit<BoardSettings, 'offsetsDb'>>): Promise<void> {
    const settings = { ...board.settings, ...change };
    rememberSettings(board.port.model, settings);
    this.all = patchById(this.all, board.id, { settings });
    const needsRestart = SETTINGS_NEEDING_RESTART.some((key) => key in change);
    if (needsRestart) await this.#open({ ...board, settings });
    else await this.#connections.get(board.id)?.adjust(settings);
  }

  /** Takes an offset that the user has typed, for this board alone. */
  setOffset(board: Board, protocolId: string, offsetDb: number): void {
    const { port, settings } = board;
    const offsets = {
      id: this.#typedOffsets.get(port)?.id ?? newIdentity().id,
      model: port.model,
      offsetsDb: { ...settings.offsetsDb, [protocolId]: offsetDb },
    };
    this.#typedOffsets.set(port, offsets);
    this.useOffsets(board, offsets);
  }

  areOffsetsTyped({ port }: Board): boolean {
    return this.#typedOffsets.has(port);
  }

  useOffsets(board: Board, offsets: BoardOffsets | null): void {
    const settings = { ...board.settings, offsetsDb: offsets?.offsetsDb ?? {} };
    this.#setAll(patchById(this.all, board.id, { settings, offsets }));
    void this.#connections.get(board.id)?.adjust(settings);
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
    this.#rememberForReload();
  }

  #rememberForReload(): void {
    const serialBoards = this.all.filter((board) => !isSimulated(board));
    rememberForReload(
      serialBoards.map(({ id, port, offsets }) => ({
        model: port.model,
        offsets,
        hasPrintedText: this.#connections.get(id)?.hasPrintedText ?? false,
      })),
    );
  }

  #add(
    port: BoardPort,
    label: string,
    modelSettings: BoardSettings,
    offsets: BoardOffsets | null,
  ): Board {
    const settings = { ...modelSettings, offsetsDb: offsets?.offsetsDb ?? {} };
    const board = { id: newIdentity().id, label, port, problem: null, settings, offsets };
    this.#setAll([...this.all, board]);
    return board;
  }

  /**
   * The new board replaces a lost board of the same model, and inherits its settings. It gets a new
   * id, so it does not inherit the anchor. It inherits the offsets only if no other board is alike.
   */
  async #addSerial(port: BoardPort, inherited: Inheritance = {}): Promise<void> {
    if (this.open.some((board) => board.port === port)) return;
    const alike = this.all.filter((board) => board.port.model === port.model);
    const closed = alike.filter((board) => board.problem);
    const replaced = closed.find((board) => board.port === port) ?? closed[0];
    this.all = this.all.filter((board) => board !== replaced);
    if (replaced) this.#connections.delete(replaced.id);
    const settings = replaced?.settings ?? settingsOfModel(port.model);
    const replacedOffsets = alike.length === 1 ? replaced?.offsets : null;
    const offsets = this.#typedOffsets.get(port) ?? inherited.offsets ?? replacedOffsets ?? null;
    this.#serialCount += 1;
    const added = this.#add(port, `Board ${this.#serialCount}`, settings, offsets);
    await this.#open(added, inherited.hasPrintedText);
  }

  async #open({ id, port, settings }: Board, printedTextBeforeReload = false): Promise<void> {
    const setProblem = (problem: Problem | null): void => {
      // Another board may be plugged in where this one was.
      if (problem?.kind === 'unplugged') this.#typedOffsets.delete(port);
      this.all = patchById(this.all, id, { problem });
    };
    const previous = this.#connections.get(id);
    const hasPrintedText = previous?.hasPrintedText ?? printedTextBeforeReload;
    const connection = new Connection(id, port, hasPrintedText, setProblem);
    this.#connections.set(id, connection);
    await previous?.close();
    setProblem(null);
    await connection.open(settings);
  }
}

export const boards = new Boards();
