// What a heading says about its column, in English or Portuguese.
import { type ColumnMapping, type ColumnName, COLUMNS, unitsOf } from './columns';

export interface HeadingMeaning extends ColumnMapping {
  /** Of two headings for one kind of column, the lower rank wins. The plain tables' own is 0. */
  rank: number;
}

/** Without spaces or accents, the surest first. */
const SYNONYMS: Partial<Record<ColumnName, string>> = {
  rssi: 'rss rxpower prx pr receivedpower potenciarecebida signalstrength signal sinal nivel level intensidade strength raw rawvalue radiotapdbmantsignal wlanradiosignaldbm power potencia',
  distance: 'distancia dist d range separation alcance afastamento',
  point:
    'ponto pointid pointname location local localizacao position posicao pos loc spot place rp referencepoint testpoint cell room sala label',
  x: 'posx xpos positionx xposition posicaox xcoord coordx xcoordinate coordinatex coordenadax tagx truex realx xtrue xreal locx locationx easting longitude lon',
  y: 'posy ypos positiony yposition posicaoy ycoord coordy ycoordinate coordinatey coordenaday tagy truey realy ytrue yreal locy locationy northing latitude lat',
  z: 'height altura h posz zpos positionz zcoord coordz coordenadaz tagz tagheight antennaheight',
  xy: 'xyz coordinates coordenadas coords tagposition posicaotag posicaoetiqueta trueposition',
  anchor:
    'ancora anchorid anchorname receiver recetor receptor receiverid rx gateway sensor reader leitor station estacao beacon beaconid baliza ap accesspoint pontoacesso bssid',
  tag: 'etiqueta tagid sender emissor transmitter transmissor tx src from origem mac macaddress address addr endereco minor node nodeid device deviceid dispositivo id name nome ssid',
  time: 'tempo timestamp datetime datahora t hora elapsed elapsedtime instante millis micros seconds segundos epoch unixtime ts',
  date: 'data day dia',
  sequence: 'seq seqno seqnum sequencenumber sequencia numerosequencia sn fcnt counter contador',
  group:
    'grupo scenario cenario series serie condition condicao environment ambiente floor piso andar',
  role: 'papel funcao split set conjunto',
  take: 'run trial ensaio tomada',
  samples: 'amostras nsamples numsamples numbersamples namostras numeroamostras packets pacotes',
  packets_sent: 'sent pacotesenviados enviados',
  channel: 'canal ch chan',
  power_dbm:
    'txpower transmitpower ptx potenciatx potenciaemissao potenciatransmitida potenciaemitida',
  reference_dbm: 'reference referencia rssi1m rssiat1m p0',
  exponent: 'expoente pathlossexponent gamma',
};
const RANKS = new Map<string, Pick<HeadingMeaning, 'name' | 'rank'>>([
  ...Object.entries(SYNONYMS).flatMap(([name, words]) =>
    words.split(' ').map((word, at) => [word, { name: name as ColumnName, rank: at + 1 }] as const),
  ),
  ...Object.keys(COLUMNS).map(
    (name) => [name.replace('_', ''), { name: name as ColumnName, rank: 0 }] as const,
  ),
]);
export const WEAK = 100;
/** Beside one of these, a plain “distance” is an estimate. */
const TRUE = /^(true|actual|real|ground)$/;
const MEAN = /^(mean|avg|average|medi[ao])$/;

const UNITS: [RegExp, string][] = [
  [/^(m|met(er|re|ro)s?)$/, 'm'],
  [/^(cm|centimet(er|re|ro)s?)$/, 'cm'],
  [/^(mm|mill?imet(er|re|ro)s?)$/, 'mm'],
  [/^(ft|feet|foot)$/, 'ft'],
  [/^inch(es)?$/, 'in'],
  [/^(yd|yards?)$/, 'yd'],
  [/^(s|secs?|seconds?|seg|segundos?)$/, 's'],
  [/^(ms|millis|milliseconds?|milissegundos?)$/, 'ms'],
  [/^(us|μs|micros|microseconds?)$/, 'µs'],
  [/^(km|ns|min|dbm|db|raw|mw)$/, '$1'],
];
const LINKS = /^(of|the|de|do|da|em|in)$/;
const LEVEL_WORDS = /^(rssi?|dbm|signal|sinal|potencia|power|level|nivel)$/;
const FILLER =
  /^(received|recebid[ao]|strength|intensidade|value|valor|mean|avg|average|medi[ao]|measured|medid[ao]|current|raw|from|at|of|de|do|da|em|in)$/;
const REPEAT =
  /^(sample|amostra|reading|leitura|trial|ensaio|test|teste|run|rep|measurement|medicao|medida)$/;
/** Words that make a level or a distance something other than what was measured. */
const DERIVED =
  /^(std|stdev|stddev|sd|dev|desvio|var|variance|min|max|minim[ao]|maxim[ao]|median|mediana|noise|ruido|snr|error|erro|est|estimated?|estimad[ao]|calc|calculated|calculad[ao]|predicted|model|modelo|teoric[ao]|theoretical|filtered|filtrad[ao]|kalman|smoothed|loss|perda|log|log10|threshold|gain|ganho|tx|offset|previous|prev)$/;
/** What a board's other sensors measure, which may be as negative as a level. */
const SENSOR =
  /^(lqi|temp\w*|humid\w*|batt\w*|lat|latitude|lon|lng|longitude|pitch|roll|yaw|heading|azimuth)( (c|f|deg|v|raw))?$|^(mag|acc|gyr|grav|orient|rot)\w*( \w+)? ?[xyz]( \w+)?$/;
const ENDS: [RegExp, 'anchor_' | ''][] = [
  [/^(anchor|ancora|receiver|recetor|receptor|rx|gateway|sensor|ap)$/, 'anchor_'],
  [/^(tag|etiqueta|sender|emissor|transmitter|transmissor|tx|beacon|point|ponto)$/, ''],
];

function plain(text: string): string {
  return text.normalize('NFKD').replace(/\p{M}/gu, '').toLowerCase();
}

function wordsOf(text: string): string[] {
  return plain(text).match(/[\p{L}\p{N}]+/gu) ?? [];
}

/** The usual symbol of a unit, or null if the word is none. */
export function unitNamed(text: string): string | null {
  const word = wordsOf(text)
    .filter((each) => !/^(in|em)$/.test(each))
    .join('');
  const [pattern, unit] = UNITS.find(([each]) => each.test(word)) ?? [];
  return pattern ? word.replace(pattern, unit!) : null;
}

/** “Tx 1” names a transmitter, whereas “Tx power” is no received level. */
function withoutNames(words: string[]): string[] {
  return words.filter((word, at) => word !== 'tx' || !/^(\d+|[a-w])$/.test(words[at + 1] ?? ''));
}

function byKeywords(given: string[], unit: string): ColumnName | null {
  const words = withoutNames(given);
  if (words.some((word) => DERIVED.test(word)) && words.length > 1 && words[0] !== 'tx')
    return null;
  const end = ENDS.find(([pattern]) => words.some((word) => pattern.test(word)))?.[1];
  const axis = words.find((word) => /^[xyz]$/.test(word));
  if (end !== undefined && axis) return `${end}${axis}` as ColumnName;
  if (
    end !== undefined &&
    words.some((word) => /^(pos|position|posicao|location|coord\w*)$/.test(word))
  ) {
    return `${end}xy`;
  }
  if (words.some((word) => DERIVED.test(word))) return null;
  if (unit === 'dbm' || words.some((word) => /^rssi?\d*$/.test(word))) return 'rssi';
  if (words.some((word) => /^(distance|distancia|dist)$/.test(word))) return 'distance';
  if (words.some((word) => /^(height|altura)$/.test(word))) return end ? 'anchor_z' : 'z';
  if (words.some((word) => /^(time|tempo|timestamp)$/.test(word))) return 'time';
  if (end !== undefined && /^(id|name|nome|mac|address)$/.test(words.at(-1)!))
    return end ? 'anchor' : 'tag';
  return null;
}

/** What is left of a heading once the words for a level are gone; empty for a repeat, as in “Sample 2”. */
function labelOf(text: string): string {
  const pieces = text.replace(/^(rssi?)(?=\d|[A-Z]$)/i, '$1 ').split(/[\s_]+|(?<=rssi)[-.]/i);
  if (pieces.some((piece) => REPEAT.test(plain(piece).replace(/\d+$/, '')))) return '';
  const isOwn = (piece: string, at: number): boolean => {
    const word = wordsOf(piece).join('');
    return (
      word !== '' &&
      !LEVEL_WORDS.test(word) &&
      !(FILLER.test(word) && at < pieces.length - Number(word.length < 3))
    );
  };
  const own = pieces.filter(isOwn);
  return own.length === pieces.length ? text : own.join(' ');
}

/** Reads `Distance (cm)`, `distance_cm`, `distanceCm` and `Potência recebida [dBm]` alike. */
export function parseHeading(cell: string): HeadingMeaning {
  const text = cell
    .slice(0, 200)
    .normalize('NFC')
    .trim()
    .replace(/^[#%"\s]+|"$/g, '');
  const [, before, bracketed] = /^([^([]+)[([]([^()[\]]*)[)\]]$/.exec(text) ?? [];
  const isUnit = bracketed !== undefined && unitNamed(bracketed) !== null;
  const bare = (before ?? text).trim();
  const all = wordsOf(bare.replace(/(?<=\p{Ll}{2})(?=\p{Lu})|(?<=^[xyzt])(?=M$)/gu, ' '));
  const whole = RANKS.get(all.filter((word) => !LINKS.test(word)).join(''));
  const trailing =
    !whole && all.length > 1 && !/^\d+$/.test(all.at(-2)!) ? unitNamed(all.at(-1)!) : null;
  const words = all.slice(0, trailing ? -1 : undefined).filter((word) => !LINKS.test(word));
  let unit = unitNamed(bracketed ?? '') ?? trailing ?? '';
  let found = RANKS.get(words.join('')) ?? { name: byKeywords(words, unit), rank: WEAK };

  if (!found.name && all.length === 1 && unitNamed(all[0]!)) {
    unit = unitNamed(all[0]!)!;
    found = {
      name: unit === 'dbm' ? 'rssi' : /^c?m$/.test(unit) && all[0] !== 'm' ? 'distance' : null,
      rank: WEAK,
    };
  }
  if (found.name === 'distance' && words.some((word) => TRUE.test(word)))
    found = { ...found, rank: -1 };
  if (all.at(-1) === 'in' && 'in' in unitsOf(found.name)) unit = 'in';
  if (found.name === 'time' && unit === '') unit = unitNamed(words[0]!) ?? '';
  if (found.name === 'rssi' && words.includes('raw')) unit = 'raw';
  if (bracketed !== undefined && !isUnit) {
    // The brackets hold a unit that is not known, a remark, or for a level the name of an anchor.
    if (wordsOf(bracketed).some((word) => DERIVED.test(word))) found = { name: null, rank: WEAK };
    else if (found.name === 'rssi') unit = bracketed.trim() === '%' ? '%' : '';
    else if (/^\p{L}+$/u.test(bracketed) && found.name !== 'time') unit = plain(bracketed);
  }
  const label = labelOf(isUnit ? bare : text.replace(/[()[\]]/g, ' ').trim());
  return {
    ...found,
    unit,
    label: found.name === 'rssi' && found.rank < WEAK && !(bracketed && !isUnit) ? '' : label,
  };
}

export function isDerived(cell: string): boolean {
  const words = withoutNames(wordsOf(cell));
  return words.some((word) => DERIVED.test(word)) || SENSOR.test(words.join(' '));
}

export function isMean(cell: string): boolean {
  return wordsOf(cell.replace(/(?<=\p{Ll})(?=\p{Lu})/gu, ' ')).some((word) => MEAN.test(word));
}
