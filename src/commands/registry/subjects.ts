// The forms of the one argument that says what a command is about.
import { COMMIT_ID } from "../../config/buf-lock.js";
import type { ModuleReference } from "../../config/module-config.js";
import { isHost, parseModuleReference } from "../../config/module-name.js";
import type { AssetKind } from "../../registry/asset-api.js";
import { withoutCredentials } from "../../system/net/redact.js";
import { UsageFailure } from "../frame/parse.js";

export interface Form<Subject> {
  /** As help shows it. */
  readonly usage: string;
  /** Nothing if the text has another form. */
  read(text: string): Subject | undefined;
}

export interface OrganizationName {
  readonly registry: string;
  readonly name: string;
}

export const ORGANIZATION: Form<OrganizationName> = {
  usage: "registry/organization",
  read(text: string): OrganizationName | undefined {
    const [, registry, name] = /^([^/]+)\/([^/]+)$/.exec(text) ?? [];
    return registry && name && isHost(registry) ? { registry, name } : undefined;
  },
};

const REFS = {
  "": (ref?: string): boolean => ref === undefined,
  "[:ref]": (): boolean => true,
  ":label": (ref?: string): boolean => ref !== undefined,
  ":commit": (ref = ""): boolean => COMMIT_ID.test(ref),
};

export function assetForm(kind: AssetKind, ref: keyof typeof REFS = ""): Form<ModuleReference> {
  return {
    usage: `registry/owner/${kind}${ref}`,
    read(text: string): ModuleReference | undefined {
      const reference = parseModuleReference(text);
      return reference && REFS[ref](reference.ref) ? reference : undefined;
    },
  };
}

export function readSubject<Subject>({ usage, read }: Form<Subject>, text: string): Subject {
  const subject = read(text);
  if (subject !== undefined) return subject;
  const advice = usage.endsWith(":commit") ? ", where a commit is 32 hexadecimal digits" : "";
  throw new UsageFailure(`"${withoutCredentials(text)}" must have the form ${usage}${advice}`);
}
