import type { AssetKind } from "../../registry/asset-api.js";
import type { Command } from "../frame/command.js";
import * as assets from "./assets.js";
import * as commits from "./commits.js";
import * as labels from "./labels.js";
import * as organizations from "./organizations.js";
import * as sdks from "./sdks.js";

/** What modules, plugins and policies all have, by the words after `registry KIND`. */
export const ASSET_COMMANDS = {
  create: assets.create,
  delete: assets.remove,
  info: assets.info,
  "settings update": assets.update,
  "commit add-label": commits.addLabel,
  "commit info": commits.info,
  "commit list": commits.list,
  "commit resolve": commits.resolve,
  "label archive": (kind: AssetKind): Command => labels.archive(kind, "archive", "Archived"),
  "label info": labels.info,
  "label list": labels.list,
  "label unarchive": (kind: AssetKind): Command => labels.archive(kind, "unarchive", "Unarchived"),
};

/** The others, by the words after `registry`. */
export const SINGLE_COMMANDS = {
  "module deprecate": assets.setModuleState("deprecated", "Module deprecated."),
  "module undeprecate": assets.setModuleState("active", "Module undeprecated."),
  "organization create": organizations.create,
  "organization delete": organizations.remove,
  "organization info": organizations.info,
  "organization update": organizations.update,
  "sdk info": sdks.info,
  "sdk version": sdks.version,
};
