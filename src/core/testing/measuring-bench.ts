// The measuring machine with a real Capture under it. The page, the worker's saving and the database
// are stood in for, write by write, so that any of them can die between two writes.
import { newCampaign } from '../campaign/campaign';
import { addAnchor, addGroup, addPoints } from '../campaign/edits';
import { joinReadings } from '../campaign/readings';
import { typedLink } from '../campaign/takes';
import { byId } from '../common/collections';
import { AUTOMATIC } from '../field/boards/board-settings';
import { Capture } from '../field/capture/capture';
import { courseOf } from '../field/measuring/course';
import { transition } from '../field/measuring/machine';
import { INITIAL_STATE } from '../field/measuring/state';
import { routingOf } from '../field/measuring/wiring';

export const ANCHOR_IDS = ['a1', 'a2'];
export const PERIOD_MS = 100;
/** Time passes in blocks of this many packets. */
export const BLOCK_PACKETS = 5;
export const BLOCKS_PER_TAKE = 3;
export const PACKETS_PER_POINT = BLOCKS_PER_TAKE * BLOCK_PACKETS;
/** The packets of each block that an anchor misses. Beside a gap, a loss could not be seen. */
const LOST_IN_BLOCK = { a1: [1], a2: [1, 3] };

const SETUP = {
  settings: { ...AUTOMATIC, protocolId: 'text', baudRate: 115200 },
  model: '',
  rates: [115200],
};
const NAME_FIELD = { walking: 'sender', gateway: 'receiver' };

/** Two anchors and three points. */
function campaignFor(capture) {
  const empty = newCampaign('positioning', 'Bench', { id: 'bench', nowMs: 0 });
  const campaign = addPoints(addGroup(addAnchor(addAnchor(empty)), null), 'g1', [{}, {}, {}]);
  const secondsPerPoint = (PACKETS_PER_POINT * PERIOD_MS) / 1000;
  const length = { packetsPerPoint: PACKETS_PER_POINT, secondsPerPoint };
  return { ...campaign, capture: { ...campaign.capture, ...length, ...capture } };
}

export class MeasuringBench {
  nowMs = 0;
  /** Too large to wrap, so that a stored sequence number names its packet. */
  sequence = 100_000;
  /** Every command that the machine has given. */
  commands = [];
  /** The plugged-in boards' ids, by socket. Only a wired rig has two sockets. */
  sockets = new Map();
  disk;
  page;
  worker;
  #idCount = 0;

  constructor(capture) {
    this.disk = { campaign: campaignFor(capture), recordings: new Map(), readings: new Map() };
    this.rig = this.disk.campaign.capture.rig;
    if (this.rig !== 'typed') ANCHOR_IDS.forEach((id) => this.sockets.set(this.socketOf(id), id));
    this.reload();
  }

  get course() {
    return courseOf(this.page);
  }

  get phase() {
    return this.page.state.activity.phase;
  }

  /** What a reload, or the analysis, would find. */
  get stored() {
    const { campaign, recordings, readings } = this.disk;
    const inOrder = [...recordings.values()].sort((a, b) => a.number - b.number);
    return { campaign, recordings: inOrder, readings };
  }

  socketOf(anchorId) {
    return this.rig === 'wired' ? anchorId : 'only';
  }

  isPluggedIn(anchorId) {
    return this.sockets.has(this.socketOf(anchorId));
  }

  /** Gives the machine an event, and tells it nothing of what the worker then does. */
  send(event) {
    const identity = { id: this.#newId(), nowMs: this.nowMs };
    const situation = { ...this.page, ...this.#wiring(), identity };
    const { state, commands } = transition(this.page.state, event, situation);
    this.page.state = state;
    this.commands.push(...commands);
    for (const command of commands) this.#run(command);
    return this;
  }

  press(type, fields = {}) {
    return this.send({ type, ...fields }).settle();
  }

  record(fromScratch = false) {
    return this.send({ type: 'record', fromScratch }).press('time-passed', { elapsedS: 60 });
  }

  /** Each anchor's summary is of `packets` packets. */
  typeIn(packets) {
    const summaries = [{ packets, meanLevel: -50 }];
    const links = this.page.campaign.anchors.map((anchor) => typedLink(anchor, summaries));
    return this.press('enter-levels', { pointId: this.course.step?.pointId, links });
  }

  /** Sends a block of packets, and gives those that reach each anchor. Nothing is saved yet. */
  transmit() {
    const reached = { a1: [], a2: [] };
    const carriedTo = this.#carriedTo();
    for (let index = 0; index < BLOCK_PACKETS; index++) {
      this.nowMs += PERIOD_MS;
      this.sequence += 1;
      for (const [number, anchorId] of ANCHOR_IDS.entries()) {
        if (LOST_IN_BLOCK[anchorId].includes(index)) continue;
        reached[anchorId].push(this.sequence);
        if (this.rig === 'carried' && anchorId !== carriedTo) continue;
        const name = NAME_FIELD[this.rig] && { [NAME_FIELD[this.rig]]: `R${number + 1}` };
        const line = JSON.stringify({ ...name, seq: this.sequence, rssi: -50 - index });
        const boardId = this.sockets.get(this.socketOf(anchorId));
        this.worker.capture.receive(boardId, Buffer.from(`${line}\n`), this.nowMs);
      }
    }
    return reached;
  }

  /** Lets some blocks pass, with all that follows from them. */
  run(blocks) {
    for (let block = 0; block < blocks; block++) {
      this.transmit();
      this.settle();
    }
    return this;
  }

  /** The worker writes its recording and the new readings in one transaction, as TakeSaver does. */
  flush() {
    const { capture, recorder } = this.worker;
    // A take ends on the tick after its deadline.
    capture.tick(this.#now);
    this.page.statuses = capture.tick(this.#now).boards;
    if (!recorder || this.worker.isSaved) return this;
    const { id, finished } = recorder.recording;
    const chunks = [this.disk.readings.get(id), recorder.drain()].filter(Boolean);
    if (chunks.length === 0 && !finished) return this;
    this.disk.recordings.set(id, structuredClone(recorder.recording));
    if (chunks.length > 0) this.disk.readings.set(id, joinReadings(chunks));
    this.worker.isSaved = finished;
    return this;
  }

  /** The worker saves, and the page hears how its take stands. */
  settle() {
    const { recorder, isSaved } = this.flush().worker;
    if (!recorder) return this;
    const recordingId = recorder.recording.id;
    if (isSaved) {
      return this.send({
        type: 'saved',
        recordingId,
        recording: structuredClone(recorder.recording),
      });
    }
    const { phase: takePhase, unpluggedAnchorIds } = recorder.progress();
    const isWaitingForBoard = unpluggedAnchorIds.length > 0;
    return this.send({ type: 'progress', recordingId, takePhase, isWaitingForBoard });
  }

  unplug(anchorId) {
    this.worker.capture.closeBoard(this.sockets.get(this.socketOf(anchorId)), this.#now);
    this.sockets.delete(this.socketOf(anchorId));
    this.#configure();
    return this.settle();
  }

  /** The board comes back under a new id, and the user confirms what it stands for. */
  plugIn(anchorId) {
    if (this.rig === 'typed' || this.isPluggedIn(anchorId)) return this;
    const boardId = this.#newId();
    this.sockets.set(this.socketOf(anchorId), boardId);
    this.worker.capture.openBoard(boardId, SETUP, 'serial', this.#now);
    this.#configure();
    return this.settle();
  }

  reload() {
    const { campaign, recordings } = this.stored;
    this.page = { campaign, recordings, state: INITIAL_STATE, statuses: {} };
    this.#startWorker();
    return this.press('open');
  }

  crash() {
    const { recordingId } = this.page.state.activity;
    this.#startWorker();
    return this.press('crashed', { recordingId, stored: this.disk.recordings.get(recordingId) });
  }

  /** Changes the campaign or some recordings, in one transaction. */
  save(change, changed = []) {
    const { page, disk } = this;
    page.campaign = { ...page.campaign, ...change };
    page.recordings = [...byId([...page.recordings, ...changed]).values()];
    disk.campaign = page.campaign;
    for (const recording of changed) disk.recordings.set(recording.id, recording);
    this.#configure();
    return this;
  }

  get #now() {
    return { serial: this.nowMs, simulated: 0 };
  }

  #newId() {
    this.#idCount += 1;
    return `id${this.#idCount}`;
  }

  /** The user carries the board to whichever anchor Measure asks for. */
  #carriedTo() {
    return this.rig === 'carried' ? this.course.step?.anchorId : undefined;
  }

  #wiring() {
    const boards = [...this.sockets].map(([socket, id]) => ({
      id,
      label: id,
      status: this.page.statuses[id],
      anchorId: this.rig === 'wired' ? socket : this.#carriedTo(),
      tag: '',
    }));
    return { campaign: this.page.campaign, boards, dominantTag: null };
  }

  #configure() {
    const routing = routingOf(this.#wiring());
    this.worker.capture.configure({ routing, channel: null, truePosition: null }, this.#now);
  }

  #startWorker() {
    const capture = new Capture();
    this.worker = { capture, recorder: null, isSaved: true };
    this.#configure();
    for (const id of this.sockets.values()) capture.openBoard(id, SETUP, 'serial', this.#now);
  }

  #run(command) {
    const { worker } = this;
    if (command.type === 'save') this.save(command.change, command.recordings);
    if (command.type === 'stop-take') worker.capture.stopTake(this.#now);
    if (command.type === 'cancel-take') worker.capture.cancelTake(this.#now);
    if (command.type === 'mark-waypoint') worker.capture.markWaypoint(command.place, this.#now);
    if (command.type !== 'start-take') return;
    if (!worker.isSaved) throw new Error('The last take has not been saved yet.');
    worker.recorder = worker.capture.startTake(structuredClone(command.request), this.#now);
    worker.isSaved = false;
  }
}
