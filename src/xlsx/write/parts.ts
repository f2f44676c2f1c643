import { relationshipsPart } from "../archive.ts";
import { NAMESPACES } from "../constants.ts";
import { element, list, XML_HEAD } from "../xml/text.ts";
import type { FileToPack } from "../zip/pack.ts";

const OFFICE = "application/vnd.openxmlformats-officedocument";

/** By the last word of the relationship that leads to such a part. */
export const CONTENT_TYPES = {
  officeDocument: `${OFFICE}.spreadsheetml.sheet.main+xml`,
  worksheet: `${OFFICE}.spreadsheetml.worksheet+xml`,
  styles: `${OFFICE}.spreadsheetml.styles+xml`,
  customProperty: `${OFFICE}.spreadsheetml.customProperty`,
  table: `${OFFICE}.spreadsheetml.table+xml`,
  drawing: `${OFFICE}.drawing+xml`,
  chart: `${OFFICE}.drawingml.chart+xml`,
  "custom-properties": `${OFFICE}.custom-properties+xml`,
  webextensiontaskpanes: "application/vnd.ms-office.webextensiontaskpanes+xml",
  webextension: "application/vnd.ms-office.webextension+xml",
} as const;

const ADDIN_RELATIONSHIPS = "http://schemas.microsoft.com/office/2011/relationships";

/** A part of a new file, with the parts that it leads to. */
export interface PackagePart {
  readonly name: string;
  readonly kind: keyof typeof CONTENT_TYPES;
  /** Called when the parts before it have been written. */
  readonly content: () => FileToPack["content"];
  readonly children?: readonly PackagePart[];
}

/** The id by which a part knows its child at this index. */
export const relationshipId = (index: number): string => `rId${index + 1}`;

/** The files of a package: its content types, and each part with its relationships. */
export function* packageFiles(parts: readonly PackagePart[]): Generator<FileToPack> {
  const types = [
    element("Default", { Extension: "rels", ContentType: "application/vnd.openxmlformats-package.relationships+xml" }),
    element("Default", { Extension: "xml", ContentType: "application/xml" }),
    ...flatten(parts).map(({ name, kind }) =>
      element("Override", { PartName: `/${name}`, ContentType: CONTENT_TYPES[kind] }),
    ),
  ];
  yield { name: "[Content_Types].xml", content: XML_HEAD + list("Types", types, { xmlns: NAMESPACES.contentTypes }) };
  yield linksTo(parts, "");
  for (const { name, content, children = [] } of flatten(parts)) {
    yield { name, content: content() };
    if (children.length > 0) yield linksTo(children, name);
  }
}

const flatten = (parts: readonly PackagePart[]): PackagePart[] =>
  parts.flatMap((part) => [part, ...flatten(part.children ?? [])]);

function linksTo(parts: readonly PackagePart[], source: string): FileToPack {
  const links = parts.map(({ name, kind }, index) => ({
    id: relationshipId(index),
    type: `${kind.startsWith("webextension") ? ADDIN_RELATIONSHIPS : NAMESPACES.relationships}/${kind}`,
    target: name,
  }));
  return relationshipsFile(source, links);
}

interface NewRelationship {
  readonly id: string;
  readonly type: string;
  readonly target: string;
  readonly isExternal?: boolean;
}

export function relationshipsFile(source: string, links: readonly NewRelationship[]): FileToPack {
  const items = links.map(({ id, type, target, isExternal }) =>
    element("Relationship", {
      Id: id,
      Type: type,
      Target: isExternal ? target : relativePath(source, target),
      TargetMode: isExternal && "External",
    }),
  );
  const content = XML_HEAD + element("Relationships", { xmlns: NAMESPACES.packageRelationships }, items.join(""));
  return { name: relationshipsPart(source), content };
}

/** Excel writes relative targets, and some programs read no others. */
function relativePath(source: string, target: string): string {
  const folders = source.split("/").slice(0, -1);
  const steps = target.split("/");
  let shared = 0;
  while (shared < folders.length && folders[shared] === steps[shared]) shared++;
  return "../".repeat(folders.length - shared) + steps.slice(shared).join("/");
}
