// What a user expects of Measure, with no recordings, parts, gaps or writes. It shares no code with
// the machine. A take is, for each anchor, the packets heard and a count of those sent to a board
// that was listening. Each step has at most one take in use, and one retake that was cut short.
import { ANCHOR_IDS, BLOCK_PACKETS, PACKETS_PER_POINT } from './measuring-bench';

const CRASH_LOOP_MS = 10_000;

const keyOf = (step) => `${step.pointId} ${step.anchorId}`;
const anchorsOf = (step) => (step.anchorId ? [step.anchorId] : ANCHOR_IDS);
const isFull = ({ sent }) => sent >= PACKETS_PER_POINT;

export class MeasuringModel {
  /** By step. */
  slots = {};
  /** What Undo reverts: the takes, by name, and the steps that were left. */
  history = [];
  running = null;
  lastCrashAtMs = -Infinity;
  #clock = 0;

  constructor(readonly isPluggedIn) {}

  /** The take in use between a point and an anchor. */
  linkAt(pointId, anchorId) {
    const slot = this.slots[`${pointId} ${anchorId}`] ?? this.slots[`${pointId} null`];
    return slot?.inUse?.links[anchorId] ?? { heard: [], sent: 0 };
  }

  get lastTake() {
    return this.#takes.sort((a, b) => b.recordedAt - a.recordedAt)[0];
  }

  record(step, fromScratch) {
    if (this.running || !step) return;
    const slot = this.#slotOf(step);
    const cutShort = slot.retake ?? (slot.inUse?.isComplete ? null : slot.inUse);
    const resumed = fromScratch ? null : cutShort;
    if (resumed && this.#isLongEnough(resumed)) return this.#accept(resumed);
    if (!anchorsOf(step).some(this.isPluggedIn)) return;
    if (fromScratch) slot.retake = null;
    const before = structuredClone({ slots: this.slots, history: this.history });
    this.running = { take: structuredClone(resumed) ?? this.#newTake(step), before };
    this.#listen();
  }

  typeIn(step, packets) {
    if (!step) return;
    const take = this.#newTake(step);
    for (const link of Object.values(take.links)) link.typed = packets;
    this.#accept(take);
  }

  /** A block of packets was sent, and saved. */
  hear(reached) {
    if (!this.running) return;
    const { take, awaited, hasHeard } = this.running;
    for (const [anchorId, link] of Object.entries(take.links)) {
      if (!this.isPluggedIn(anchorId) || isFull(link)) continue;
      link.heard.push(...reached[anchorId]);
      link.sent += BLOCK_PACKETS;
      awaited.add(anchorId);
      hasHeard.add(anchorId);
      take.recordedAt = this.#tick();
    }
    if (hasHeard.size === 0) return;
    const slot = this.#slotOf(take.step);
    const isRetake = slot.inUse && slot.inUse.name !== take.name;
    slot[isRetake ? 'retake' : 'inUse'] = take;
    this.#endIfFull();
  }

  /** A take waits for a board only if that has heard some of it. */
  unplugged() {
    if (!this.running) return;
    const { take, awaited, hasHeard } = this.running;
    for (const id of awaited) {
      if (!this.isPluggedIn(id) && !hasHeard.has(id) && !isFull(take.links[id])) awaited.delete(id);
    }
    this.#endIfFull();
  }

  end() {
    if (this.running) this.#accept({ ...this.running.take, recordedAt: this.#tick() });
  }

  cancel() {
    Object.assign(this, this.running?.before, { running: null });
  }

  reload() {
    Object.assign(this, { running: null, history: [], lastCrashAtMs: -Infinity });
  }

  crash(nowMs) {
    if (!this.running) return;
    const { take, hasHeard } = this.running;
    const isCrashLoop = nowMs - this.lastCrashAtMs < CRASH_LOOP_MS;
    this.lastCrashAtMs = nowMs;
    if (hasHeard.size > 0) this.history.push({ name: take.name });
    if (isCrashLoop || !anchorsOf(take.step).some(this.isPluggedIn)) this.running = null;
    else this.#listen();
  }

  moved(from) {
    this.history.push({ from });
  }

  /** Returns the step that Measure goes back to, or undefined if there is nothing to undo. */
  undo() {
    const last = this.history.pop();
    if (last && 'from' in last) return last.from;
    const take = last ? this.#takes.find(({ name }) => name === last.name) : this.lastTake;
    if (!take) return last && this.undo();
    const slot = this.#slotOf(take.step);
    if (take === slot.retake) slot.retake = null;
    else slot.inUse = take.replaced;
    return take.step;
  }

  get #takes() {
    return Object.values(this.slots).flatMap(({ inUse, retake }) =>
      [inUse, retake].filter(Boolean),
    );
  }

  #tick() {
    this.#clock += 1;
    return this.#clock;
  }

  #slotOf(step) {
    this.slots[keyOf(step)] ??= { inUse: null, retake: null };
    return this.slots[keyOf(step)];
  }

  #newTake(step) {
    const links = Object.fromEntries(anchorsOf(step).map((id) => [id, { heard: [], sent: 0 }]));
    const name = this.#tick();
    return { name, recordedAt: name, step, links, isComplete: false, replaced: null };
  }

  #isLongEnough({ links }) {
    return Object.values(links).every((link) => isFull(link) || link.sent === 0);
  }

  #listen() {
    const { links } = this.running.take;
    const awaited = Object.keys(links).filter((id) => this.isPluggedIn(id) || isFull(links[id]));
    Object.assign(this.running, { awaited: new Set(awaited), hasHeard: new Set() });
    this.#endIfFull();
  }

  #endIfFull() {
    const { take, awaited } = this.running;
    if (awaited.size > 0 && [...awaited].every((id) => isFull(take.links[id]))) this.end();
  }

  #accept(take) {
    const slot = this.#slotOf(take.step);
    const replaced = slot.inUse?.name === take.name ? null : slot.inUse;
    slot.inUse = { ...take, isComplete: true, replaced };
    slot.retake = null;
    this.history.push({ name: take.name });
    this.running = null;
  }
}
