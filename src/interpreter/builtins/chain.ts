import { Halt, unsupported } from "../../diagnostics/problem.ts";
import { quote } from "../../diagnostics/wording.ts";
import { showNumber } from "../../numbers/exact.ts";
import type { PathDomain } from "../../types/types.ts";
import { COST } from "../../values/costs.ts";
import { formatAddress, formatPath } from "../../values/printer.ts";
import { abort } from "../../values/runtime.ts";
import { joinText } from "../../values/text.ts";
import type { SignatureValue } from "../../values/values.ts";
import {
  type AddressValue,
  type ArrayValue,
  type Instance,
  NIL,
  type PathValue,
  rawValueOf,
  SIGNATURE_ALGORITHMS,
  Some,
  type Tagged,
  type Value,
} from "../../values/values.ts";
import type { Globals, Implementation, Implementations } from "./implementation.ts";
import { byteArray, bytesOf } from "./numbers.ts";

// The values that name things on a chain.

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

/** A built-in that `chain/natives/` implements. Without a chain it is `unsupported`. */
function native(name?: string): Implementation {
  return (site) => {
    const { compiler, node } = site;
    const wanted = name ?? node.native ?? "";
    const implementation = compiler.interpreter.findNative(wanted);
    if (implementation) return implementation(site);
    return () => {
      throw new Halt(unsupported(`${quote(wanted)} here`, node));
    };
  };
}

function algorithmNamed(algorithm: SignatureValue["algorithm"]): Implementation {
  const value: SignatureValue = { kind: "signature", algorithm };
  return () => () => value;
}

type Single = "native" | "hash.hashWithTag" | "resource.owner" | "resource.uuid";

export const CHAIN_BUILTINS: Implementations<
  "address" | "Address" | "path" | "block" | "contract" | "signature" | "Signature"
> &
  Record<Single, Implementation> &
  Globals<"Address" | `${"Storage" | "Public" | "Private"}Path` | "getCurrentBlock" | "SignatureAlgorithm"> = {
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

  native: native(),
  "contract.account": native("contract.account"),
  "resource.owner": native("resource.owner"),
  "resource.uuid":
    ({ runtime, node }) =>
    ({ uuid }: Instance) => {
      runtime.host.assume("uuid", node);
      return BigInt(uuid);
    },

  "hash.hashWithTag": native("HashAlgorithm.hashWithTag"),
  "global.SignatureAlgorithm": () => (rawValue: bigint) => {
    const algorithm = SIGNATURE_ALGORITHMS[Number(rawValue) - 1];
    return algorithm === undefined ? NIL : new Some({ kind: "signature", algorithm });
  },
  "signature.rawValue": () => rawValueOf,
  "Signature.ECDSA_P256": algorithmNamed("ECDSA_P256"),
  "Signature.ECDSA_secp256k1": algorithmNamed("ECDSA_secp256k1"),
  "Signature.BLS_BLS12_381": algorithmNamed("BLS_BLS12_381"),

  "global.StoragePath": path("storage"),
  "global.PublicPath": path("public"),
  "global.PrivatePath": path("private"),
  "path.toString":
    ({ runtime, node }) =>
    (value: PathValue) =>
      joinText(runtime, [formatPath(value)], "", node),

  "global.getCurrentBlock": native("getCurrentBlock"),
  "block.timestamp": native("Block.timestamp"),
  "block.height": native("Block.height"),
  "block.id": native("Block.id"),
  "block.view": native("Block.view"),
};
