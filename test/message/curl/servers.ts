// Loopback servers of two independent makes, for one small service.
import { readFileSync } from "node:fs";
import * as http from "node:http";
import * as http2 from "node:http2";
import * as https from "node:https";
import { join } from "node:path";
import { createFileRegistry, fromBinary, toBinary } from "@bufbuild/protobuf";
import { FileDescriptorProtoSchema, FileDescriptorSetSchema } from "@bufbuild/protobuf/wkt";
import { Code, ConnectError } from "@connectrpc/connect";
import { connectNodeAdapter } from "@connectrpc/connect-node";
import * as grpc from "@grpc/grpc-js";
import { loadSync } from "@grpc/proto-loader";
import { ReflectionService } from "@grpc/reflection";
import { generate } from "selfsigned";
import { encodeImage } from "../../../src/image/encode.js";
import { compileFiles } from "../../support/compile.js";

export const SCHEMA = {
  "note.proto": `syntax = "proto3";
    package echo;
    import "google/protobuf/any.proto";
    message Note { string text = 1; int64 count = 2; int32 fail = 3; google.protobuf.Any extra = 4;
      map<string, Mood> moods = 5; }
    enum Mood { CALM = 0; CROSS = 1; }`,
  "echo.proto": `syntax = "proto3";
    package echo;
    import "note.proto";
    service Echo {
      rpc Say(Note) returns (Note);
      rpc Count(Note) returns (stream Note);
      rpc Sum(stream Note) returns (Note);
      rpc Chat(stream Note) returns (stream Note);
    }`,
};
/** Nothing imports it, so a client has to ask for it by name. */
const DETAIL = { "detail.proto": 'syntax = "proto3"; package echo; message Detail { string why = 1; }' };

function registryOf(files) {
  return createFileRegistry(fromBinary(FileDescriptorSetSchema, encodeImage(compileFiles(files).schema)));
}

/** `details` are attached to every failure, after an echo.Detail. */
function connectHandler({ reflection = ["v1", "v1alpha"], details = [], requests = [] } = {}) {
  const registry = registryOf({ ...SCHEMA, ...DETAIL });
  const check = (note) => {
    if (!note.fail) return note;
    const detail = { desc: registry.getMessage("echo.Detail"), value: { why: "asked" } };
    const error = new ConnectError("as <asked>", note.fail, { "x-why": "asked" }, [detail]);
    error.details.push(...details);
    throw error;
  };
  const handle = connectNodeAdapter({
    routes(router) {
      router.service(registry.getService("echo.Echo"), {
        say: (note) => (note.text === "hang" ? new Promise(() => {}) : check(note)),
        async *count(note) {
          for (let count = 1n; count <= note.count; count++) yield { count };
          check(note);
        },
        async sum(notes) {
          let count = 0n;
          for await (const note of notes) count += check(note).count;
          return { count };
        },
        async *chat(notes) {
          for await (const note of notes) yield check(note);
        },
      });
      for (const version of reflection) addReflection(router, version, registry);
    },
  });
  return (request, response) => {
    requests.push(request);
    handle(request, response);
  };
}

/** Answers with one file at a time, so that the client has to ask for imports. */
function addReflection(router, version, registry) {
  const path = `node_modules/@grpc/reflection/build/proto/grpc/reflection/${version}/reflection.proto`;
  const types = registryOf({ "reflection.proto": readFileSync(join(process.cwd(), path)) });
  const answer = ({ case: kind, value }) => {
    if (kind === "listServices") return { case: "listServicesResponse", value: { service: [{ name: "echo.Echo" }] } };
    const file = kind === "fileByFilename" ? registry.getFile(value) : registry.get(value)?.file;
    if (!file) return { case: "errorResponse", value: { errorCode: Code.NotFound, errorMessage: "no such thing" } };
    const fileDescriptorProto = [toBinary(FileDescriptorProtoSchema, file.proto)];
    return { case: "fileDescriptorResponse", value: { fileDescriptorProto } };
  };
  router.service(types.getService(`grpc.reflection.${version}.ServerReflection`), {
    async *serverReflectionInfo(questions) {
      for await (const { messageRequest } of questions) yield { messageResponse: answer(messageRequest) };
    },
  });
}

const MAKERS = {
  h1: (handler) => http.createServer(handler),
  h2c: (handler) => http2.createServer(handler),
  h1s: (handler, tls) => https.createServer(tls, handler),
  h2s: (handler, tls) => http2.createSecureServer({ ...tls, allowHTTP1: true }, handler),
};

export async function startConnect(kind, { tls = undefined, socketPath = undefined, ...options } = {}) {
  const requests = [];
  const server = MAKERS[kind](connectHandler({ ...options, requests }), tls);
  const sockets = [];
  server.on(tls ? "secureConnection" : "connection", (socket) => sockets.push(socket));
  await new Promise((done) => server.listen(socketPath ?? { port: 0, host: "127.0.0.1" }, done));
  const url = `http${tls ? "s" : ""}://127.0.0.1:${server.address().port ?? 9}`;
  const close = () => {
    server.close();
    for (const socket of sockets) socket.destroy();
  };
  return { url, requests, close };
}

/** `folder` holds SCHEMA. */
export async function startGrpc(folder: string) {
  const definition = loadSync("echo.proto", { includeDirs: [folder], longs: String });
  const server = new grpc.Server();
  const failure = ({ fail }) => (fail ? { code: fail, details: "as <asked>" } : null);
  server.addService(definition["echo.Echo"], {
    Say: ({ request }, done) => done(failure(request), request),
    Count(call) {
      for (let count = 1; count <= Number(call.request.count); count++) call.write({ count });
      if (call.request.fail) call.emit("error", failure(call.request));
      else call.end();
    },
    Sum(call, done) {
      let count = 0n;
      call.on("data", (note) => (count += BigInt(note.count ?? 0))).on("end", () => done(null, { count: `${count}` }));
    },
    Chat: (call) => call.on("data", (note) => call.write(note)).on("end", () => call.end()),
  });
  new ReflectionService(definition).addToServer(server);
  const port = await new Promise((resolve, reject) =>
    server.bindAsync("127.0.0.1:0", grpc.ServerCredentials.createInsecure(), (error, bound) =>
      error ? reject(error) : resolve(bound),
    ),
  );
  return { url: `http://127.0.0.1:${port}`, close: () => server.forceShutdown() };
}

/** Self-signed, for a server or a client. */
export async function certificate(...altNames: ({ type: 2; value: string } | { type: 7; ip: string })[]) {
  const extensions = [
    { name: "basicConstraints", cA: true },
    { name: "subjectAltName", altNames },
  ];
  const made = await generate([{ name: "commonName", value: "test" }], {
    keyType: "ec",
    algorithm: "sha256",
    extensions,
  });
  return { key: made.private, cert: made.cert };
}
