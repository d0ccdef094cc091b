import type { ModuleName } from "../../config/module-config.js";
import { formatModuleReference } from "../../config/module-name.js";
import { ARCHIVE_FILTERS, ASSET_APIS, type AssetKind, LABEL_ORDERS, type Label } from "../../registry/asset-api.js";
import { labelRef, resourceRef } from "../../registry/assets.js";
import { isRefusal } from "../../registry/refusal.js";
import type { ValueOf } from "../../system/util/declare-message.js";
import type { Command } from "../frame/command.js";
import { booleanFlag, choiceFlag } from "../frame/flags.js";
import { registryCommand } from "./define.js";
import { PAGING_FLAGS, type Page, pageLines, pageRequest } from "./paging.js";
import { exactTime, FORMAT_FLAGS, jsonLine, shortTime, table } from "./print.js";
import { assetForm } from "./subjects.js";

export function archive(kind: AssetKind, action: "archive" | "unarchive", done: string): Command {
  return registryCommand({
    about: assetForm(kind, ":label"),
    flags: { ifExists: booleanFlag("Succeed if there is no such label") },
    async run(label, { ifExists }, { call }) {
      try {
        await call(ASSET_APIS[kind][action], { refs: [labelRef(label)] });
        return [`${done} ${formatModuleReference(label)}.`];
      } catch (error) {
        if (ifExists && isRefusal(error, "not_found")) return [`There is no ${formatModuleReference(label)}.`];
        throw error;
      }
    },
  });
}

export function info(kind: AssetKind): Command {
  return registryCommand({
    about: assetForm(kind, ":label"),
    flags: FORMAT_FLAGS,
    async run(reference, { format }, { call, only }) {
      const label = only((await call(ASSET_APIS[kind].getLabels, { refs: [labelRef(reference)] })).labels);
      if (format === "json") return [jsonLine(describeLabel(reference, label).json)];
      return table({
        Name: label.name,
        Commit: label.commitId,
        "Create Time": shortTime(label.createTime),
        ...(isArchived(label) && { "Archive Time": shortTime(label.archiveTime) }),
      });
    },
  });
}

export function list(kind: AssetKind): Command {
  return registryCommand({
    details: "With a reference, it lists the labels that point at that commit. The one moved last comes first.",
    about: assetForm(kind, "[:ref]"),
    flags: {
      archiveStatus: choiceFlag("status", ["unarchived", "archived", "all"], "Which to list (unarchived by default)"),
      ...PAGING_FLAGS,
    },
    async run(reference, flags, { call, context }) {
      const { archiveStatus = "unarchived" } = flags;
      const { labels, nextPageToken } = await call(ASSET_APIS[kind].listLabels, {
        ...pageRequest(flags, LABEL_ORDERS),
        ref: resourceRef(reference),
        archiveFilter: ARCHIVE_FILTERS[archiveStatus],
      });
      const filter = archiveStatus !== "unarchived" && `--archive-status ${archiveStatus}`;
      const command = [kind, "label list", formatModuleReference(reference), filter];
      const items = labels.map((label) => describeLabel(reference, label));
      return pageLines({ of: "labels", items, nextPageToken, command }, flags, context);
    },
  });
}

export function describeLabel(asset: ModuleName, label: ValueOf<typeof Label>): Page["items"][number] {
  return {
    line: formatModuleReference({ ...asset, ref: label.name }),
    json: {
      name: label.name,
      commit: label.commitId,
      create_time: exactTime(label.createTime),
      archive_time: isArchived(label) && exactTime(label.archiveTime),
    },
  };
}

function isArchived({ archiveTime }: ValueOf<typeof Label>): boolean {
  return archiveTime.seconds !== 0;
}
