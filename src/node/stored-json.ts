// Checks the shape of the JSON files that we leave on a disk, where anything can happen to them.

type Validator = (value: unknown) => boolean;

export const text: Validator = (value) => typeof value === "string";

export const optional =
  (isValid: Validator): Validator =>
  (value) =>
    value === undefined || isValid(value);

export const oneOf =
  (...choices: unknown[]): Validator =>
  (value) =>
    choices.includes(value);

export const listOf =
  (isValid: Validator): Validator =>
  (value) =>
    Array.isArray(value) && value.every(isValid);

export const shaped =
  (members: Record<string, Validator>): Validator =>
  (value) =>
    typeof value === "object" &&
    value !== null &&
    Object.entries(members).every(([key, isValid]) => isValid(Reflect.get(value, key)));

export const staysInside: Validator = (value) => typeof value === "string" && !value.split(/[\\/]/).includes("..");

export function parsedJson(json: string): unknown {
  try {
    return JSON.parse(json);
  } catch {
    return undefined;
  }
}
