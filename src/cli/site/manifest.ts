/** Excel knows an installed add-in by this, so it never changes. The installers name it too. */
export const RELEASED_ID = "f840ea7d-532b-4603-936f-c8d34558f0d7";
const DEVELOPMENT_URL = "https://localhost:3000/";

/** Office wants four numbers and refuses a version below 1.0, so the package's three follow a 1. */
export const manifestVersion = (packageVersion: string): string => `1.${packageVersion.replace(/[-+].*/, "")}`;

export const escapeMarkup = (text: string): string => text.replace(/[&<>"']/g, (mark) => `&#${mark.charCodeAt(0)};`);

/** The checkout's manifest, as that of the released add-in at an address. */
export const hostedManifest = (development: string, url: string, version: string): string =>
  development
    .replace(/<Id>.*<\/Id>/, `<Id>${RELEASED_ID}</Id>`)
    .replace(/<Version>.*<\/Version>/, `<Version>${version}</Version>`)
    .replace("Tallyrow (development)", "Tallyrow")
    .replaceAll(DEVELOPMENT_URL, () => escapeMarkup(url));
