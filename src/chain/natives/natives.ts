import type { Implementation } from "../../interpreter/builtins/implementation.ts";
import { TEST_NATIVES } from "../emulator/natives.ts";
import { ACCOUNT_NATIVES } from "./accounts.ts";
import { BLOCK_NATIVES } from "./blocks.ts";
import { CAPABILITY_NATIVES } from "./capabilities.ts";
import { CONTRACT_NATIVES } from "./contracts.ts";
import { CONTROLLER_NATIVES } from "./controllers.ts";
import { CRYPTO_NATIVES } from "./cryptography.ts";
import { INBOX_NATIVES } from "./inbox.ts";
import { KEY_NATIVES } from "./keys.ts";
import type { Natives } from "./native.ts";
import { beyond } from "./native.ts";
import { STORAGE_NATIVES } from "./storage.ts";

const NATIVES: Natives = {
  ...ACCOUNT_NATIVES,
  ...STORAGE_NATIVES,
  ...CAPABILITY_NATIVES,
  ...CONTROLLER_NATIVES,
  ...INBOX_NATIVES,
  ...KEY_NATIVES,
  ...CONTRACT_NATIVES,
  ...BLOCK_NATIVES,
  ...CRYPTO_NATIVES,
  ...TEST_NATIVES,
};

const EVM = beyond("executing EVM code", "cadnum's chain has no EVM.");

export function findNative(name: string): Implementation | undefined {
  return name.startsWith("InternalEVM.") ? EVM : NATIVES[name];
}
