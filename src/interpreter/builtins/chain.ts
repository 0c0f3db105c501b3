import { Halt, unsupported } from "../../diagnostics/problem.ts";
import { showNumber } from "../../numbers/exact.ts";
import type { PathDomain } from "../../types/types.ts";
import { COST } from "../../values/costs.ts";
import { formatAddress, formatPath } from "../../values/printer.ts";
import { abort } from "../../values/runtime.ts";
import { joinText } from "../../values/text.ts";
import {
  type AddressValue,
  type ArrayValue,
  NIL,
  type PathValue,
  Some,
  type Tagged,
  type Value,
} from "../../values/values.ts";
import type { Globals, Implementation, Implementations } from "./implementation.ts";
import { byteArray, bytesOf } from "./numbers.ts";

// The values that name things on a chain, and the little that is known of one.

const ADDRESS_BYTES = 8;

export function address(value: bigint): AddressValue {
  return { kind: "address", value };
}

function path(domain: PathDomain): Implementation {
  return ({ compiler }) => {
    compiler.cost += COST.capture;
    return (identifier: string) => new Some({ kind: "path", domain, identifier });
  };
}

function blockField(name: string, setting: "blockTime" | "blockHeight", flag: string): Implementation {
  return ({ runtime, node }) =>
    () => {
      const value = runtime.host[setting];
      if (value !== undefined) return value;
      throw new Halt({
        ...unsupported(`the block's \`${name}\``, node, "A chain decides it."),
        message: `the block's \`${name}\` is unknown`,
        label: "read here",
        help: `give it with ${flag}, or the \`${setting}\` option`,
      });
    };
}

export function notYet(feature: string): Implementation {
  return ({ node }) =>
    () => {
      throw new Halt(unsupported(feature, node));
    };
}

export const CHAIN_BUILTINS: Omit<
  Implementations<"address" | "Address" | "path" | "block" | "contract" | "resource" | "signature" | "Signature">,
  "resource.forEachAttachment"
> & { native: Implementation } & Globals<
    "Address" | `${"Storage" | "Public" | "Private"}Path` | "getCurrentBlock" | "SignatureAlgorithm"
  > = {
  "global.Address":
    ({ runtime, node }) =>
    (number: Tagged) => {
      runtime.requireInRange(number, node);
      const { type, value } = number;
      if (BigInt.asUintN(8 * ADDRESS_BYTES, value) === value) return address(value);
      return abort(
        value < 0n ? "underflow" : "overflow",
        node,
        `${showNumber(type, value)} does not fit in an Address`,
        {
          notes: ["An address is a number from 0 to 0xffffffffffffffff."],
        },
      );
    },

  "Address.fromString": ({ compiler }) => {
    compiler.cost += COST.text;
    return (_: Value, text: string) =>
      /^0x[\da-fA-F]{0,16}$/.test(text) ? new Some(address(BigInt(`0x0${text.slice(2)}`))) : NIL;
  },

  "Address.fromBytes":
    ({ node }) =>
    (_: Value, bytes: ArrayValue) => {
      if (bytes.items.length > ADDRESS_BYTES)
        throw new Halt(unsupported("addresses of more than 8 bytes", node, "Cadence fails internally here."));
      return address(bytesOf(bytes).reduce((sum, byte) => (sum << 8n) | BigInt(byte), 0n));
    },

  "address.toString": ({ compiler }) => {
    compiler.cost += COST.text;
    return ({ value }: AddressValue) => formatAddress(value);
  },

  "address.toBytes":
    ({ runtime, node }) =>
    ({ value }: AddressValue) => {
      const bytes = new DataView(new ArrayBuffer(ADDRESS_BYTES));
      bytes.setBigUint64(0, value);
      return byteArray(runtime, new Uint8Array(bytes.buffer), node);
    },

  native: notYet("accounts"),
  "contract.account": notYet("accounts"),
  "resource.uuid": notYet("a resource's `uuid`"),
  "resource.owner": notYet("a resource's `owner`"),
  "block.id": notYet("blocks"),
  "block.view": notYet("blocks"),
  "global.SignatureAlgorithm": notYet("cryptography"),
  "signature.rawValue": notYet("cryptography"),
  "Signature.ECDSA_P256": notYet("cryptography"),
  "Signature.ECDSA_secp256k1": notYet("cryptography"),
  "Signature.BLS_BLS12_381": notYet("cryptography"),

  "global.StoragePath": path("storage"),
  "global.PublicPath": path("public"),
  "global.PrivatePath": path("private"),
  "path.toString":
    ({ runtime, node }) =>
    (value: PathValue) =>
      joinText(runtime, [formatPath(value)], "", node),

  "global.getCurrentBlock": () => () => ({ kind: "block" }),
  "block.timestamp": blockField("timestamp", "blockTime", "--block-time"),
  "block.height": blockField("height", "blockHeight", "--block-height"),
};
