// Workspaces with one large message, as message.binpb, message.json and message.txtpb, for the rows of `convert`.
import { execFileSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { TOOLS } from "./references.mjs";

const SCHEMA = `syntax = "proto3";
package shop;
import "google/protobuf/timestamp.proto";
message Orders { repeated Order orders = 1; }
message Order {
  enum State { STATE_UNSPECIFIED = 0; STATE_OPEN = 1; STATE_SHIPPED = 2; }
  message Item { string sku = 1; uint32 count = 2; double price = 3; float weight = 4; }
  int64 id = 1;
  string customer_name = 2;
  State state = 3;
  google.protobuf.Timestamp create_time = 4;
  repeated Item items = 5;
  map<string, string> labels = 6;
  repeated sint32 offsets = 7;
  bytes token = 8;
  oneof payment { string card = 9; bool is_invoiced = 10; }
}
`;

function order(index) {
  const item = (n) => ({ sku: `SKU-${index % 997}-${n}`, count: n + 1, price: (index % 9973) / 100, weight: n + 0.1 });
  return {
    id: String(1e12 + index * 7919),
    customerName: `Customer ${index} Müller`,
    state: index % 3 ? "STATE_SHIPPED" : "STATE_OPEN",
    createTime: new Date(17e11 + index * 60_001).toISOString(),
    items: Array.from({ length: 1 + (index % 4) }, (_, n) => item(n)),
    labels: { region: `eu-${index % 7}`, channel: "web" },
    offsets: [index, -index, 3, -4],
    token: Buffer.from(`token-${index}`).toString("base64"),
    ...(index % 2 ? { card: "4000 0000" } : { isInvoiced: true }),
  };
}

/** Orders with fields of most kinds, which take 7 MB as binpb. */
export function orders(folder) {
  writeFileSync(join(folder, "shop.proto"), SCHEMA);
  writeFileSync(
    join(folder, "message.json"),
    JSON.stringify({ orders: Array.from({ length: 38_000 }, (_, n) => order(n)) }),
  );
  for (const to of ["message.binpb", "message.txtpb"]) {
    execFileSync(TOOLS.buf[0], ["convert", "--type=shop.Orders", "--from=message.json", `--to=${to}`], { cwd: folder });
  }
}
