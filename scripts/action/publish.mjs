// Pushes the named modules to their registry, and archives the label of a deleted branch or tag.
import { event, eventName, flagFor, input, isOn } from "./inputs.mjs";
import { strop } from "./strop.mjs";

const NOTHING = { passed: true, notes: [] };

export function push(cwd) {
  return whenDue("push", eventName === "push" && !event.deleted, cwd, () => {
    const { GITHUB_SERVER_URL: server, GITHUB_REPOSITORY: repository, GITHUB_SHA: commit } = process.env;
    const creation = ["--create", ...flagFor("create-visibility", input("push_create_visibility"))];
    const flags = [
      "--exclude-unnamed",
      "--git-metadata",
      `--source-control-url=${server}/${repository}/commit/${commit}`,
      ...(isOn("push_disable_create") ? [] : creation),
    ];
    const { status, lines, notes } = strop(["push", ...flags, "--", input("input") || "."], cwd);
    return { passed: status === 0, notes: [...notes, ...lines.map((pushed) => notice(`Pushed ${pushed}`))] };
  });
}

export function archive(cwd) {
  if (eventName !== "delete") return NOTHING;
  return whenDue("archive", true, cwd, (modules) => {
    const results = modules.map((module) => archiveLabel(`${module}:${event.ref}`, cwd));
    return { passed: results.every(({ passed }) => passed), notes: results.flatMap(({ notes }) => notes) };
  });
}

/** Not every branch was pushed, so the label may be missing. */
function archiveLabel(label, cwd) {
  const { status, lines, notes } = strop(["registry", "module", "label", "archive", "--if-exists", "--", label], cwd);
  return { passed: status === 0, notes: [...notes, ...lines.map(notice)] };
}

/** Does the work for the input's named modules, if the event or the input `name` calls for it and there is a token. */
function whenDue(name, isItsEvent, cwd, work) {
  if (!isOn(name, isItsEvent && !event.repository?.fork)) return NOTHING;
  // A BUF_TOKEN that is there to read private dependencies must not publish anything unasked.
  const isAsked = input(name) !== "";
  if (!input("token") && !(isAsked && process.env.BUF_TOKEN)) {
    const isExpected = isAsked || process.env.BUF_TOKEN;
    return isExpected ? { passed: true, notes: [notice(`No ${name}: the input "token" is empty.`)] } : NOTHING;
  }
  const { status, lines, notes } = strop(["ls-files", "--format=json", "--", input("input") || "."], cwd);
  if (status !== 0) return { passed: false, notes };
  const modules = [...new Set(lines.map((line) => JSON.parse(line).module).filter(Boolean))];
  return modules.length > 0 ? work(modules) : { passed: true, notes: [notice(`No ${name}: no module has a name.`)] };
}

function notice(message) {
  return { level: "notice", message };
}
