// Excel keeps an add-in's settings in the file. The playground does so in a part of its own.
import { strFromU8, strToU8, unzipSync, zipSync } from "fflate";

export type StoredSettings = Readonly<Record<string, unknown>>;

const PART = "playground/settings.xml";

export function withSettings(bytes: Uint8Array<ArrayBuffer>, settings: StoredSettings): Uint8Array<ArrayBuffer> {
  if (Object.keys(settings).length === 0) return bytes;
  const part = strToU8(`<settings>${encodeURIComponent(JSON.stringify(settings))}</settings>`);
  return new Uint8Array(zipSync({ ...unzipSync(bytes), [PART]: part }));
}

/** None for a file that another program saved. */
export function settingsIn(bytes: Uint8Array): StoredSettings {
  const part = unzipSync(bytes, { filter: ({ name }) => name === PART })[PART];
  const text = part && /^<settings>(.*)<\/settings>$/.exec(strFromU8(part))?.[1];
  return text ? (JSON.parse(decodeURIComponent(text)) as StoredSettings) : {};
}
