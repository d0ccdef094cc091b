// Gets a token by OAuth's device authorization grant (RFC 8628), from a client that registers itself first.
import { hostname } from "node:os";
import { setTimeout as sleep } from "node:timers/promises";
import { Failure } from "../../system/failure.js";
import { damaged, type RegistryClient } from "../client.js";

const GRANT_TYPE = "urn:ietf:params:oauth:grant-type:device_code";
const DEFAULT_INTERVAL = 5;
const SLOW_DOWN = 5;
const DEFAULT_LIFETIME = 600;
const ENDINGS = new Map<unknown, string>([
  ["access_denied", "the login was denied"],
  ["expired_token", "the login was not approved in time"],
]);

type Answer = Readonly<Record<string, unknown>>;

export interface Approval {
  readonly signal: AbortSignal;
  /** Sends the user to this http(s) page, which may ask for the code. */
  ask(url: string, code: string): void;
}

export async function deviceToken(client: RegistryClient, host: string, { signal, ask }: Approval): Promise<string> {
  const post = (step: string, body: string | URLSearchParams): Promise<Answer> => exchange(client, host, step, body);
  const text = (answer: Answer, key: string): string => {
    const value = answer[key];
    if (typeof value === "string" && value !== "") return value;
    throw answer.error ? refused(host, answer.error) : damaged(host);
  };

  const registered = await post("registration", JSON.stringify({ client_name: hostname() }));
  const credentials = {
    client_id: text(registered, "client_id"),
    ...(registered.client_secret ? { client_secret: text(registered, "client_secret") } : {}),
  };
  const grant = await post("authorization", new URLSearchParams(credentials));
  const poll = new URLSearchParams({ ...credentials, device_code: text(grant, "device_code"), grant_type: GRANT_TYPE });
  const page = text(grant, grant.verification_uri_complete ? "verification_uri_complete" : "verification_uri");
  // The system would open any other kind with whatever program claims it.
  if (!/^https?:\/\//.test(page) || !URL.canParse(page)) throw damaged(host);
  ask(new URL(page).href, text(grant, "user_code"));

  let interval = secondsOr(grant.interval, DEFAULT_INTERVAL);
  const deadline = Date.now() + secondsOr(grant.expires_in, DEFAULT_LIFETIME) * 1000;
  while (Date.now() < deadline) {
    await sleep(interval * 1000, undefined, { signal });
    const answer = await post("token", poll);
    if (answer.error === "slow_down") interval += SLOW_DOWN;
    else if (answer.error !== "authorization_pending") return text(answer, "access_token");
  }
  throw refused(host, "expired_token");
}

async function exchange(
  client: RegistryClient,
  host: string,
  step: string,
  body: string | URLSearchParams,
): Promise<Answer> {
  const type = typeof body === "string" ? "application/json" : "application/x-www-form-urlencoded";
  const headers = { "content-type": type, accept: "application/json" };
  const response = await client.post(host, `oauth2/device/${step}`, { headers, body: Buffer.from(body.toString()) });
  try {
    const answer = JSON.parse(response.body.toString());
    if (answer.error || response.status < 300) return answer;
  } catch {
    // Its text is not quoted, as it could hold a token.
  }
  throw new Failure(`${host} answers a browser login with status ${response.status}; use --prompt or --token-stdin`);
}

function refused(host: string, code: unknown): Failure {
  return new Failure(`${host}: ${ENDINGS.get(code) ?? `the login failed with ${JSON.stringify(code)}`}`);
}

function secondsOr(value: unknown, otherwise: number): number {
  return typeof value === "number" && value > 0 ? Math.min(value, 3600) : otherwise;
}
