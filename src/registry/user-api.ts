// Who a token belongs to. Like buf, login asks the older service, which every registry has.
import { INT, message, STRING } from "../system/util/declare-message.js";
import { method } from "./method.js";
import { Timestamp } from "./module-api.js";

export const USER_TYPES = ["UNSPECIFIED", "STANDARD", "BOT", "SYSTEM"].map((name) => `USER_TYPE_${name}`);
export const USER_STATES = ["UNSPECIFIED", "ACTIVE", "INACTIVE"].map((name) => `USER_STATE_${name}`);

export const User = message({
  id: [1, STRING],
  createTime: [2, Timestamp],
  name: [4, STRING],
  type: [5, INT],
  state: [6, INT],
});

export const GET_CURRENT_USER = method(
  "buf.registry.owner.v1.UserService/GetCurrentUser",
  message({}),
  message({ user: [1, User] }),
);
export const GET_CURRENT_USER_V1ALPHA1 = method(
  "buf.alpha.registry.v1alpha1.AuthnService/GetCurrentUser",
  message({}),
  message({ user: [1, message({ name: [4, STRING] })] }),
);
