import type { TLSSocket } from "node:tls";
import type { UniversalClientFn } from "@connectrpc/connect/protocol";

const SECRET_HEADER = /^((proxy-)?authorization|(set-)?cookie)$/;

/** The lines of --verbose, marked as curl marks them: * a step, > and < headers, } and { data. */
export class Trace {
  readonly #write: ((line: string) => void) | undefined;
  #calls = 0;

  constructor(write: ((line: string) => void) | undefined) {
    this.#write = write;
  }

  note(text: string): void {
    this.#write?.(`* ${text}`);
  }

  handshake(socket: TLSSocket): void {
    if (!this.#write) return;
    const { subject, issuer, validFrom, validTo, subjectAltName } = socket.getPeerX509Certificate() ?? {};
    this.note(`${socket.getProtocol()} with ${socket.getCipher().name}, for ${socket.alpnProtocol || "http/1.1"}`);
    const facts = { subject, names: subjectAltName, issuer, valid: `${validFrom} to ${validTo}` };
    for (const [name, fact] of Object.entries(facts)) this.note(`  ${name}: ${fact?.replaceAll("\n", ", ") ?? ""}`);
  }

  around(send: UniversalClientFn, version: string): UniversalClientFn {
    const write = this.#write;
    if (!write) return send;
    return async (request) => {
      const call = ++this.#calls;
      const line = (mark: string, text: string): void => write(`${mark} (#${call}) ${text}`);
      const lines = (mark: string, headers: Headers): void => {
        for (const [name, value] of headers) line(mark, `${name}: ${SECRET_HEADER.test(name) ? "[hidden]" : value}`);
      };
      async function* counted(
        mark: string,
        body: AsyncIterable<Uint8Array>,
        trailer?: Headers,
      ): AsyncGenerator<Uint8Array> {
        for await (const chunk of body) {
          line(mark, `[${chunk.length} bytes data]`);
          yield chunk;
        }
        if (trailer) lines("<", trailer);
      }
      line(">", `${request.method} ${new URL(request.url).pathname}`);
      lines(">", request.header);
      const response = await send({ ...request, body: request.body && counted("}", request.body) });
      line("<", `HTTP/${version} ${response.status}`);
      lines("<", response.header);
      return { ...response, body: counted("{", response.body, response.trailer) };
    };
  }
}
