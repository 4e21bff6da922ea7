import type { Floor } from '../../campaign/floors';
import { FOUR_BYTE, encodeFourByte } from '../protocols/four-byte';
import type { BuildingPosition } from './building';
import type { RadioWorld } from './radio-world';
import { type Walker, SAMPLE_PERIOD_MS } from './walker';

export interface SimulatedBoard {
  /** Its number in the radio world. */
  receiverId: number;
  position: BuildingPosition;
  name: string;
}

export interface Scene {
  tag: BuildingPosition;
  boards: SimulatedBoard[];
  /** The building, if there is one. */
  floors?: Floor[];
  periodMs: number;
  /** Whether the tag is silent until its button is pressed. */
  sendsBursts: boolean;
  /**
   * Where one port carries every anchor's packets as JSON lines, the field that names the anchor.
   */
  namedAs: 'sender' | 'receiver' | null;
}

export interface Emission {
  /** An index into the scene's boards, or 0 where they share one. */
  portIndex: number;
  timeMs: number;
  bytes: Uint8Array;
}

/** One tag and some boards in a radio world, giving the bytes that real boards would. */
export class SimulatedRig {
  scene: Scene;
  /** While there is one, it carries the tag, and the scene's position is ignored. */
  walker: Walker | null = null;
  #nextSampleMs = 0;
  readonly #world: RadioWorld;
  #nowMs = 0;
  #nextPacketMs = 0;
  #sequence = 0;
  #leftInBurst = 0;

  constructor(world: RadioWorld, scene: Scene) {
    this.#world = world;
    this.scene = scene;
  }

  get nowMs(): number {
    return this.#nowMs;
  }

  pressButton(packets: number, delayMs: number): void {
    this.#leftInBurst = packets;
    this.#sequence = 0;
    this.#nextPacketMs = this.#nowMs + delayMs;
  }

  advance(elapsedMs: number): Emission[] {
    const { periodMs, sendsBursts } = this.scene;
    const emissions: Emission[] = [];
    this.#nowMs += elapsedMs;
    for (; this.#nextPacketMs <= this.#nowMs; this.#nextPacketMs += periodMs) {
      this.#walkUntil(this.#nextPacketMs, emissions);
      if (sendsBursts) {
        if (this.#leftInBurst <= 0) continue;
        this.#leftInBurst -= 1;
      }
      this.#transmit(emissions);
    }
    this.#walkUntil(this.#nowMs, emissions);
    return emissions;
  }

  /** Its motion comes among the packets where one port carries them all, and else on a port of its own. */
  #walkUntil(timeMs: number, emissions: Emission[]): void {
    const { namedAs, boards } = this.scene;
    for (; this.#nextSampleMs <= timeMs; this.#nextSampleMs += SAMPLE_PERIOD_MS) {
      if (!this.walker) continue;
      const { ax, ay, az, headingDeg } = this.walker.advanceTo(this.#nextSampleMs);
      const line = `ax=${ax.toFixed(2)} ay=${ay.toFixed(2)} az=${az.toFixed(2)} heading=${headingDeg.toFixed(0)}\n`;
      const portIndex = namedAs ? 0 : boards.length;
      emissions.push({
        portIndex,
        timeMs: this.#nextSampleMs,
        bytes: new TextEncoder().encode(line),
      });
    }
  }

  /** Sends one packet, and appends an emission for each board that hears it. */
  #transmit(emissions: Emission[]): void {
    const { boards, floors, namedAs } = this.scene;
    const tag = { ...this.scene.tag, ...this.walker?.place };
    const timeMs = this.#nextPacketMs;
    boards.forEach(({ receiverId, position, name }, boardIndex) => {
      const levelDbm = this.#world.packetLevelDbm(receiverId, position, tag, floors);
      if (levelDbm === null) return;
      if (namedAs) {
        const json = JSON.stringify({ [namedAs]: name, seq: this.#sequence, rssi: levelDbm });
        emissions.push({ portIndex: 0, timeMs, bytes: new TextEncoder().encode(`${json}\n`) });
      } else {
        const frame = encodeFourByte(this.#sequence, levelDbm + FOUR_BYTE.offsetDb);
        emissions.push({ portIndex: boardIndex, timeMs, bytes: Uint8Array.from(frame) });
      }
    });
    this.#sequence += 1;
  }
}
