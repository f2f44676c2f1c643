import { readOnly } from "./failure.ts";
import type { Channel } from "./request.ts";

/** Settings are kept as JSON text, since Office.js turns some values that it is given into dates. */
export function readSetting(channel: Channel, key: string): Promise<unknown> {
  return channel.ask((workbook) => {
    const setting = workbook.settings.getItemOrNullObject(key).load("value");
    return () => {
      try {
        return setting.isNullObject ? undefined : JSON.parse(String(setting.value));
      } catch {
        return undefined;
      }
    };
  });
}

export async function writeSetting(channel: Channel, key: string, value: unknown): Promise<void> {
  const isReadOnly = await channel.ask((workbook) => {
    workbook.load("readOnly");
    return () => workbook.readOnly;
  });
  if (isReadOnly) throw readOnly();
  await channel.tell(({ settings }) =>
    value === undefined ? settings.getItemOrNullObject(key).delete() : void settings.add(key, JSON.stringify(value)),
  );
}
