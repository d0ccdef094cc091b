import { BlockList, isIP } from "node:net";
import type { Environment } from "../environment.js";
import { Failure } from "../failure.js";

/** As in buf: the upper-case variable wins, and this machine is always reached directly. */
export function proxyFor(url: URL, env: Environment): URL | undefined {
  const variable = (name: string): string => env[name] || env[name.toLowerCase()] || "";
  const name = url.protocol === "https:" ? "HTTPS_PROXY" : "HTTP_PROXY";
  const proxy = variable(name);
  const exceptions = [
    "127.0.0.0/8",
    "::1",
    ...variable("NO_PROXY")
      .toLowerCase()
      .split(/[\s,]+/),
  ];
  if (proxy === "" || url.hostname === "localhost" || exceptions.some((entry) => covers(entry, url))) return undefined;
  const full = proxy.includes("://") ? proxy : `http://${proxy}`;
  // The value is not shown, since it may hold a password.
  if (!/^(https?|socks5h?):/i.test(full) || !URL.canParse(full))
    throw new Failure(`${name} is not an http, https or socks5 URL`);
  return new URL(full);
}

export function isSocks({ protocol }: URL): boolean {
  return protocol.startsWith("socks");
}

/** An entry is `*`, an address, a range of addresses or a domain. With a leading dot it covers subdomains only. */
function covers(entry: string, url: URL): boolean {
  if (entry === "*") return true;
  const [, name = entry, port] = /^(\[.*\]|[^:]*):(\d+)$/.exec(entry) ?? [];
  if (name === "" || (port && port !== (url.port || (url.protocol === "https:" ? "443" : "80")))) return false;
  const host = withoutBrackets(url.hostname);
  if (isIP(host)) return isInRange(host, withoutBrackets(name));
  const domain = name.replace(/^\*\./, ".");
  return domain.startsWith(".") ? host.endsWith(domain) : `.${host}`.endsWith(`.${domain}`);
}

function isInRange(address: string, range: string): boolean {
  const [family, width] = isIP(address) === 4 ? (["ipv4", 32] as const) : (["ipv6", 128] as const);
  const [, network = "", bits = width] = /^([^/]+)(?:\/(\d+))?$/.exec(range) ?? [];
  if (isIP(network) !== isIP(address) || Number(bits) > width) return false;
  const list = new BlockList();
  list.addSubnet(network, Number(bits), family);
  return list.check(address, family);
}

export function withoutBrackets(host: string): string {
  return host.replace(/^\[(.*)\]$/, "$1");
}
