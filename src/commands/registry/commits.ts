import type { ModuleName, ModuleReference } from "../../config/module-config.js";
import { formatCommit, formatModuleReference } from "../../config/module-name.js";
import { ASSET_APIS, type AssetKind, COMMIT_ORDERS } from "../../registry/asset-api.js";
import { type AssetCommit, assetRef, labelRef, resourceRef } from "../../registry/assets.js";
import type { Command } from "../frame/command.js";
import { booleanFlag, type FlagValues, listFlag } from "../frame/flags.js";
import { UsageFailure } from "../frame/parse.js";
import { type Remote, registryCommand } from "./define.js";
import { describeLabel } from "./labels.js";
import { PAGING_FLAGS, type Page, pageLines, pageRequest } from "./paging.js";
import { exactTime, FORMAT_FLAGS, jsonLine, shortTime, table } from "./print.js";
import { assetForm } from "./subjects.js";

export function addLabel(kind: AssetKind): Command {
  return registryCommand({
    details: "A label that exists is moved, and any other is created.",
    about: assetForm(kind, ":commit"),
    flags: { label: listFlag("names", "The labels, at least one; repeat the flag or use commas"), ...FORMAT_FLAGS },
    async run(commit, flags, { call }) {
      if (flags.label.length === 0 || flags.label.includes("")) throw new UsageFailure("--label must name a label");
      const values = flags.label.map((ref) => ({ ref: labelRef({ ...commit, ref }), commitId: commit.ref }));
      const { labels } = await call(ASSET_APIS[kind].setLabels, { values });
      const described = labels.map((label) => describeLabel(commit, label));
      return described.map(({ line, json }) => (flags.format === "json" ? jsonLine(json) : line));
    },
  });
}

export function info(kind: AssetKind): Command {
  return registryCommand({
    about: assetForm(kind, ":commit"),
    flags: FORMAT_FLAGS,
    async run(reference, { format }, { call, only }) {
      const commit = only((await call(ASSET_APIS[kind].getCommits, { refs: [{ id: reference.ref }] })).commits);
      if (format === "json") return [jsonLine(describeCommit(reference, commit).json)];
      return table({ Commit: commit.id, "Create Time": shortTime(commit.createTime) });
    },
  });
}

export function resolve(kind: AssetKind): Command {
  return registryCommand({
    details: "Without a label or a commit, it takes the default label.",
    about: assetForm(kind, "[:ref]"),
    flags: FORMAT_FLAGS,
    async run(reference, { format }, { call, only }) {
      const { commits } = await call(ASSET_APIS[kind].getCommits, { refs: [resourceRef(reference)] });
      const { line, json } = describeCommit(reference, only(commits));
      return [format === "json" ? jsonLine(json) : line];
    },
  });
}

export function list(kind: AssetKind): Command {
  const digestChangesOnly = booleanFlag("In a label's history, leave out the commits that changed no content");
  return registryCommand({
    details: "A label gives the commits that it has pointed at, and a commit gives itself. The newest comes first.",
    about: assetForm(kind, "[:ref]"),
    flags: { ...(kind !== "policy" && { digestChangesOnly }), ...PAGING_FLAGS },
    async run(reference, flags, remote) {
      const { commits, nextPageToken } = await pageOfCommits(kind, reference, flags, remote);
      const filter = flags.digestChangesOnly === true && "--digest-changes-only";
      const command = [kind, "commit list", formatModuleReference(reference), filter];
      const items = commits.map((commit) => describeCommit(reference, commit));
      return pageLines({ of: "commits", items, nextPageToken, command }, flags, remote.context);
    },
  });
}

async function pageOfCommits(
  kind: AssetKind,
  reference: ModuleReference,
  flags: FlagValues<typeof PAGING_FLAGS> & { readonly digestChangesOnly?: boolean | undefined },
  { call, only }: Remote,
): Promise<{ commits: AssetCommit[]; nextPageToken: string }> {
  const api = ASSET_APIS[kind];
  const { label, commit } = only((await call(api.getResources, { refs: [resourceRef(reference)] })).resources);
  if (commit.id !== "") return { commits: [commit], nextPageToken: "" };
  const page = pageRequest(flags, COMMIT_ORDERS);
  if (label.name === "") return call(api.listCommits, { ...page, ref: assetRef(reference) });
  const history = { ...page, ref: labelRef(reference), onlyChanges: flags.digestChangesOnly || undefined };
  const { values, nextPageToken } = await call(api.listLabelHistory, history);
  return { commits: values.map((value) => value.commit), nextPageToken };
}

function describeCommit(asset: ModuleName, { id, createTime, sourceControlUrl }: AssetCommit): Page["items"][number] {
  return {
    line: formatCommit({ ...asset, commit: id }),
    json: { commit: id, create_time: exactTime(createTime), source_control_url: sourceControlUrl },
  };
}
