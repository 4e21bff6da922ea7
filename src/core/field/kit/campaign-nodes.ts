// The boards that a campaign needs, their settings, and what programming one changes in it.
import { least, range } from 'd3-array';
import { type Anchor, type Campaign, type Kit, enabledAnchors } from '../../campaign/campaign';
import { addAnchor, labelSequence, withAddress, withSwitched } from '../../campaign/edits';
import { compact } from '../../common/collections';
import { clamp, mean } from '../../maths/statistics';
import { type NodeRole, type NodeSettings, isScanner } from '../decoding/kit-messages';
import { BOARD_KINDS } from './board-kinds';

/** What all the boards of one network share. */
export type NetworkSettings = Omit<NodeSettings, 'role' | 'name'>;

export const PERIOD_MS = { min: 50, max: 10_000 };
export const MAX_NETWORK = 65_535;
/** A name is in every frame and line, between spaces and commas. */
const NAME_ON_AIR = /^[\w-]{1,8}$/;
/** How many anchors to propose to a campaign that has none. */
const USUAL_ANCHOR_COUNTS = { ranging: 1, positioning: 4 };
/** What a gateway prints for each reading and, in a second, for each anchor and moving tag. */
const CHARACTERS = { perReading: 20, perAnchorS: 130, perMotionS: 750 };

export interface PlannedNode {
  role: NodeRole;
  /** Its name on the air. */
  name: string;
  /** The campaign's anchor that it is, unless that has yet to be added. */
  anchor?: Anchor;
}

export type NodeCounts = Record<'anchors' | 'tags', number>;

export function compareNames(a: PlannedNode, b: PlannedNode): number {
  return a.name.localeCompare(b.name, 'en', { numeric: true });
}

function plannedAnchors(campaign: Campaign, count: number): PlannedNode[] {
  const taken = campaign.anchors.flatMap(({ name, address }) => [name, address]);
  const nextName = labelSequence('R', taken);
  const existing = enabledAnchors(campaign).map((anchor): PlannedNode => {
    const name = [anchor.address, anchor.name].find((text) => NAME_ON_AIR.test(text));
    return { role: 'anchor', name: name ?? nextName(), anchor };
  });
  const leftOut = campaign.anchors.filter(
    ({ enabled, address }) => !enabled && NAME_ON_AIR.test(address),
  );
  const added = range(count - existing.length).map((index): PlannedNode => {
    const anchor = leftOut[index];
    return anchor
      ? { role: 'anchor', name: anchor.address, anchor }
      : { role: 'anchor', name: nextName() };
  });
  return [...existing, ...added];
}

export function usualCounts(campaign: Campaign): NodeCounts {
  return {
    anchors: enabledAnchors(campaign).length || USUAL_ANCHOR_COUNTS[campaign.kind],
    tags: Math.max(campaign.capture.tags.length, 1),
  };
}

/** In the order of programming. The gateway is last, since it stays plugged in. */
export function plannedNodes(
  campaign: Campaign,
  counts: NodeCounts,
  gatewayName: string | null,
): PlannedNode[] {
  const namedTags = campaign.capture.tags.filter((tag) => NAME_ON_AIR.test(tag));
  const nextTag = labelSequence('T', [...namedTags, ...campaign.anchors.map(({ name }) => name)]);
  const tagNames = [...namedTags, ...range(counts.tags - namedTags.length).map(() => nextTag())];
  const tags = tagNames.map((name): PlannedNode => ({ role: 'tag', name }));
  const anchors = plannedAnchors(campaign, counts.anchors);
  // Levels that are read off the displays need no gateway.
  if (campaign.capture.rig === 'typed') return [...tags, ...anchors];
  const gateway = anchors.find(({ name }) => name === gatewayName) ?? anchors[0]!;
  const others = anchors.filter((anchor) => anchor !== gateway);
  return [...tags, ...others, { ...gateway, role: 'gateway' }];
}

/** The campaign's own settings, or the nearest that this kind of board has. */
export function networkSettingsOf(
  { radio, capture, kit }: Campaign,
  board: Kit['board'],
  newNetwork: number,
): NetworkSettings {
  const { channels, hopChannels, powersDbm, usualPowerDbm } = BOARD_KINDS[board];
  const isOfOtherKind = kit !== undefined && kit.board !== board;
  const { channel, powerDbm } = isOfOtherKind ? { channel: null, powerDbm: null } : radio;
  const hasChannel = channel !== null && channel >= channels.min && channel <= channels.max;
  return {
    board,
    network: kit?.network ?? newNetwork,
    channels: kit?.hops ? hopChannels : [hasChannel ? channel : channels.usual],
    powerDbm: least(powersDbm, (offered) => Math.abs(offered - (powerDbm ?? usualPowerDbm)))!,
    periodMs: clamp(Math.round(capture.periodMs), PERIOD_MS.min, PERIOD_MS.max),
  };
}

function withNetwork(campaign: Campaign, settings: NetworkSettings): Campaign {
  const { board, network, channels, powerDbm, periodMs } = settings;
  const hops = channels.length > 1;
  const frequencyMHz = mean(channels.map(BOARD_KINDS[board].frequencyMHz));
  return {
    ...campaign,
    kit: { board, network, hops },
    radio: { ...campaign.radio, channel: hops ? null : channels[0]!, frequencyMHz, powerDbm },
    capture: { ...campaign.capture, periodMs },
  };
}

/** Whether the campaign says of its boards what these settings do. */
export function hasSettings(campaign: Campaign, settings: NetworkSettings): boolean {
  const { kit, radio, capture } = campaign;
  const changed = withNetwork(campaign, settings);
  return (
    radio.channel === changed.radio.channel &&
    radio.powerDbm === settings.powerDbm &&
    capture.periodMs === settings.periodMs &&
    kit?.board === settings.board &&
    kit.network === settings.network &&
    kit.hops === changed.kit!.hops
  );
}

function withAnchorNamed(campaign: Campaign, name: string, anchorId?: string): Campaign {
  const { anchors } = campaign;
  const known =
    anchors.find(({ address }) => address === name) ??
    anchors.find((anchor) => anchor.name === name);
  const id = anchorId ?? known?.id;
  return id ? withAddress(campaign, name, id) : addAnchor(campaign, { name, address: name });
}

/** Adds the anchors that it lacks. Each keeps its name on the air as its address, so it can be renamed. */
export function withAnchors(campaign: Campaign, nodes: PlannedNode[]): Campaign {
  const anchorNodes = nodes.filter(({ role }) => role !== 'tag').sort(compareNames);
  const anchors = withSwitched(
    campaign.anchors,
    compact(anchorNodes.map(({ anchor }) => anchor?.id)),
    true,
  );
  return anchorNodes.reduce(
    (edited, { name, anchor }) => withAnchorNamed(edited, name, anchor?.id),
    { ...campaign, anchors },
  );
}

/** The campaign, set up for a board that has been programmed. */
export function withNode(campaign: Campaign, node: NodeSettings): Campaign {
  if (isScanner(node.role)) {
    // A scan takes seconds, so a hundred packets from each radio would take minutes.
    return { ...campaign, capture: { ...campaign.capture, rig: 'walking', endBy: 'time' } };
  }
  const { capture, ...rest } = withNetwork(campaign, node);
  const tags = capture.tags.filter((tag) => NAME_ON_AIR.test(tag));
  if (node.role === 'tag' && !tags.includes(node.name)) tags.push(node.name);
  const staysTyped = capture.rig === 'typed' && node.role !== 'gateway';
  // These tags never pause, so there is no burst to wait for.
  const endBy = capture.endBy === 'burst' ? 'packets' : capture.endBy;
  return { ...rest, capture: { ...capture, tags, endBy, rig: staysTyped ? 'typed' : 'gateway' } };
}

/** The share of the gateway's line that a network needs. Above 1, reports are dropped. */
export function lineLoad(
  { anchors, tags }: NodeCounts,
  { board, periodMs }: NetworkSettings,
): number {
  const readingsPerS = anchors * ((tags * 1000) / periodMs + anchors - 1);
  const motionPerS = board === 'microbit' ? tags * CHARACTERS.perMotionS : 0;
  const charactersPerS =
    readingsPerS * CHARACTERS.perReading + anchors * CHARACTERS.perAnchorS + motionPerS;
  return charactersPerS / BOARD_KINDS[board].charactersPerS;
}
