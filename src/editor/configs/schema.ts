// As much of JSON Schema as it takes to say what may stand at a place in a config.
import { ITEM } from "./cursor.js";

export interface Schema {
  readonly description?: string;
  readonly type?: string | readonly string[];
  readonly enum?: readonly unknown[];
  readonly properties?: Readonly<Record<string, Schema>>;
  readonly additionalProperties?: Schema;
  readonly items?: Schema;
  readonly $ref?: string;
  readonly definitions?: Readonly<Record<string, Schema>>;
  readonly allOf?: readonly Schema[];
  readonly if?: Schema;
  readonly then?: Schema;
  readonly else?: Schema;
}

/** Every schema that applies at the end of these keys, in a config of this version. */
export function schemasAt(root: Schema, version: string, keys: readonly string[]): Schema[] {
  function expand(schema: Schema | undefined): Schema[] {
    if (typeof schema !== "object") return [];
    const isOtherVersion = schema.if?.properties?.version?.enum?.includes(version) === false;
    const target = root.definitions?.[schema.$ref?.split("/").at(-1) ?? ""];
    return [
      schema,
      ...[target, ...(schema.allOf ?? []), isOtherVersion ? undefined : schema.then, schema.else].flatMap(expand),
    ];
  }
  const childOf = (schema: Schema, key: string): Schema | undefined =>
    key === ITEM ? schema.items : (schema.properties?.[key] ?? schema.additionalProperties);
  return keys.reduce((schemas, key) => schemas.flatMap((schema) => expand(childOf(schema, key))), expand(root));
}

export function descriptionIn(schemas: readonly Schema[]): string | undefined {
  return schemas.find(({ description }) => description)?.description;
}
