import type { MessageType } from "../system/util/declare-message.js";

interface MethodTraits {
  /** It is not repeated unless the server is known to have turned it away. */
  readonly changesRegistry?: boolean;
  /** Its request is large, and the server may work on it for minutes. */
  readonly isSlow?: boolean;
}

export interface Method<Request, Response> extends MethodTraits {
  /** Like `buf.registry.module.v1.GraphService/GetGraph`. */
  readonly path: string;
  readonly request: MessageType<Request>;
  readonly response: MessageType<Response>;
}

export function method<Request, Response>(
  path: string,
  request: MessageType<Request>,
  response: MessageType<Response>,
  traits?: MethodTraits,
): Method<Request, Response> {
  return { ...traits, path, request, response };
}
