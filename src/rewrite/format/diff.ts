import { unifiedDiff } from "../../check/report/diff.js";
import { decodeText } from "../../system/decode.js";

/** What `diff -u PATH.orig PATH` prints, as in buf. It compares bytes, so that it applies whatever the encoding. */
export function formatDiff(path: string, before: Uint8Array, after: Buffer, now: Date): Buffer {
  const diff = unifiedDiff({
    path: "",
    before: comparable(before).toString("latin1"),
    after: after.toString("latin1"),
  });
  const time = now.toISOString().replace("T", " ").replace("Z", "000000 +0000");
  const header = `diff -u ${path}.orig ${path}\n--- ${path}.orig\t${time}\n+++ ${path}\t${time}\n`;
  return Buffer.concat([Buffer.from(header), Buffer.from(diff.slice(diff.indexOf("@@")), "latin1")]);
}

/** UTF-16 would be unreadable, so it is shown as UTF-8. The mark on its first line stands for the change of encoding. */
function comparable(bytes: Uint8Array): Buffer {
  const { text, encoding } = decodeText(bytes);
  return encoding.startsWith("utf-16") ? Buffer.from(`\ufeff${text}`) : Buffer.from(bytes);
}
