import { message, repeated, STRING } from "../system/util/declare-message.js";
import { method } from "./method.js";
import { Timestamp } from "./module-api.js";

const SERVICE = "buf.registry.owner.v1.OrganizationService";
const CHANGING = { changesRegistry: true };

export const Organization = message({ id: [1, STRING], createTime: [2, Timestamp], name: [4, STRING] });
const Organizations = message({ organizations: [1, repeated(Organization)] });
const Ref = message({ name: [2, STRING] });
const Refs = message({ refs: [1, repeated(Ref)] });
const Creations = message({ values: [1, repeated(message({ name: [1, STRING] }))] });
const Updates = message({
  values: [1, repeated(message({ ref: [1, Ref], description: [2, STRING], url: [3, STRING] }))],
});

export const ORGANIZATION_API = {
  get: method(`${SERVICE}/GetOrganizations`, Refs, Organizations),
  create: method(`${SERVICE}/CreateOrganizations`, Creations, Organizations, CHANGING),
  update: method(`${SERVICE}/UpdateOrganizations`, Updates, Organizations, CHANGING),
  delete: method(`${SERVICE}/DeleteOrganizations`, Refs, message({}), CHANGING),
};
