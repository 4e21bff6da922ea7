// The library. baliza.d.ts is its interface.
import { methodById } from '../core/analysis/scoring/procedures';
import { FILTER_METHOD, LIVE_METHODS, Tracker } from '../core/analysis/tracking/tracker';
import { trackingSiteOf } from '../core/analysis/tracking/tracking-site';
import { formatList } from '../core/common/text';
import { packetsOf } from '../core/field/capture/report-packets';
import type { Packet } from '../core/field/decoding/protocol';
import { PROTOCOLS } from '../core/field/protocols/protocol-table';
import { ProblemError } from '../core/files/file';
import { floorAndRoom, evaluationOf } from '../core/present/report/evaluation';
import type * as Api from './baliza';
import { type OpenedData, openData, applySettings } from './opened';
import { methodOf } from './own-method';

export { ProblemError as BalizaError };

const dataByHandle = new WeakMap<Api.Opened, OpenedData>();

function dataOf(opened: Api.Opened, settings: Api.Settings | undefined): OpenedData {
  const data = dataByHandle.get(opened);
  if (!data) throw new TypeError('Pass what `await openCampaign(paths)` gives.');
  return applySettings(data, settings);
}

function unknownChoice(what: string, given: string, known: readonly string[]): ProblemError {
  return new ProblemError(
    'bad-setting',
    `There is no ${what} “${given}”. There are ${formatList([...known], Infinity)}.`,
  );
}

/** A misspelt or misplaced option would give the default's figures in silence. */
function checkOptions(options: object, known: string[]): void {
  const unknown = Object.keys(options).find((name) => !known.includes(name));
  if (unknown !== undefined) throw unknownChoice('option', unknown, known);
}

export const openCampaign: typeof Api.openCampaign = async (paths, options = {}) => {
  checkOptions(options, ['recipe', 'merge', 'estimates']);
  const data = await openData([paths].flat(), options);
  const opened = {
    campaigns: data.campaigns.map(({ campaign: { name, kind } }) => ({ name, kind })),
  };
  dataByHandle.set(opened, data);
  return opened;
};

export const analyse: typeof Api.analyse = async (opened, options = {}) => {
  checkOptions(options, ['settings', 'methods']);
  const { settings, methods = [] } = options;
  const taken = methods.find(
    ({ name }, index) =>
      !name || methodById(name) || methods.findIndex((other) => other.name === name) < index,
  );
  if (taken) {
    throw new ProblemError(
      'bad-setting',
      `Each method needs a name of its own, and “${taken.name}” is not one.`,
    );
  }
  const report = evaluationOf(dataOf(opened, settings), { extraMethods: methods.map(methodOf) });
  return JSON.parse(JSON.stringify(report)) as Api.Result;
};

export const formats: typeof Api.formats = PROTOCOLS.map(({ id }) => id);

export const createDecoder: typeof Api.createDecoder = (format) => {
  const protocol = PROTOCOLS.find(({ id }) => id === format);
  if (!protocol) throw unknownChoice('format', format, formats);
  const decoder = protocol.createDecoder();
  const lastReportNumbers = new Map<string, number>();

  function withReported(packets: Packet[]): Api.Packet[] {
    for (const message of decoder.drainMessages?.() ?? []) {
      if (
        !('report' in message) ||
        lastReportNumbers.get(message.report.anchor) === message.report.number
      ) {
        continue;
      }
      lastReportNumbers.set(message.report.anchor, message.report.number);
      packets.push(...packetsOf(message.report, 0).map(({ packet }) => packet));
    }
    return packets.map(({ sender, receiver, sequence, level }) => ({
      sender,
      receiver,
      sequence,
      rssi: level - protocol!.offsetDb,
    }));
  }

  return {
    push: (bytes) => withReported(decoder.push(bytes)),
    flush: () => withReported(decoder.flush()),
  };
};

export const createTracker: typeof Api.createTracker = (
  opened,
  { method = FILTER_METHOD.id, settings } = {},
) => {
  const [data, ...others] = dataOf(opened, settings).campaigns;
  if (data?.campaign.kind !== 'positioning' || others.length > 0) {
    throw new ProblemError('other-kind', 'A tracker needs one positioning campaign.');
  }
  const methodIds = LIVE_METHODS.map(({ id }) => id);
  if (!methodIds.includes(method)) throw unknownChoice('method', method, methodIds);
  const { anchors, floors } = data.campaign;
  const anchorIds = new Map(
    anchors.flatMap(({ id, name, address }) => [
      [address, id],
      [name, id],
    ]),
  );
  const tracker = new Tracker(trackingSiteOf(data), method);
  return {
    add({ time, anchor, rssi, tag = '' }) {
      if (!Number.isFinite(time) || !Number.isFinite(rssi)) {
        throw new TypeError(`A reading needs numbers, and has time = ${time} and rssi = ${rssi}.`);
      }
      const anchorId = anchorIds.get(anchor);
      if (anchorId) tracker.add({ timeMs: 1000 * time, tag, anchorId, levelDbm: rssi });
    },
    positionsAt: (time) =>
      tracker.snapshotAt(1000 * time).tags.flatMap(({ tag, fix }) => {
        if (!fix.ok) return [];
        const { position, region } = fix.value;
        return {
          tag,
          x: position.xM,
          y: position.yM,
          ...floorAndRoom(floors, fix.value),
          regionAreaM2: region?.areaM2,
        };
      }),
  };
};
