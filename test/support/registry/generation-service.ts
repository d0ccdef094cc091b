// The service that runs remote plugins.
import { create, fromBinary, type MessageInitShape, toBinary } from "@bufbuild/protobuf";
import {
  type CodeGeneratorRequest,
  CodeGeneratorRequestSchema,
  CodeGeneratorResponseSchema,
  FileDescriptorSetSchema,
} from "@bufbuild/protobuf/wkt";
import { GENERATE_CODE } from "../../../src/registry/generation-api.js";
import { BOOL, message, repeated } from "../../../src/system/util/declare-message.js";
import { type ConnectServer, Refusal } from "./server.js";

const ImageMetadata = message({ files: [1, repeated(message({ buf: [8042, message({ isImport: [1, BOOL] })] }))] });

export type HostedPlugin = (request: CodeGeneratorRequest) => MessageInitShape<typeof CodeGeneratorResponseSchema>;

export function serveGeneration(server: ConnectServer, plugins: Map<string, HostedPlugin>) {
  server.handle(GENERATE_CODE, ({ image, requests }) => {
    const protoFile = fromBinary(FileDescriptorSetSchema, image).file;
    const { files } = ImageMetadata.decode(image);
    return {
      responses: requests.map(({ plugin: { owner, name }, options, includeImports, includeWkt }) => {
        const plugin = plugins.get(`${owner}/${name}`);
        if (!plugin) throw new Refusal("not_found", `the plugin ${owner}/${name} was not found`);
        const fileToGenerate = protoFile
          .map(({ name }) => name)
          .filter(
            (path, index) =>
              !files[index].buf.isImport || (includeImports && (includeWkt || !path.startsWith("google/protobuf/"))),
          );
        const request = create(CodeGeneratorRequestSchema, { protoFile, fileToGenerate, parameter: options.join(",") });
        return {
          response: toBinary(CodeGeneratorResponseSchema, create(CodeGeneratorResponseSchema, plugin(request))),
        };
      }),
    };
  });
}

/** For each file to generate it writes `PATH.txt`, which holds the parameter and the file's messages. */
export const listingPlugin: HostedPlugin = ({ protoFile, fileToGenerate, parameter }) => ({
  file: protoFile
    .filter(({ name }) => fileToGenerate.includes(name))
    .map(({ name, messageType }) => ({
      name: `${name}.txt`,
      content: `${parameter}: ${messageType.map((each) => each.name).join(" ")}`,
    })),
});
