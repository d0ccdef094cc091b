// The signatures of what Protovalidate's CEL can call: the standard library, the string extensions, and its own.
import {
  BOOL,
  BYTES,
  type CelType,
  DOUBLE,
  DURATION,
  DYN,
  INT,
  listOf,
  mapOf,
  STRING,
  TIMESTAMP,
  typeOf,
  UINT,
  variable,
} from "./types.js";

/** The result, then the parameters. A method's first parameter is its receiver. */
export type Signature = readonly [result: CelType, ...parameters: CelType[]];

const [A, B] = [variable("A"), variable("B")];
const NUMBERS = [INT, UINT, DOUBLE];

const closedOver = (types: CelType[]): Signature[] => types.map((type) => [type, type, type]);
const from = (result: CelType, types: CelType[]): Signature[] => types.map((type) => [result, type]);

/** The signature, and each that leaves out up to `count` of its last parameters. */
function withOptional(count: number, ...[result, ...parameters]: Signature): Signature[] {
  return Array.from({ length: count + 1 }, (_, left) => [result, ...parameters.slice(0, parameters.length - left)]);
}

/** Keys are names, separated by spaces. */
function table(rows: Record<string, Signature[]>): ReadonlyMap<string, readonly Signature[]> {
  return new Map(Object.entries(rows).flatMap(([names, row]) => names.split(" ").map((name) => [name, row] as const)));
}

const SIZE = from(INT, [STRING, BYTES, listOf(A), mapOf(A, B)]);
const MATCHES: Signature[] = [[BOOL, STRING, STRING]];

export const FUNCTIONS = table({
  "_?_:_": [[A, BOOL, A, A]],
  "!_ @not_strictly_false": [[BOOL, BOOL]],
  "_==_ _!=_": [[BOOL, A, A]],
  "_<_ _<=_ _>_ _>=_": [
    ...NUMBERS.flatMap((left) => NUMBERS.map((right): Signature => [BOOL, left, right])),
    ...[BOOL, STRING, BYTES, TIMESTAMP, DURATION].map((type): Signature => [BOOL, type, type]),
  ],
  "_+_": [
    ...closedOver([...NUMBERS, STRING, BYTES, DURATION, listOf(A)]),
    [TIMESTAMP, TIMESTAMP, DURATION],
    [TIMESTAMP, DURATION, TIMESTAMP],
  ],
  "_-_": [...closedOver([...NUMBERS, DURATION]), [TIMESTAMP, TIMESTAMP, DURATION], [DURATION, TIMESTAMP, TIMESTAMP]],
  "_*_ _/_": closedOver(NUMBERS),
  "_%_": closedOver([INT, UINT]),
  "-_": [INT, DOUBLE].map((type) => [type, type]),
  "_[_]": [
    [A, listOf(A), INT],
    [B, mapOf(A, B), A],
  ],
  "@in": [
    [BOOL, A, listOf(A)],
    [BOOL, A, mapOf(A, B)],
  ],
  size: SIZE,
  matches: MATCHES,
  type: [[typeOf(A), A]],
  dyn: [[DYN, A]],
  bool: from(BOOL, [BOOL, STRING]),
  bytes: from(BYTES, [BYTES, STRING]),
  double: from(DOUBLE, [...NUMBERS, STRING]),
  int: from(INT, [...NUMBERS, STRING, DURATION, TIMESTAMP]),
  uint: from(UINT, [...NUMBERS, STRING]),
  string: from(STRING, [...NUMBERS, STRING, BOOL, BYTES, DURATION, TIMESTAMP]),
  duration: from(DURATION, [DURATION, STRING]),
  timestamp: from(TIMESTAMP, [TIMESTAMP, STRING, INT]),
  "strings.quote": [[STRING, STRING]],
  getField: [[DYN, DYN, STRING]],
});

export const METHODS = table({
  size: SIZE,
  matches: MATCHES,
  "contains startsWith endsWith": [STRING, BYTES].map((type) => [BOOL, type, type]),
  "getFullYear getMonth getDayOfYear getDayOfMonth getDate getDayOfWeek": withOptional(1, INT, TIMESTAMP, STRING),
  "getHours getMinutes getSeconds getMilliseconds": [...withOptional(1, INT, TIMESTAMP, STRING), [INT, DURATION]],
  charAt: [[STRING, STRING, INT]],
  "indexOf lastIndexOf": withOptional(1, INT, STRING, STRING, INT),
  "lowerAscii upperAscii trim reverse": [[STRING, STRING]],
  replace: withOptional(1, STRING, STRING, STRING, STRING, INT),
  split: withOptional(1, listOf(STRING), STRING, STRING, INT),
  substring: withOptional(1, STRING, STRING, INT, INT),
  join: withOptional(1, STRING, listOf(STRING), STRING),
  format: [[STRING, STRING, listOf(DYN)]],
  unique: from(BOOL, [...NUMBERS, BOOL, STRING, BYTES].map(listOf)),
  isNan: [[BOOL, DOUBLE]],
  isInf: withOptional(1, BOOL, DOUBLE, INT),
  "isEmail isHostname isUri isUriRef": [[BOOL, STRING]],
  isHostAndPort: [[BOOL, STRING, BOOL]],
  isIp: withOptional(1, BOOL, STRING, INT),
  isIpPrefix: [...withOptional(2, BOOL, STRING, INT, BOOL), [BOOL, STRING, BOOL]],
});
