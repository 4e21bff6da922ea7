import assert from 'node:assert';
import { readFileSync, readdirSync } from 'node:fs';
import { buffer } from 'node:stream/consumers';
import { strToU8, unzipSync, zipSync } from 'fflate';
import * as v from 'valibot';
import { campaignSchema } from '../../src/core/campaign/campaign';
import { recordingSchema, sourceOf } from '../../src/core/campaign/recording';
import { writeArchive } from '../../src/core/files/archive/archive';
import { inputFile } from '../../src/core/files/file';
import { type ImportedData, importFiles } from '../../src/core/files/import/import-files';
import { pcap, pcapng, tapPacket, workbook } from '../../src/core/testing/file-makers';
import { samplesOf } from './board-targets';
import type { Target } from './mutator';

const SAMPLES = 'src/core/testing/files';
const TABLES = [
  'point,role,group,x,y,z,tag,anchor,samples,rssi,take,time,sequence,channel\nP,test,g,1,2,3,T,A,,-50,1,0.5,7,25\nQ,,g,2,2,3,T,B,10,-60,2,1,8,25\n',
  'date;time;x;y;anchor;rssi\n31/03/2025;23:59:00,5;1,5;2;A;-50\n01/04/2025;00:00:02;2;2;"B;1";-60\n',
  'anchor,x,y,z,reference_dbm,exponent\nA,0,0,1,-40,2\n',
  'a,1,1000,-40.5\na,2,1000,-52\n',
].map((text) => Buffer.from(text));
const TAPS = [0, 1, 2].map((sequence) => tapPacket({ source: 1, sequence, dbm: -57 }));

function filesLike(pattern: RegExp): Uint8Array[] {
  return readdirSync(SAMPLES)
    .filter((name) => pattern.test(name))
    .map((name) => readFileSync(`${SAMPLES}/${name}`));
}

/** Whatever is accepted must be fit to store and to export. */
async function tryFile(name: string, bytes: Uint8Array): Promise<ImportedData | null> {
  const outcome = await importFiles([inputFile(name, new Blob([bytes as BlobPart]))], () => ({
    id: 'c',
    nowMs: 0,
  }));
  if (!outcome.ok) return null;
  for (const { campaign, recordings, readings } of outcome.value.campaigns) {
    v.parse(campaignSchema, campaign);
    v.parse(v.array(recordingSchema), recordings);
    assert([...readings.values()].every(({ level }) => level.every(Number.isFinite)));
  }
  return outcome.value;
}

function fileTarget(name: string, samples: Uint8Array[]): Target {
  return {
    name: `reader of ${name}`,
    samples,
    run: async (input) => void (await tryFile('3m', input)),
  };
}

/** A checksum stops nearly all damage to a zip, so its entries are damaged before they are packed too. */
function zipTargets(name: string, bytes: Uint8Array, entries: string[]): Target[] {
  const files = unzipSync(bytes);
  return [
    fileTarget(name, [bytes]),
    ...entries.map((entry) => ({
      name: `reader of ${name}, in ${entry}`,
      samples: [files[entry]!],
      run: async (input: Uint8Array) =>
        void (await tryFile('f', zipSync({ ...files, [entry]: input }, { level: 0 }))),
    })),
  ];
}

const importedTable = await tryFile('s', TABLES[0]!);
const archive = await buffer(writeArchive(sourceOf(importedTable!.campaigns[0]!)));

const IRREGULAR_TABLES = [
  '{\n"runs": [{"distance": 1, "rssi": [-41, -42]}, {"distance": 2, "at": {"x": 1}, "rssi": [-50]}]}',
  'd=1 rssi=-41\nd=1 rssi=-42\n{"d":2,"rssi":-50}\n',
  'Distance: 1 m\nn,rssi\n1,-41\n2,-42\nDistance: 2 m\nn,rssi\n1,-50\n2,-51\n',
  'In,,Out\ndistance,rssi,distance,rssi\n1,-40,1,-45\n,-46,2,-51\nMean,-43\n',
  'Distance (m),1,1,2,2\nRSSI (dBm),-41,-42,-50,-51\n',
  'Point,Position (cm),,RSSI (dBm),\n,x,y,A,B\nP,100,200,-50,-60\n,,,-51,-61\n',
];

export const FILE_TARGETS: Target[] = [
  fileTarget('tables', [...TABLES, ...filesLike(/csv$|terminal/)]),
  fileTarget(
    'arranged tables and JSON',
    IRREGULAR_TABLES.map((text) => strToU8(text)),
  ),
  fileTarget('logs', [...filesLike(/log/), ...samplesOf('text'), ...samplesOf('nrf-sniffer')]),
  fileTarget('raw captures', ['four-byte', 'sensniff', 'ti-sniffer', 'xbee'].flatMap(samplesOf)),
  fileTarget('pcap', [...filesLike(/pcap$/), pcap(283, TAPS, { little: false })]),
  fileTarget(
    'pcapng',
    [true, false].map((little) => pcapng(283, TAPS, { little, names: ['a', 'b'] })),
  ),
  ...zipTargets(
    'xlsx',
    workbook({
      '1m': [
        ['distance', 'rssi'],
        [1, -40],
        [2, -50],
      ],
    }),
    ['xl/workbook.xml', 'xl/worksheets/sheet1.xml'],
  ),
  ...zipTargets('.baliza', archive, ['campaign.json', 'readings.csv']),
  fileTarget('backups', [zipSync({ '1.baliza': archive, '2.csv': TABLES[1]! }, { level: 0 })]),
];
