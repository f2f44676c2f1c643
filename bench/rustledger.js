// Checks a Beancount file with @rustledger/wasm, as `bean-check` would. In JavaScript, so that no loader adds its time.
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import process from "node:process";
import { initSync, validateSource } from "@rustledger/wasm";

initSync({ module: readFileSync(createRequire(import.meta.url).resolve("@rustledger/wasm/rustledger_wasm_bg.wasm")) });
const { valid, errors } = validateSource(readFileSync(process.argv[2], "utf8"));
if (!valid) throw new Error(errors[0].message);
