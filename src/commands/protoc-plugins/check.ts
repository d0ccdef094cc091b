import { runBreaking } from "../../check/breaking.js";
import { withExtraRules } from "../../check/extra-rules.js";
import type { Checked } from "../../check/findings.js";
import { lintSelected } from "../../check/lint/lint.js";
import { openOptions, type Session } from "../../check/session.js";
import type { Schema } from "../../compiler/schema/model.js";
import type { Setting } from "../../config/setting.js";
import { buildInput, selectedImage } from "../../engine/inputs.js";
import { narrowImage } from "../../image/decode/select.js";
import { parseReference } from "../../workspace/input/parse-reference.js";
import { readImage } from "../../workspace/open/image.js";
import type { LoadOptions } from "../../workspace/open/workspace.js";
import type { CheckRequest } from "./messages.js";
import type { Parameters } from "./parameters.js";
import { markUnusedImports } from "./unused-imports.js";
import { pluginWorkspace } from "./workspace.js";

const FOLLOWING_LINKS = { disableSymlinks: false };

export async function lintRequest(
  { schema, targets }: CheckRequest,
  parameters: Setting<Parameters>,
  session: Session,
): Promise<Checked[]> {
  // The paths keep the baseline's entries for other files from being called stale.
  const workspace = await pluginWorkspace(parameters, { ...openOptions(FOLLOWING_LINKS, session), paths: targets });
  markUnusedImports(schema);
  return [await lintSelected(selectedImage(schema, workspace), { withSources: false }, session)];
}

export async function compareRequest(
  { schema, targets }: CheckRequest,
  parameters: Setting<Parameters>,
  session: Session,
): Promise<Checked[]> {
  const {
    against_input: reference,
    exclude_imports: excludeImports = false,
    limit_to_input_files: limitToInputFiles = false,
  } = parameters.value;
  if (!reference) throw parameters.get("against_input").failure('"against_input" must name the earlier version');
  const options = openOptions(FOLLOWING_LINKS, session);
  const current = selectedImage(schema, await withExtraRules(await pluginWorkspace(parameters, options), session));
  const earlier = await earlierSchema(reference, options);
  const against = limitToInputFiles ? narrowImage(earlier, targets, []) : earlier;
  if (against.files.length === 0) {
    session.log.warn('"against_input" has none of the files given to protoc, so nothing was compared');
    return [];
  }
  return runBreaking(undefined, current, { against, excludeImports, limitToInputFiles, ...FOLLOWING_LINKS }, session);
}

async function earlierSchema(reference: string, options: LoadOptions): Promise<Schema> {
  const parsed = parseReference(reference);
  return parsed.format === "image" ? readImage(parsed, options) : (await buildInput(reference, options)).schema;
}
