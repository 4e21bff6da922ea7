// The words that headings are recognised by, in English and Portuguese. All are in lower case and
// without accents.
import type { ColumnName } from './columns';

/** Whole headings with their spaces removed, the least ambiguous first. */
export const SYNONYMS: Partial<Record<ColumnName, string>> = {
  rssi: 'rss rxpower prx pr receivedpower potenciarecebida signalstrength signal sinal nivel level intensidade strength raw rawvalue radiotapdbmantsignal wlanradiosignaldbm power potencia',
  distance: 'distancia dist d range separation alcance afastamento',
  point:
    'ponto pointid pointname location local localizacao position posicao pos loc spot place rp referencepoint testpoint cell room sala sector zone zona label',
  x: 'posx xpos positionx xposition posicaox xcoord coordx xcoordinate coordinatex coordenadax tagx truex realx xtrue xreal locx locationx easting',
  y: 'posy ypos positiony yposition posicaoy ycoord coordy ycoordinate coordinatey coordenaday tagy truey realy ytrue yreal locy locationy northing',
  z: 'height altura h posz zpos positionz zcoord coordz coordenadaz tagz tagheight antennaheight',
  xy: 'xyz coordinates coordenadas coords tagposition posicaotag posicaoetiqueta trueposition',
  latitude: 'lat latitudedeg latdeg gpslat gpslatitude currentlatitude',
  longitude: 'lon lng long longitudedeg londeg gpslon gpslng gpslongitude currentlongitude',
  floor: 'piso andar floorid floorname floornumber storey',
  unit: 'units unidade',
  anchor:
    'ancora anchorid anchorname receiver recetor receptor receiverid rx gateway gtwid sensor reader leitor station estacao beacon beaconid baliza ap accesspoint pontoacesso bssid',
  tag: 'etiqueta tagid sender emissor transmitter transmissor tx src from origem mac macaddress address addr endereco minor node nodeid device deviceid devid deveui dispositivo id name nome ssid',
  time: 'tempo timestamp datetime datahora t hora elapsed elapsedtime instante millis micros seconds segundos epoch unixtime ts',
  date: 'data day dia',
  sequence: 'seq seqno seqnum sequencenumber sequencia numerosequencia sn fcnt counter contador',
  group: 'grupo scenario cenario series serie environment ambiente',
  condition: 'condicao radio technology tecnologia',
  scan: 'scanid scanno scannumber scanindex',
  track: 'trackid trackname percurso',
  role: 'papel funcao split set conjunto',
  take: 'run trial ensaio tomada',
  samples: 'amostras nsamples numsamples numbersamples namostras numeroamostras packets pacotes',
  packets_sent: 'sent pacotesenviados enviados',
  channel: 'canal ch chan',
  frequency_mhz: 'frequency freq frequencia freqmhz frequencyhz frequencyghz',
  power_dbm:
    'txpower transmitpower ptx potenciatx potenciaemissao potenciatransmitida potenciaemitida',
  reference_dbm: 'reference referencia rssi1m rssiat1m p0',
  exponent: 'expoente pathlossexponent gamma',
};

/** The spellings of each unit, and its symbol. `$1` stands for a word that is its own symbol. */
export const UNIT_SPELLINGS: [spellings: RegExp, symbol: string][] = [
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

export const STOP_WORD = /^(of|the|de|do|da|em|in)$/;
/** Marks the ground truth. Beside a “true distance”, a plain “distance” is an estimate. */
export const GROUND_TRUTH_WORD = /^(true|actual|real|ground)$/;
export const MEAN_WORD = /^(mean|avg|average|medi[ao])$/;
export const LEVEL_WORD = /^(rssi?|dbm|signal|sinal|potencia|power|level|nivel)$/;
/** Describes a level without setting it apart from another, as in “Measured signal strength”. */
export const FILLER_WORD =
  /^(received|recebid[ao]|strength|intensidade|value|valor|mean|avg|average|medi[ao]|measured|medid[ao]|current|raw|from|at|of|de|do|da|em|in)$/;
/** Numbers the repeats of one measurement, as in “Sample 2”. */
export const REPEAT_WORD =
  /^(sample|amostra|reading|leitura|trial|ensaio|test|teste|run|rep|measurement|medicao|medida)$/;
/** Makes a level or a distance something other than what was measured. */
export const DERIVED_WORD =
  /^(std|stdev|stddev|sd|dev|desvio|var|variance|min|max|lowest|highest|minimum|maximum|minim[ao]|maxim[ao]|median|mediana|noise|ruido|snr|error|erro|est|estimated?|estimad[ao]|calc|calculated|calculad[ao]|predicted|model|modelo|teoric[ao]|theoretical|filtered|filtrad[ao]|kalman|smoothed|loss|perda|log|log10|threshold|gain|ganho|tx|offset|previous|prev)$/;
/** What a board's other sensors measure, which may be as negative as a level. */
export const SENSOR_HEADING =
  /^(lqi|temp\w*|humid\w*|batt\w*|lat|latitude|lon|lng|longitude|pitch|roll|yaw|heading|azimuth)( (c|f|deg|v|raw))?$|^(mag|acc|gyr|grav|orient|rot)\w*( \w+)? ?[xyz]( \w+)?$/;

export const ANCHOR_WORD = /^(anchor|ancora|receiver|recetor|receptor|rx|gateway|sensor|ap)$/;
export const DESTINATION_WORD = /^(destination|destino|dest|dst|to|ra)$/;
export const TAG_WORD =
  /^(tag|etiqueta|sender|emissor|transmitter|transmissor|tx|beacon|point|ponto|target)$/;
