// Which queries a board may be sent. A query is harmless only to the firmware that it is meant for:
// many sketches take single letters as commands, and at a wrong baud rate any byte may arrive.
import { compact } from '../../common/collections';
import type { Protocol } from '../decoding/protocol';
import type { UsbModel } from './usb-models';

/** What is known of a board that has fallen silent before its protocol was found. */
export interface BoardEvidence {
  model: UsbModel | undefined;
  /** Whether it has printed text, or bytes that may be text at another baud rate. */
  mayRunSketch: boolean;
  /** The protocols whose greeting it has printed, or of which it has sent a valid frame. */
  recognised: Protocol[];
}

function protocolsToQuery(protocols: Protocol[], evidence: BoardEvidence): Protocol[] {
  const { model, mayRunSketch, recognised } = evidence;
  if (model?.wrongFirmware) return [];
  const isChosenByUser = protocols.length === 1;
  if (isChosenByUser) return protocols;
  if (model?.protocolId) return protocols.filter(({ id }) => id === model.protocolId);
  if (recognised.length > 0) return protocols.filter((protocol) => recognised.includes(protocol));
  if (mayRunSketch) return [];
  return protocols.filter(({ id }) => model?.queriedProtocolIds?.includes(id) ?? true);
}

export function safeQueries(protocols: Protocol[], evidence: BoardEvidence): Uint8Array[] {
  return compact(protocolsToQuery(protocols, evidence).map(({ query }) => query?.bytes));
}
