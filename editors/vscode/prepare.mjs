// Copies in what the extension shares with the command.
import { cpSync } from "node:fs";

for (const path of ["schemas", "LICENSE"]) {
  cpSync(new URL(`../../${path}`, import.meta.url), new URL(path, import.meta.url), { recursive: true });
}
