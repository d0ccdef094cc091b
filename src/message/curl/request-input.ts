// The values of --header, --reflect-header and --data, each of which may be "@file" or "@-".
import { resolve } from "node:path";
import { decodeText } from "../../system/decode.js";
import { Failure } from "../../system/failure.js";
import type { OpenOptions } from "../../system/open-options.js";
import { readBytes } from "../../workspace/input/bytes.js";
import { nameOf } from "../../workspace/input/reference.js";
import { type HeaderList, parseHeaderFile, parseHeaders } from "./headers.js";

export interface RequestFlags {
  readonly data: string | undefined;
  readonly header: readonly string[];
  readonly reflectHeader: readonly string[];
}

export interface RequestData {
  /** What messages call it. */
  readonly name: string;
  /** Nothing for standard input, which is read as the call goes on. */
  readonly content: Uint8Array | undefined;
}

export interface RequestInput {
  readonly headers: HeaderList;
  readonly reflectHeaders: HeaderList;
  readonly data: RequestData | undefined;
}

export async function readRequestInput(flags: RequestFlags, options: OpenOptions): Promise<RequestInput> {
  const pathOf = (value: string | undefined): string | undefined =>
    value === "@-" ? "-" : value?.startsWith("@") ? resolve(options.cwd, value.slice(1)) : undefined;
  const dataPath = pathOf(flags.data);
  if (dataPath && flags.reflectHeader.map(pathOf).includes(dataPath)) {
    throw new Failure("--data and --reflect-header cannot read the same file");
  }
  // Standard input and pipes can be read only once.
  const contents = new Map<string, Buffer>();
  async function read(value: string): Promise<Buffer> {
    const path = pathOf(value) as string;
    const content = contents.get(path) ?? asUtf8(await readBytes({ path, compression: "none" }, options));
    contents.set(path, content);
    return content;
  }

  let bodyStart = 0;
  async function headersOf(flag: string, values: readonly string[]): Promise<HeaderList> {
    const lists: HeaderList[] = [];
    for (const value of values) {
      if (!value.startsWith("@")) {
        lists.push(parseHeaders([value], flag));
        continue;
      }
      const content = await read(value);
      const end = pathOf(value) === dataPath ? endOfHeaders(content) : content.length;
      if (pathOf(value) === dataPath) bodyStart = end;
      lists.push(parseHeaderFile(content.toString("utf8", 0, end), nameOf({ path: value.slice(1) })));
    }
    return lists.flat();
  }

  async function dataOf(value: string): Promise<RequestData> {
    if (!dataPath) return { name: "--data", content: Buffer.from(value) };
    const isLive = dataPath === "-" && !contents.has("-");
    return {
      name: nameOf({ path: value.slice(1) }),
      content: isLive ? undefined : (await read(value)).subarray(bodyStart),
    };
  }

  const headers = await headersOf("--header", flags.header);
  const own = await headersOf(
    "--reflect-header",
    flags.reflectHeader.filter((value) => value !== "*"),
  );
  const reflectHeaders = flags.reflectHeader.includes("*") ? [...headers, ...own] : own;
  return { headers, reflectHeaders, data: flags.data === undefined ? undefined : await dataOf(flags.data) };
}

/** Just after the first empty line. */
function endOfHeaders(content: Buffer): number {
  const blank = /(?:^|\n)[ \t\r]*\n/.exec(content.toString("latin1"));
  return blank ? blank.index + blank[0].length : content.length;
}

function asUtf8(bytes: Uint8Array): Buffer {
  const { text, encoding } = decodeText(bytes);
  // What is no Unicode at all is left for the parser to place.
  return encoding === "windows-1252" ? Buffer.from(bytes) : Buffer.from(text);
}
