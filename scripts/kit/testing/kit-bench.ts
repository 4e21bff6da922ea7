// A simulated network whose gateway is plugged into a real Capture.
import { newRecording } from '../../../src/core/campaign/recording';
import { joinReadings } from '../../../src/core/campaign/readings';
import { AUTOMATIC } from '../../../src/core/field/boards/board-settings';
import { Capture } from '../../../src/core/field/capture/capture';
import { linkFor } from '../../../src/core/field/capture/routing';
import { type Place, type WorldEvent, SimulatedNetwork } from './simulated-network';

const STEP_MS = 50;

export class KitBench {
  readonly capture = new Capture();
  readonly events: WorldEvent[] = [];
  readonly live = [];
  readonly pressTimesMs = [];
  /** What the cable does to the gateway's text. */
  cable = (text: string) => text;
  status;
  recorder;
  #readings = [];

  /** The first anchor is the gateway. Each anchor's id is its name. */
  constructor(
    readonly network: SimulatedNetwork,
    readonly anchors: Record<string, Place>,
    readonly tags: string[],
  ) {}

  static async start(
    settings,
    anchors: Record<string, Place>,
    tags: Record<string, Place>,
    world = {},
  ) {
    const network = await SimulatedNetwork.create(world);
    const bench = new KitBench(network, anchors, Object.keys(tags));
    const nodes = [...Object.entries(tags), ...Object.entries(anchors).reverse()];
    for (const [name, place] of nodes) {
      const anchorRole = name === bench.gateway ? 'gateway' : 'anchor';
      network.start({ ...settings, name, role: name in tags ? 'tag' : anchorRole }, place);
      bench.events.push(...network.advance(137));
    }
    const setup = { settings: AUTOMATIC, model: '', rates: [115200] };
    bench.capture.openBoard('usb', setup, 'serial', bench.now);
    const names = Object.keys(anchors);
    const addresses = names.map((name) => [name, name]);
    const routing = {
      rig: 'gateway',
      boards: [['usb', null]],
      addresses,
      tags: bench.tags,
      network: settings.network,
    };
    const anchorPlaces = names.map((name) => [name, String(anchors[name])]);
    bench.capture.configure(
      { routing, channel: null, truePosition: null, anchorPlaces },
      bench.now,
    );
    return bench;
  }

  get gateway() {
    return Object.keys(this.anchors)[0];
  }

  get now() {
    return { serial: this.network.nowMs, simulated: 0 };
  }

  run(seconds: number) {
    for (let step = 0; step < (1000 * seconds) / STEP_MS; step++) {
      for (const event of this.network.advance(STEP_MS)) {
        this.events.push(event);
        const [timeMs, board, kind, text] = event;
        if (kind === 'crash') throw new Error(`${board}: ${text}`);
        if (board !== this.gateway || kind !== 'serial') continue;
        this.capture.receive('usb', Buffer.from(this.cable(text)), timeMs);
      }
      this.status = this.capture.tick(this.now);
      this.pressTimesMs.push(...this.status.pressTimesMs);
      this.live.push(...this.capture.drainReadings());
    }
    return this;
  }

  record(rule, kind = 'take') {
    const links = this.tags.flatMap((tag) =>
      Object.keys(this.anchors).map((name) => linkFor('gateway', name, name, tag)),
    );
    const recording = newRecording({
      id: 'r',
      number: 1,
      pointId: null,
      source: 'serial',
      kind,
      finished: false,
      links,
    });
    this.recorder = this.capture.startTake(
      { recording, rule: { periodMs: 100, ...rule }, clock: 'serial' },
      this.now,
    );
    this.#readings = [];
    return this.now.serial;
  }

  get recording() {
    return this.recorder.recording;
  }

  /** The readings of the take, in the form that `heard` gives, with their times in the take. */
  get stored() {
    const drained = this.recorder.drain();
    if (drained) this.#readings.push(drained);
    const { link, level, sequence, timeMs } = joinReadings(this.#readings);
    return [...level].map((levelDbm, index) => {
      const { sender, receiver, channel } = this.recording.links[link[index]];
      return {
        sender,
        receiver,
        channel,
        levelDbm,
        sequence: sequence[index],
        timeMs: timeMs[index],
      };
    });
  }

  /** The packets that the anchors' radios really received in a time. */
  heard(fromMs = 0, toMs = Infinity) {
    return this.events
      .filter(
        ([timeMs, board, kind]) =>
          kind === 'heard' && board in this.anchors && timeMs >= fromMs && timeMs <= toMs,
      )
      .map(([timeMs, receiver, , [frame, levelDbm]]) => {
        const [, , sender, channel, , sequence] = frame.split(' ');
        return {
          sender,
          receiver,
          channel: Number(channel),
          levelDbm,
          sequence: Number(sequence),
          timeMs,
        };
      });
  }
}
