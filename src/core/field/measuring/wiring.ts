// What the connected boards stand for in a campaign's rig, and so what a take can record.
import { type Anchor, type Campaign, addressOf } from '../../campaign/campaign';
import type { Link } from '../../campaign/recording';
import { wasScanned } from '../../campaign/scanned-anchors';
import { compact } from '../../common/collections';
import type { RoutedStatus } from '../capture/capture';
import { type HeardRadio, isGateway, radiosHeard } from '../capture/radios-heard';
import { type Routing, addressesOf, linkFor, rigOf } from '../capture/routing';
import type { StreamStatus } from '../capture/stream-status';
import { isScanner } from '../decoding/kit-messages';

/** In a walking rig each board is a tag. This is the tag name of the one that goes to the points. */
export const WALKER_TAG = '';

/** An open board that the campaign may use. */
export interface RigBoard {
  id: string;
  label: string;
  status: RoutedStatus | undefined;
  /** The anchor that the user bound it to, which only a wired rig heeds. */
  anchorId: string | undefined;
  /** Its name as a tag, which only a walking rig heeds. */
  tag: string | undefined;
}

export interface Wiring<Board extends RigBoard = RigBoard> {
  campaign: Campaign;
  boards: Board[];
  /** The most frequent sender. */
  dominantTag: string | null;
}

interface RoutingRules {
  /** The board's role in a `Routing`; undefined leaves it out. */
  roleOf(board: RigBoard): string | null | undefined;
  /** Whether the board delivers an anchor's packets at the points. */
  serves(board: RigBoard, anchorId: string): boolean;
  /** What a link calls the radio at an anchor. */
  anchorName(anchor: Anchor, board: RigBoard | undefined): string;
  /** The first is the one that goes to the points. */
  tags(wiring: Wiring): string[];
}

/** A board that reports for several receivers cannot be one anchor. */
export function reportsForSeveral({ status }: Pick<RigBoard, 'status'>): boolean {
  return isGateway(status?.streams ?? []);
}

function senderTags({ campaign: { capture }, dominantTag }: Wiring): string[] {
  return capture.tags.length > 0 ? capture.tags : [dominantTag ?? ''];
}

const ROUTING_RULES: Record<Routing['rig'], RoutingRules> = {
  wired: {
    roleOf: (board) => (reportsForSeveral(board) ? null : (board.anchorId ?? null)),
    serves: (board, anchorId) => board.anchorId === anchorId && !reportsForSeveral(board),
    anchorName: (_, board) => board?.label ?? '',
    tags: senderTags,
  },
  walking: {
    roleOf: ({ tag }) => tag,
    serves: ({ tag }) => tag === WALKER_TAG,
    anchorName: addressOf,
    tags: ({ boards }) => [...new Set([WALKER_TAG, ...compact(boards.map(({ tag }) => tag))])],
  },
  gateway: {
    roleOf: () => null,
    serves: () => true,
    anchorName: addressOf,
    tags: senderTags,
  },
};

function rulesOf({ campaign }: Wiring): RoutingRules {
  return ROUTING_RULES[rigOf(campaign.capture)];
}

export function routingOf(wiring: Wiring): Routing {
  const { anchors, capture, kit } = wiring.campaign;
  const boards: Routing['boards'] = [];
  for (const board of wiring.boards) {
    const role = rulesOf(wiring).roleOf(board);
    if (role !== undefined) boards.push([board.id, role]);
  }
  const rig = rigOf(capture);
  return {
    rig,
    boards,
    addresses: addressesOf(anchors),
    tags: capture.tags,
    network: kit?.network,
    adoptsRadios: rig === 'walking' && anchors.some(wasScanned),
  };
}

/** The tags to record. The first is the one that goes to the points. */
export function tagsOf(wiring: Wiring): string[] {
  return rulesOf(wiring).tags(wiring);
}

/** Whether a board of the kit is no use to the campaign: it has no readings, or another network's. */
function isIdleNode({ kit }: Campaign, { status }: Pick<RigBoard, 'status'>): boolean {
  const node = status?.node;
  if (!node || isScanner(node.role)) return false;
  return node.role !== 'gateway' || (kit !== undefined && kit.network !== node.network);
}

/** The board that would deliver an anchor's packets. */
export function boardFor<Board extends RigBoard>(
  wiring: Wiring<Board>,
  anchorId: string,
): Board | undefined {
  return wiring.boards.find(
    (board) => rulesOf(wiring).serves(board, anchorId) && !isIdleNode(wiring.campaign, board),
  );
}

export function streamsOf({ campaign, boards }: Wiring): StreamStatus[] {
  return boards
    .filter((board) => !isIdleNode(campaign, board))
    .flatMap(({ status }) => status?.streams ?? []);
}

export function radiosOf(wiring: Wiring): HeardRadio[] {
  return radiosHeard(rigOf(wiring.campaign.capture), streamsOf(wiring));
}

/** The radios that a scanner hears, while the campaign has no anchor. They are to be its first. */
export function firstScannedRadios(wiring: Wiring): string[] {
  const { kind, anchors, capture } = wiring.campaign;
  const hasScanner = wiring.boards.some(({ status }) => isScanner(status?.node?.role));
  const wantsThem = kind === 'positioning' && rigOf(capture) === 'walking' && anchors.length === 0;
  return hasScanner && wantsThem ? radiosOf(wiring).map(({ name }) => name) : [];
}

/** Whether several senders are heard, and the user has yet to say which is the tag. */
export function isTagInDoubt(wiring: Wiring): boolean {
  if (wiring.campaign.capture.tags.length > 0) return false;
  return radiosOf(wiring).filter(({ side }) => side === 'tag').length > 1;
}

/** Whether packets are heard, but none can be attributed to an anchor by address or by name. */
function areAnchorsInDoubt(wiring: Wiring): boolean {
  const { anchors, capture } = wiring.campaign;
  const isNamedAsAnchor = ({ name, side }: HeardRadio): boolean =>
    side === 'anchor' && anchors.some((anchor) => anchor.name === name);
  return (
    rigOf(capture) !== 'wired' &&
    streamsOf(wiring).length > 0 &&
    !anchors.some(({ address }) => address) &&
    !radiosOf(wiring).some(isNamedAsAnchor)
  );
}

export function canRecordFrom(wiring: Wiring, anchors: Anchor[]): boolean {
  const hasBoard = anchors.some(({ id }) => boardFor(wiring, id));
  return hasBoard && !isTagInDoubt(wiring) && !areAnchorsInDoubt(wiring);
}

/** The empty links of a new recording, one for each tag and anchor. */
export function linksFor(wiring: Wiring, anchors: Anchor[], tags: string[]): Link[] {
  const rig = rigOf(wiring.campaign.capture);
  const [anyBoard] = compact(anchors.map(({ id }) => boardFor(wiring, id)));
  return tags.flatMap((tag) =>
    anchors.map((anchor) => {
      const board = boardFor(wiring, anchor.id);
      const name = rulesOf(wiring).anchorName(anchor, board);
      const offsetDb = (board ?? anyBoard)?.status?.offsetDb ?? 0;
      return { ...linkFor(rig, anchor.id, name, tag), offsetDb };
    }),
  );
}

/** The channel that the anchors' boards report, if they agree on one. */
export function channelOf(wiring: Wiring, anchors: Anchor[]): number | undefined {
  const channels = new Set(compact(anchors.map(({ id }) => boardFor(wiring, id)?.status?.channel)));
  return channels.size === 1 ? [...channels][0] : undefined;
}
